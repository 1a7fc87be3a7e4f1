import numpy as np
import pytest

from spacy_cspell.engine.project import Project, Sentences
from spacy_cspell.engine.project.trigrams import trigram_keys
from spacy_cspell.engine.proposals.usage import Usage
from spacy_cspell.model.folder import load_model

from ...helpers import batch_of

JUDGED = "我们在网络的最后加上一个卷积层来提取特征。"
OTHERS = ["卷积层的参数很少。", "每个卷积层都有偏置。", "然后去掉卷积层试试！"]


def uses(wording, texts, context=None):
    """Count a wording from the first sentence of the first text."""
    model = load_model()
    project = context and Project.of(Sentences.of(context, model))
    usage = Usage(batch_of(*texts, project=project))
    key = trigram_keys(*model.alphabet.ids(wording.ljust(3, "\n"))[:, None])
    return usage.counts(np.zeros(1, np.intp), key, len(wording)).item()


@pytest.mark.parametrize("wording", ["卷", "卷积", "卷积层"])
def test_a_document_and_a_context_are_counted_alike(wording):
    assert uses(wording, [JUDGED + "".join(OTHERS)]) == 3
    assert uses(wording, [JUDGED], OTHERS) == 3
    assert uses(wording, [JUDGED + OTHERS[0]], OTHERS[1:]) == 3


def test_a_file_that_is_in_its_own_context_counts_once():
    text = JUDGED + "".join(OTHERS)
    assert uses("卷积层", [text], [text]) == 3


def test_copies_count_once_whatever_their_numbers():
    assert uses("卷积层", [JUDGED], [f"第 {n} 个卷积层很小。" for n in range(9)] * 2) == 1


def test_a_sentence_and_its_near_copies_are_no_evidence_for_it():
    copies = [JUDGED, JUDGED.replace("最后", "最前"), "其实" + JUDGED]
    assert uses("卷积层", [JUDGED], copies) == 0
    assert uses("卷积层", [JUDGED + "".join(copies)]) == 0


def test_other_texts_of_a_batch_are_no_evidence():
    assert uses("卷积层", [JUDGED + "就是这样。", "".join(OTHERS)]) == 0


def test_either_script_counts():
    assert uses("卷积层", [JUDGED], ["卷積層的參數很少。"]) == 1
