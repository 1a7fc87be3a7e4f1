import pytest

from spacy_cspell import Checker
from spacy_cspell.model.folder import load_model
from spacy_cspell.training.adaptation.adapt import adapt_model
from spacy_cspell.training.sources.real_errors import Correction

from ..helpers import run_command

FIELD = """本公司的智惠通平台已经上线。
用户可以通过智惠通查询账单。
智惠通支持多种支付方式。
打开智惠通以后请先登录。
淬砺炉的温度需要每天记录。
操作淬砺炉之前要戴好手套。
新的淬砺炉已经运到车间。
车间里有三台淬砺炉正在运行。
"""
PAIRS = """我们要保护环堍。\t我们要保护环境。
这里的环堍很好。\t这里的环境很好。
他是一位老帅。\t他是一位老师。
这是一个问瓦。\t这是一个问题。
长度不同\t长度并不同
"""


@pytest.fixture(scope="module")
def adapted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("adapt")
    (folder / "texts").mkdir()
    (folder / "texts" / "field.txt").write_bytes(FIELD.encode("gb18030"))
    (folder / "texts" / "figure.png").write_bytes(b"\x89PNG\r\n\x1a\n" + bytes(range(256)))
    (folder / "texts" / "weights.dat").write_bytes(bytes(range(256)) * 8)
    (folder / "pairs.tsv").write_text(PAIRS, encoding="utf-8")
    result = run_command(
        "adapt", folder / "texts", "--errors", folder / "pairs.tsv", "--output", folder / "model"
    )
    assert result.returncode == 0, result.stderr
    assert "1 of 5 pairs are not used" in result.stderr
    assert "Passed over 2 files" in result.stderr
    return folder / "model"


def test_a_term_of_the_field_is_no_longer_reported(adapted):
    text = "我们的智惠通过了验收。"
    assert Checker(mode="detection").check(text)
    assert Checker(mode="detection", model=adapted).check(text) == []


def test_a_misspelt_term_of_the_field_is_corrected(adapted):
    text = "请检查淬砺卢的温度。"
    assert Checker(model=adapted).fix(text) == "请检查淬砺炉的温度。" != Checker().fix(text)


def test_the_users_own_errors_are_learnt(adapted):
    text = "请回答我的问瓦。"
    assert Checker(model=adapted).fix(text) == "请回答我的问题。" != Checker().fix(text)


def test_ordinary_typos_are_still_found(adapted):
    assert Checker(model=adapted).fix("他的成积一直很好。") == "他的成绩一直很好。"


def test_errors_that_would_raise_false_alarms_cost_confidence(tmp_path):
    places = ["图书馆", "学校", "公司", "医院", "车站", "市场", "公园", "机场"]
    wrong = [Correction("", "他的事件不多了。", "他的时间不多了。")] * 200
    right = [f"{place}的事件不是小事。" for place in places]
    adapt_model(load_model(), [], wrong + [Correction("", t, t) for t in right], tmp_path / "model")
    assert load_model(tmp_path / "model").error_model.restraint > 0
    for mode in ("precision", "balanced", "detection"):
        before, after = (Checker(mode=mode, model=model) for model in (None, tmp_path / "model"))
        assert sum(map(len, after.check_many(right))) <= sum(map(len, before.check_many(right))) + 2


def test_an_existing_folder_is_not_overwritten(adapted):
    result = run_command("adapt", adapted.parent / "texts", "--output", adapted)
    assert result.returncode == 2
    assert "already exists" in result.stderr


def test_text_without_chinese_is_refused(tmp_path):
    (tmp_path / "english.txt").write_text("Nothing here.")
    result = run_command("adapt", tmp_path / "english.txt", "--output", tmp_path / "model")
    assert result.returncode == 2
    assert "no Chinese text" in result.stderr
    assert not (tmp_path / "model").exists()
