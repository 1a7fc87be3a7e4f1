import pytest

from spacy_cspell.model.folder import load_model
from spacy_cspell.model.traditional import spell_suggestion
from spacy_cspell.text.document import Document


def spell(marked, suggestion, variety="auto"):
    """Spell a suggestion for the part of a text that is in square brackets."""
    model = load_model()
    start, end = marked.index("["), marked.index("]") - 1
    document = Document.read(marked.replace("[", "").replace("]", ""), model.folding, variety)
    return spell_suggestion(document, start, end, suggestion, model)


@pytest.mark.parametrize(
    ("marked", "suggestion", "spelt"),
    [
        ("讓我[關]看世界", "观", "觀"),
        ("她的頭[法]很長", "发", "髮"),
        ("經濟[法]展很快", "发", "發"),
        ("我們吃[棉]條", "面", "麵"),
        ("這是一個方[棉]的問題", "面", "面"),
        ("我們以[候]再說", "后", "後"),
        ("這位皇[候]很美", "后", "后"),
        ("衣服很[甘]淨", "干", "乾"),
        ("這沒有關[西]", "系", "係"),
        ("這個問題很[負責]", "复杂", "複雜"),
        ("她的頭[]很長", "发", "髮"),
        ("他是[住]名的學者", "著", "著"),
        ("這個[個]問題", "", ""),
        ("她的头[法]很长", "发", "发"),
        ("這是[x]", "A😀", "A😀"),
        ("著名作家和著名畫家笑着說，我們看[者]他。", "着", "着"),
        # Unchanged characters keep the writer's form.
        ("臺灣和臺北的[台彎]人", "台湾", "台灣"),
        ("這[裏的的]人", "里的", "裏的"),
        # A passage in the other script keeps its own.
        ("這是一個關於時間與記憶的故事。\n我们[因]该早点出发。", "应", "应"),
        ("这是一个关于时间与记忆的故事，他写道：“我們[因]該早點出發。”", "应", "應"),
        ("這是一個關於時間的故事，我们[因]该早點出發。", "应", "應"),
    ],
)
def test_chooses_the_form_by_its_word_and_its_passage(marked, suggestion, spelt):
    assert spell(marked, suggestion) == spelt


def test_falls_back_on_the_usual_form_of_the_variety():
    assert spell("我在家[理]看書", "里", "zh-TW") == "裡"
    assert spell("他看[者]我們", "着", "zh-TW") == "著"


@pytest.mark.parametrize("habit", ["裏", "裡"])
def test_follows_the_habit_of_the_document(habit):
    assert spell(f"他在學校{habit}，我在家[理]。", "里", "zh-TW") == habit
