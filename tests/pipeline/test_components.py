import multiprocessing
import subprocess
import sys

import pytest
import spacy
from spacy.tokens import Doc, Span

from spacy_cspell import Checker, ConfigError, ModelError
from spacy_cspell.kinds import KIND_TABLE

STAGES = ("cspell_templates", "cspell_channel", "cspell_merge")
RULES = {"伱": "你"}
TEXTS = [
    "这个问提很难。",
    "",
    " 😀𠀀  伱好\r\nsee https://example.com/因该 \u3000这个问提很难。 ",
    "請你告訢我這件事情。",
]


def findings(docs):
    return [doc._.cspell_findings for doc in docs]


def test_corrects_a_typo_with_no_config(pipeline):
    doc = pipeline()("这个问提很难。")
    assert doc._.cspell_corrected == "这个问题很难。"
    assert doc.text == "这个问提很难。"
    (span,) = doc.spans["cspell"]
    assert (span.label_, span._.cspell_suggestions[0]) == ("typo", "题")
    assert 0 < span._.cspell_confidence <= 1


def test_spacy_finds_the_factories_without_loading_the_checker():
    script = (
        "import sys, spacy; assert spacy.blank('en').has_factory('cspell_merge');"
        "print(*(name for name in sys.modules if name.startswith(('spacy_cspell', 'kenlm'))))"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "spacy_cspell.pipeline.factories" in loaded
    assert not [name for name in loaded if "model" in name or name == "kenlm"]


@pytest.mark.parametrize("segmenter", ["char", "jieba", "pkuseg"])
def test_findings_do_not_depend_on_the_tokenizer(pipeline, segmenter, tmp_path):
    nlp = pipeline(segmenter=segmenter, rules=RULES)
    if segmenter == "pkuseg":
        import spacy_pkuseg

        sample = tmp_path / "sample.txt"
        sample.write_text("我们 早点 出发 。\n这个 问题 很 难 。\n" * 10, encoding="utf-8")
        spacy_pkuseg.train(str(sample), str(sample), str(tmp_path), train_iter=2)
        nlp.tokenizer.initialize(pkuseg_model=str(tmp_path))
    docs = list(nlp.pipe(TEXTS))
    assert findings(docs) == list(Checker(rules=RULES).check_many(TEXTS))
    assert "你好" in docs[2]._.cspell_corrected
    for doc in docs:
        for span, finding in zip(doc.spans["cspell"], doc._.cspell_findings, strict=True):
            assert span.start_char <= finding.start <= finding.end <= span.end_char


@pytest.mark.parametrize("strategy", ["learned", "union", "intersection"])
def test_the_stages_equal_the_whole(pipeline, strategy):
    staged = list(pipeline(*STAGES, strategy=strategy, rules=RULES).pipe(TEXTS))
    assert findings(staged) == findings(pipeline(strategy=strategy, rules=RULES).pipe(TEXTS))
    assert any(findings(staged))
    assert all("cspell_proposals" not in doc.user_data for doc in staged)


def test_proposals_survive_serialisation(pipeline):
    nlp = pipeline(*STAGES[1:])
    doc = Doc(nlp.vocab).from_bytes(nlp(TEXTS[0], disable=["cspell_merge"]).to_bytes())
    assert nlp.get_pipe("cspell_merge")(doc)._.cspell_corrected == "这个问题很难。"


def test_the_labels_are_the_kinds_reported(pipeline):
    nlp = pipeline("cspell_channel", "cspell", "cspell_merge", kinds=["date", "typo"])
    assert nlp.pipe_labels == {
        "cspell_channel": [],
        "cspell": [kind for kind in KIND_TABLE if kind not in ("variant", "style", "region")],
        "cspell_merge": ["typo", "date"],
    }


def test_the_merge_needs_a_stage(pipeline):
    with pytest.raises(ConfigError, match="cspell_channel"):
        pipeline("cspell_merge")("你好")


def test_a_failed_batch_goes_to_the_error_handler(pipeline):
    nlp, failed = pipeline("cspell_merge"), []
    nlp.set_error_handler(lambda name, component, docs, error: failed.append(len(docs)))
    assert list(nlp.pipe(TEXTS, batch_size=3)) == []
    assert failed == [3, 1]


def test_a_baseline_runs_beside_the_checker(pipeline):
    from spacy_cspell.baselines import load_system

    doc = pipeline("cspell", "cspell_baseline", system="chang1995", spans_key="old")(TEXTS[0])
    assert doc._.cspell_findings == next(iter(load_system("chang1995").check_many(TEXTS[:1])))
    assert len(doc.spans["old"]) == len(doc._.cspell_findings)
    assert doc.spans["cspell"][0]._.cspell_suggestions[0] == "题"


def test_names_reach_the_checker_and_dates_do_not(pipeline, monkeypatch):
    seen = []
    monkeypatch.setattr(Checker, "check_batch", lambda _, texts, names: seen.extend(names) or [[]])
    nlp = pipeline()
    doc = nlp.make_doc("a 郑再兴明天来")
    doc.ents = [Span(doc, 1, 4, "PERSON"), Span(doc, 4, 6, "DATE")]
    nlp(doc)
    assert seen == [[(2, 5)]]


def test_batches_give_the_same_findings(pipeline):
    nlp = pipeline(rules=RULES)
    texts = [*TEXTS, "伱好" + "a " * 15_000, *TEXTS]
    assert findings(nlp.pipe(texts, batch_size=3)) == findings(map(nlp, texts))


@pytest.mark.parametrize(("method", "segmenter"), [("fork", "char"), ("spawn", "jieba")])
def test_worker_processes_give_the_same_findings(pipeline, monkeypatch, method, segmenter):
    if method not in multiprocessing.get_all_start_methods():
        pytest.skip(f"no {method} here")
    monkeypatch.setattr(spacy.language, "mp", multiprocessing.get_context(method))
    nlp = pipeline(*STAGES, segmenter=segmenter, rules=RULES)
    docs = list(nlp.pipe(TEXTS, n_process=2, batch_size=2))
    assert findings(docs) == findings(nlp.pipe(TEXTS))
    assert docs[2].spans["cspell"][0]._.cspell_suggestions == ("你",)


@pytest.mark.parametrize(
    ("factory", "config", "message"),
    [
        ("cspell", {"mode": "precise"}, "Did you mean 'precision'"),
        ("cspell", {"threshold": "high"}, "`threshold`"),
        ("cspell", {"spans_key": None}, "`spans_key`"),
        ("cspell", {"model": 5}, "`model`"),
        ("cspell", {"allow": "no-such-file.txt", "mode": "loud"}, "`mode`"),
        ("cspell", {"rules": 5}, "`rules`"),
        ("cspell", {"context": 5}, "`context`"),
        ("cspell", {"context_texts": "一句话。"}, "`context_texts`"),
        ("cspell_merge", {"strategy": "both"}, "intersection"),
        ("cspell_channel", {"top_k": 0}, "`top_k`"),
        ("cspell_baseline", {"system": "nobody"}, "chang1995"),
    ],
)
def test_add_pipe_refuses_a_wrong_setting(pipeline, factory, config, message):
    with pytest.raises(ConfigError, match=message):
        pipeline(factory, **config)


def test_add_pipe_refuses_an_unknown_key(pipeline):
    with pytest.raises(ValueError, match="loudness"):
        pipeline(loudness=1)


@pytest.mark.parametrize("key", ["allow", "terms", "rules", "context", "model"])
def test_a_missing_file_is_named_at_every_use(pipeline, key):
    nlp = pipeline(**{key: "no-such-path"})
    for use in (nlp.initialize, lambda: nlp("好"), lambda: list(nlp.pipe(["好"])), nlp.to_bytes):
        with pytest.raises(ModelError if key == "model" else ConfigError, match="no-such-path"):
            use()
