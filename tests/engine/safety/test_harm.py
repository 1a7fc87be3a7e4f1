import shutil

import pytest

from spacy_cspell import Checker
from spacy_cspell.engine.safety.trees import FILE
from spacy_cspell.model.folder import load_model
from spacy_cspell.model.manifest import write_manifest

RIGHT_AS_WRITTEN = [
    "儿童水杯水杯套防摔便携",
    "不锈钢菜刀刀架厨房置物架",
    "汽车坐垫坐垫套四季通用",
    "他叫做张建康，是我们的新同事。",
    "众军抵当不过，各自逃命去了。",
    "那妇人分付丫鬟，且去安排酒食来。",
    "子厚少精敏，无不通达，逮其父时，虽少年，已自成人。",
]


@pytest.mark.parametrize("text", RIGHT_AS_WRITTEN)
def test_precision_leaves_keywords_names_and_old_prose(text):
    assert Checker(mode="precision").fix(text) == text


def test_a_doubling_in_a_sentence_is_still_applied():
    sentence = "我们需要需要更多的时间来准备这次考试。"
    assert Checker(mode="precision").fix(sentence) == sentence.replace("需要需要", "需要")


def test_a_text_that_is_cantonese_throughout_is_not_corrected_word_by_word():
    post = (
        "琴日同朋友去咗旺角食飯，間餐廳好多人，我哋等咗成個鐘先有位。啲嘢食都幾好味，"
        "不過個侍應態度麻麻哋，叫極都唔理我哋。下次應該唔會再嚟，除非佢哋肯改。"
    )
    assert Checker(kinds=["cantonese"]).check(post) == []
    essay = "星期六，我和家人一起到郊外遠足。沿途風景十分優美，弟弟卻說自己冇氣力再走，"
    essay += "爸爸只好背着他上山。到了山頂，大家都覺得這一天過得很有意義。"
    assert [finding.text for finding in Checker(kinds=["cantonese"]).check(essay)] == ["冇"]


def test_a_folder_without_the_trees_is_protected_by_the_packages(tmp_path):
    folder = shutil.copytree(load_model(None).path, tmp_path / "model", copy_function=shutil.copy)
    (folder / FILE).unlink()
    write_manifest(folder)
    older = Checker(model=folder, threshold=0.05)
    assert list(older.check_many(RIGHT_AS_WRITTEN)) == list(
        Checker(threshold=0.05).check_many(RIGHT_AS_WRITTEN)
    )


@pytest.mark.parametrize(
    ("text", "term", "is_applied"),
    [
        ("会议由周雨橦主持，下午三点结束。", "周雨桐", False),
        ("本次采购由华星智造负责供货。", "华兴智造", False),
        ("欧阳文靖今天没有来开会。", "欧阳文静", False),
        ("上官清婉今天没有来开会。", "上官婉清", False),
        ("他买了一瓶天海酱油。", "海天酱油", False),
        ("这份报告由 Phillipson 撰写。", "Philipson", False),
        ("医生开了一盒氯他雷定。", "氯雷他定", True),
        ("我们用卷积神经络网识别图片。", "卷积神经网络", True),
        ("我们用 Pytroch 训练模型。", "PyTorch", True),
    ],
)
def test_a_term_is_applied_unless_the_text_may_have_another_name(text, term, is_applied):
    assert term in (fixed := Checker(terms=[term]).fix(text))
    assert Checker(terms=[term], mode="precision").fix(text) == (fixed if is_applied else text)


def test_a_contexts_name_is_reported_but_not_applied():
    openings = ["今天", "昨天下午", "据说", "会后", "项目经理", "我们请", "上周", "听说"]
    endings = [
        "主持会议",
        "交了报告",
        "已经回国",
        "留下加班",
        "负责验收",
        "讲方案",
        "去上海",
        "很满意",
    ]
    context = [f"{a}沈墨岚{b}。" for a, b in zip(openings, endings, strict=True)]
    text = "新来的实习生沈默岚坐在窗边。"
    assert "沈墨岚" in Checker(context_texts=context).fix(text)
    assert Checker(context_texts=context, mode="precision").fix(text) == text


@pytest.mark.parametrize(
    ("usual", "written", "is_applied"),
    [("TensorBoard", "TensorBord", True), ("Philipson", "Phillipson", False)],
)
def test_a_contexts_latin_word_is_applied_unless_written_as_a_name(usual, written, is_applied):
    context = [f"{verb} {usual} 即可。" for verb in "问找看用查等请选换试"]
    text = f"这件事要靠 {written} 解决。"
    assert usual in Checker(context_texts=context).fix(text)
    assert (usual in Checker(context_texts=context, mode="precision").fix(text)) == is_applied


@pytest.mark.parametrize(
    "text", ["这台机器卖了两干块钱。", "全市共有三干多名教师。", "他欠了五干元。"]
)
def test_no_suggestion_guesses_a_value(text):
    suggested = {s for f in Checker(threshold=0.001).check(text) for s in f.suggestions}
    assert not set("".join(suggested)) & set("十百万亿")


def test_an_amount_as_on_a_cheque_keeps_its_numerals():
    checker = Checker(mode="detection")
    for text in ("人民币叁万元整。", "合计伍万元。", "收到叁元整"):
        assert checker.fix(text) == text
    assert checker.fix("他叁加了比赛。") == "他参加了比赛。"
