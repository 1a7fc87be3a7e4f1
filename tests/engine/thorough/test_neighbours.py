import numpy as np
import pytest

from spacy_cspell.engine.evidence.shapes import MISSING, STRAY
from spacy_cspell.engine.evidence.table import Table
from spacy_cspell.engine.proposals.batch import Batch
from spacy_cspell.engine.proposals.edits import Edits
from spacy_cspell.engine.thorough.neighbours import neighbour_columns
from spacy_cspell.model.folder import load_model
from spacy_cspell.text.document import Document


def neighbours_of_insertion(text, offset, char, model, group=MISSING):
    batch = Batch([Document.read(text, model.folding)], model)
    positions = batch.positions_of(0, np.array([offset]))
    edits = Edits.of(positions, model.alphabet.ids(char), removed=0)
    columns = dict.fromkeys(["bert_interpolated", "bert_interpolated_lead"], np.zeros(1))
    table = Table(batch, edits, columns | {"group": np.array([group])})
    return neighbour_columns(table)


def test_each_neighbour_is_guessed_with_and_without_the_edit_in_its_own_line(
    model, toy_bert, passes
):
    words = [*toy_bert.tokens]
    neighbours_of_insertion("我们在学里上课\n\n下一行", 4, "校", model)
    runs = {
        "".join(words[t] for t in run[:-1]).replace("[MASK]", "_").lstrip("。") for run in passes
    }
    assert runs == {"我们在_里上课", "我们在学_上课", "我们在_校里上课", "我们在学校_上课"}


def test_other_shapes_of_edit_cost_nothing(model, passes):
    features = neighbours_of_insertion("我们在学里上课", 4, "校", model, STRAY)
    assert features["neighbours_gain"].tolist() == [0] and passes == []


@pytest.mark.bert
def test_neighbours_favour_a_missing_character_over_a_needless_one():
    def gain(text, offset, char):
        return neighbours_of_insertion(text, offset, char, load_model())["neighbours_gain"][0]

    wanted = gain("这个函数会返一个新的列表。", 6, "回")
    needless = gain("这个函数会返回一个列表。", 8, "回")
    assert wanted > 0 > needless
