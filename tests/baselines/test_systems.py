import pickle
import subprocess
import sys
from importlib.util import find_spec

import pytest

from spacy_cspell import ConfigError, InputError, apply_findings
from spacy_cspell.baselines import SYSTEM_NAMES, document_counters, load_system

BASELINES = SYSTEM_NAMES[1:]
TEXTS = [
    "它總會變成放大鏡讓我關看世界",
    "",
    "😀𠀀 abc\ud800\r\n我们不怕措折，见 https://example.org/措折",
    "。",
    "訢",
    "中国人民解放军有能力保障中国领士主权的完整。",
]


def check(name, text, top_k=None):
    return next(load_system(name, top_k=top_k).check_many([text]))


def changes(name, text, top_k=None):
    return {finding.text + "".join(finding.suggestions) for finding in check(name, text, top_k)}


@pytest.mark.parametrize("name", BASELINES)
def test_findings_are_exact_ordered_and_the_same_in_any_batch(name):
    system = pickle.loads(pickle.dumps(load_system(name)))
    results = list(system.check_many(TEXTS))
    assert any(results)
    assert results == [check(name, text) for text in TEXTS]
    for text, findings in zip(TEXTS, results, strict=True):
        assert all(text[f.start : f.end] == f.text and f.sources for f in findings)
        assert all(a.end <= b.start for a, b in zip(findings, findings[1:], strict=False))
    assert all(finding.end <= TEXTS[2].index("https") for finding in results[2])


@pytest.mark.parametrize("name", BASELINES)
def test_a_long_text_with_no_punctuation(name):
    text = "我们不怕措折地努力学习科学知识" * 600
    findings = check(name, text)
    assert all(text[f.start : f.end] == f.text for f in findings)
    assert len(apply_findings(text, findings)) == len(text)


@pytest.mark.parametrize("name", sorted(set(BASELINES) - {"neighbourship", "wu2010-pm"}))
def test_corrects_in_the_texts_own_script(name):
    assert changes(name, "他告訢我這件事。", 10) >= {"訢訴"}
    assert changes(name, "他的态度很诚垦。", 10) >= {"垦恳"}


def test_precision_mode_is_within_detection_mode():
    text = "我们不怕措折，他还很高，只好在家里等"
    assert {"措挫"} <= changes("wu2010-pm", text, 10) < changes("wu2010-dm", text, 10)


def test_templates_do_not_look_inside_words():
    assert changes("wu2010-dm", "今天天气非常不错", 10) == set()


def test_a_larger_top_k_reaches_further():
    assert "提题" not in changes("chang1995", "这个问提很难。", 1)
    assert "提题" in changes("chang1995", "这个问提很难。", 10)


def test_precision_mode_corrects_the_papers_example():
    assert changes("wu2010-pm", TEXTS[0]) == {"關觀"}


@pytest.mark.parametrize("name", ["lin2002", "yu2013"])
def test_at_most_one_correction_in_a_sentence(name):
    clause = "保障领士主权和领士完整"
    findings = check(name, f"{clause}，{clause}。", 10)
    assert [finding.start // (len(clause) + 1) for finding in findings] == [0, 1]


def test_neighbourship_marks_sparse_strings_and_corrects_nothing():
    [finding] = check("neighbourship", "在长期计划经济习惯执力的影响下。")
    assert "执力" in finding.text and finding.suggestions == ()
    assert check("neighbourship", "他在家里看了一本书。") == []


def test_neighbourship_checks_english_dates_and_brackets():
    findings = check("neighbourship", "会议在2023年2月30日举行（请 recieve 文件。")
    assert {finding.kind for finding in findings} >= {"date", "bracket", "english"}


def test_a_registered_counter_decides_for_yu2013(monkeypatch):
    import catalogue

    monkeypatch.setattr(catalogue, "REGISTRY", dict(catalogue.REGISTRY))
    text = "这个问提我们因该讨论"
    for favourite, change in (("题", "提题"), ("应", "因应")):

        def count(queries, favourite=favourite):
            return [1000 if not q else 10 * (len(q) == 1 or favourite in q) for q in queries]

        document_counters.register("yu2013", func=lambda model, count=count: count)
        assert changes("yu2013", text) == {change}
    document_counters.register("yu2013", func=lambda model: lambda queries: [1])
    with pytest.raises(ConfigError, match="one for each"):
        check("yu2013", text)


def test_bad_arguments_are_refused():
    with pytest.raises(ConfigError, match="Did you mean 'chang1995'"):
        load_system("chang")
    with pytest.raises(ConfigError, match="does not use the confusion sets"):
        load_system("neighbourship", top_k=3)
    with pytest.raises(InputError, match="must be a str"):
        check("lin2002", None)


def test_the_nine_systems_need_no_extra():
    script = (
        "import sys\n"
        "extras = 'jieba pypinyin opencc matplotlib spellchecker spacy_pkuseg pycorrector'\n"
        "sys.modules.update(dict.fromkeys(extras.split()))\n"
        "from spacy_cspell.baselines import *\n"
        "print(sum(len(list(load_system(n).check_many(['问提']))) for n in SYSTEM_NAMES))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "9"


def test_pycorrector_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr("spacy_cspell.baselines.published.pycorrector.find_spec", lambda name: None)
    with pytest.raises(ConfigError, match="pip install --no-deps pycorrector"):
        load_system("pycorrector")


@pytest.mark.skipif(not find_spec("pycorrector"), reason="pycorrector is not installed")
def test_pycorrector_corrects_alike_with_its_look_ups_cached():
    system = load_system("pycorrector")
    [findings] = system.check_many(["這個問提很難。"])
    assert apply_findings("這個問提很難。", findings) == "這個問題很難。"
    system.remember_look_ups()
    assert list(system.check_many(["這個問提很難。"])) == [findings]
    assert "pycorrector" not in sys.modules
