import numpy as np
import pytest

from spacy_cspell.engine.thorough.bert import STEPS, load_bert
from spacy_cspell.engine.thorough.fetching import SOURCE

pytestmark = pytest.mark.bert
MASKED = ["北京是中国的_都。", "这个问_很难回答，我要再想_想", "今天天气__，我们去公园散步吧。"]


def test_the_graph_guesses_as_transformers_does():
    import torch
    from transformers import BertForMaskedLM

    reference = BertForMaskedLM.from_pretrained(SOURCE.name, revision=SOURCE.revision).eval()
    bert = load_bert()
    han = [bert.tokens[char] for char in bert.han]
    errors = []
    for text in MASKED:
        run = np.array([bert.tokens[c.replace("_", "[MASK]")] for c in [*text, "[SEP]"]])
        (guesses,) = bert.fill([run])
        with torch.no_grad():
            places = torch.arange(1, len(run) + 1)[None]
            scores = reference(torch.tensor(run)[None], position_ids=places).logits[0]
        expected = scores.log_softmax(-1).numpy()[run == bert.tokens["[MASK]"]][:, han] / np.log(10)
        ours = guesses["surprise"] / -STEPS
        assert np.abs(ours - expected)[expected > -1].max() < 0.25
        errors += np.abs(ours - expected)[expected > -5].tolist()
    # Eight bits can move an unlikely guess tenfold where BERT is unsteady, but seldom do.
    assert np.mean(errors) < 0.25
