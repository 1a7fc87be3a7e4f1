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


COPIES = [JUDGED, JUDGED.replace("最后", "最前"), "其实" + JUDGED]
COUNTS = {
    "a file in its own context": ([JUDGED + "".join(OTHERS)], [JUDGED + "".join(OTHERS)], 3),
    "copies with other numbers": ([JUDGED], [f"第 {n} 个卷积层很小。" for n in range(9)] * 2, 1),
    "its near copies in the context": ([JUDGED], COPIES, 0),
    "its near copies in the text": ([JUDGED + "".join(COPIES)], None, 0),
    "other texts of the batch": ([JUDGED + "就是这样。", "".join(OTHERS)], None, 0),
    "the other script": ([JUDGED], ["卷積層的參數很少。"], 1),
}


@pytest.mark.parametrize(("texts", "context", "count"), COUNTS.values(), ids=COUNTS)
def test_what_counts_as_evidence_for_a_sentence(texts, context, count):
    assert uses("卷积层", texts, context) == count
