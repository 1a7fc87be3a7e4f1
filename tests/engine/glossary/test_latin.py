import pytest

from spacy_cspell import Checker

TERMS = ["PyTorch", "TensorBoard", "Kubernetes", "OpenGL", "ResNet50", "NovaPad Pro", "mongod"]
TERMS += ["readLine", "Flask", "Xiaoming"]
OPENINGS = [first + second for first in "先再又也" for second in "装看用"]


def sentences(word, count=12):
    return [f"我们{opening} {word} 吧。" for opening in OPENINGS[:count]]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("Pytroch", "PyTorch"),
        ("PyTorh", "PyTorch"),
        ("TensorBord", "TensorBoard"),
        ("Kuberneties", "Kubernetes"),
        ("kubernates", "Kubernetes"),
        ("NovvaPad", "NovaPad"),
    ],
)
def test_a_slip_in_a_latin_term_is_found(written, meant):
    assert Checker(terms=TERMS).fix(f"先安装 {written}，再重启。") == f"先安装 {meant}，再重启。"


@pytest.mark.parametrize(
    "written",
    [
        *(
            "pytorch",
            "TensorBoards",
            "IPyTorch",
            "OpenCL",
            "ResNet56",
            "mongo",
            "mmongod",
            "readLink",
        ),
        *("Flash", "Xiaomin", "pytroch_utils", "import.pytroch", "`Pytroch`", "Pytroch(1)"),
    ],
)
def test_other_words_and_identifiers_stay(written):
    assert Checker(terms=TERMS, kinds=["term"]).check(f"先安装 {written}，再重启。") == []


def test_a_project_proposes_its_frequent_word():
    checker = Checker(context_texts=sentences("TensorBoard"))
    (finding,) = checker.check("用 TensorBord 看曲线。")
    assert (finding.kind, finding.suggestions) == ("term", ("TensorBoard",))
    assert "本项目中“TensorBoard”出现了 12 次" in finding.message
    assert "本專案中「TensorBoard」" in checker.check("用 TensorBord 看這條曲線。")[0].message


def test_a_document_is_a_project_and_counts_once_in_its_own_context():
    text = "".join([*sentences("PyTorch"), "这里用的是 PyTorh 的写法。"])
    for checker in (Checker(), Checker(context_texts=[text])):
        (finding,) = checker.check(text)
        assert finding.suggestions == ("PyTorch",)
        assert finding.evidence == {"uses_as_written": 0, "uses_as_suggested": 12}


def test_copies_of_a_sentence_are_no_evidence():
    checker = Checker(context_texts=["我们先装 TensorBoard 吧。"] * 50)
    assert checker.check("用 TensorBord 看曲线。") == []


def test_a_word_that_the_project_also_uses_is_no_slip():
    checker = Checker(context_texts=sentences("NovaPad") + sentences("NovaPd", 6))
    assert checker.check("这里用的是 NovaPd 的写法。") == []


@pytest.mark.parametrize("word", ["resnet", "bboxes"])
def test_the_projects_own_words_are_no_english_typos(word):
    text = f"这里的 {word} 可以换掉。"
    assert [finding.kind for finding in Checker().check(text)] == ["english"]
    assert Checker(context_texts=sentences(word)).check(text) == []
    assert Checker(context_texts=[text]).check(text)


@pytest.mark.parametrize(
    ("written", "meant"), [("recieve", "receive"), ("lenght", "length"), ("seperate", "separate")]
)
def test_a_plain_typo_that_is_repeated_is_still_found(written, meant):
    checker = Checker(context_texts=sentences(written))
    assert checker.fix(f"这里的 {written} 可以换掉。") == f"这里的 {meant} 可以换掉。"


def test_a_pinyin_name_without_its_apostrophe_is_no_slip():
    checker = Checker(terms=["Zhaoyan"], mode="detection")
    assert checker.check("这份报告由 Zhaoan 整理。") == []
    assert checker.check("这份报告由 Zhaoyyan 整理。")
