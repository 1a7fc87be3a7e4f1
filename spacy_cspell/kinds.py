"""The table of kinds. The settings, the page, SARIF and LanguageTool's rules all read it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


class Wording(NamedTuple):
    """One phrase in the page's three languages."""

    simplified: str
    traditional: str
    english: str


@dataclass(frozen=True)
class Kind:
    """What is known of one kind of finding."""

    name: str
    title: Wording
    about: Wording
    # A phrase for a list of rules, and a wrong text with its correction.
    summary: str
    example: str
    # The id of LanguageTool's category.
    category: str
    is_default: bool = True
    # Each rule check's registered name, and its module in `checks/`. A new name starts with the
    # package's, since a user's check may have the plain one.
    checks: Mapping[str, str] = field(default_factory=dict)
    # The modules in `checks/` whose `RULES` have code.
    patterns: tuple[str, ...] = ()
    # The names in `sources`, but for its own and its table's. Settings name them, so they stay.
    rules: tuple[str, ...] = ()

    @property
    def help(self) -> str:
        """What the kind reports and how to switch it, as plain text."""
        switch = "off, add it to `ignore`" if self.is_default else "on, add it to `kinds`"
        return f"{self.about.english} Example: {self.example}. To switch {self.name} {switch}."


_ROWS = (
    Kind(
        "typo",
        Wording("错别字", "錯別字", "Wrong character"),
        Wording(
            "换成另一个音近或形近的字，更合上下文。",
            "換成另一個音近或形近的字，更合上下文。",
            "A character that sounds or looks like this one fits better here.",
        ),
        summary="A wrong character",
        example="问提 → 问题",
        category="TYPOS",
        checks={"stray_forms": "stray_forms"},
        patterns=("pinyin", "digit_idioms"),
        rules=("templates", "channel", "consistency", "bert", "llm", "stray_forms", "pinyin"),
    ),
    Kind(
        "particle",
        Wording("的地得", "的地得", "的, 地 or 得"),
        Wording(
            "“的”接名词，“地”接动作，“得”接补语。",
            "「的」接名詞，「地」接動作，「得」接補語。",
            "的 leads to a noun, 地 to a verb, and 得 to a result or degree.",
        ),
        summary="The wrong one of 的, 地 and 得",
        example="跑的很快 → 跑得很快",
        category="GRAMMAR",
    ),
    Kind(
        "idiom",
        Wording("成语诗词", "成語詩詞", "Idiom or poem"),
        Wording(
            "与成语或诗词的通行写法不同。",
            "與成語或詩詞的通行寫法不同。",
            "This differs from the usual wording of an idiom or a poem.",
        ),
        summary="A wrong character in an idiom",
        example="一愁莫展 → 一筹莫展",
        category="TYPOS",
        checks={"quotations": "quotations"},
        rules=("quotations",),
    ),
    Kind(
        "missing",
        Wording("漏字", "漏字", "Missing character"),
        Wording(
            "补上一个字，句子才通顺。",
            "補上一個字，句子才通順。",
            "The sentence reads better with another character here.",
        ),
        summary="A missing character",
        example="注安全 → 注意安全",
        category="GRAMMAR",
    ),
    Kind(
        "extra",
        Wording("多字", "贅字", "Extra character"),
        Wording(
            "删去之后，句子更通顺。",
            "刪去之後，句子更通順。",
            "The sentence reads better without this.",
        ),
        summary="An extra character",
        example="我的的朋友 → 我的朋友",
        category="GRAMMAR",
        checks={"repeats": "repeats"},
    ),
    Kind(
        "order",
        Wording("字序颠倒", "字序顛倒", "Wrong order"),
        Wording(
            "相邻的字似乎写反了。",
            "相鄰的字似乎寫反了。",
            "Neighbouring characters seem to be swapped.",
        ),
        summary="Characters in the wrong order",
        example="节调作用 → 调节作用",
        category="GRAMMAR",
    ),
    Kind(
        "script",
        Wording("简繁混用", "簡繁混用", "Mixed scripts"),
        Wording(
            "字形与全文的简繁不一致，或是简繁转换有误。",
            "字形與全文的簡繁不一致，或是簡繁轉換有誤。",
            "This is in the other script, or was wrongly converted from it.",
        ),
        summary="A character of the other script",
        example="頭發 → 頭髮",
        category="TYPOS",
        checks={"script": "script"},
    ),
    Kind(
        "variant",
        Wording("异体与异形", "異體與異形", "Variant form"),
        Wording(
            "不算错，但另一种写法更规范。",
            "不算錯，但另一種寫法更標準。",
            "This is not wrong, but another form is the standard one.",
        ),
        summary="A form that the text's standard does not prefer",
        example="帐号 → 账号",
        category="STYLE",
        is_default=False,
        checks={"variant": "variant"},
    ),
    Kind(
        "cantonese",
        Wording("粤语口语", "粵語口語", "Spoken Cantonese"),
        Wording(
            "书面语中夹杂了粤语口语。",
            "書面語中夾雜了粵語口語。",
            "This is spoken Cantonese in standard written Chinese.",
        ),
        summary="Cantonese in standard written Chinese",
        example="我冇錢 → 我沒有錢",
        category="COLLOQUIALISMS",
    ),
    Kind(
        "date",
        Wording("日期", "日期", "Date"),
        Wording(
            "日期不存在，或前后矛盾。",
            "日期不存在，或前後矛盾。",
            "This date does not exist, or contradicts itself.",
        ),
        summary="An impossible date",
        example="2023年2月29日",
        category="SEMANTICS",
        checks={"date": "date.check"},
    ),
    Kind(
        "bracket",
        Wording("括号引号", "括號引號", "Bracket or quote"),
        Wording(
            "括号或引号没有成对。",
            "括號或引號沒有成對。",
            "This bracket or quotation mark has no partner.",
        ),
        summary="A bracket or quotation mark with no partner",
        example="《红楼梦） → 《红楼梦》",
        category="PUNCTUATION",
        checks={"bracket": "bracket"},
    ),
    Kind(
        "english",
        Wording("英文拼写", "英文拼字", "English spelling"),
        Wording(
            "英文单词似乎拼错了。",
            "英文單字似乎拼錯了。",
            "This English word seems to be misspelt.",
        ),
        summary="A misspelt English word",
        example="recieve → receive",
        category="TYPOS",
        checks={"english": "english.check"},
    ),
    Kind(
        "custom",
        Wording("自定义规则", "自訂規則", "House rule"),
        Wording(
            "符合一条自定义的规则。",
            "符合一條自訂的規則。",
            "This matches one of the project's own rules.",
        ),
        summary="One of the project's own rules",
        example="the rule 登陆 → 登录",
        category="TYPOS",
    ),
    Kind(
        "term",
        Wording("术语", "術語", "Term"),
        Wording(
            "与术语表或项目中其他文本的写法不同。",
            "與術語表或專案中其他文字的寫法不同。",
            "The glossary, or the rest of the project, spells this differently.",
        ),
        summary="A misspelt term of the glossary or the project",
        example="阿莫西淋 → 阿莫西林",
        category="TYPOS",
        patterns=("own_spellings",),
        rules=("glossary", "context", "acronym", "capitals"),
    ),
    Kind(
        "punctuation",
        Wording("标点", "標點", "Punctuation"),
        Wording(
            "标点符号用错了，或与全文不一致。",
            "標點符號用錯了，或與全文不一致。",
            "This mark is wrong in any house style, or is unlike the rest of the text.",
        ),
        summary="A wrong punctuation mark",
        example="结束，。 → 结束。",
        category="PUNCTUATION",
        patterns=(
            "punctuation.stops",
            "punctuation.width",
            "punctuation.quotes",
            "punctuation.look_alikes",
            "punctuation.spaces",
        ),
        rules=(
            "stacked_stops",
            "half_width",
            "quote_pair",
            "ellipsis_form",
            "dash_form",
            "leading_stop",
            "space_in_word",
        ),
    ),
    Kind(
        "number",
        Wording("数字", "數字", "Number"),
        Wording(
            "数字、数量或序号的写法有误。",
            "數字、數量或序號的寫法有誤。",
            "This number, quantity or numbering is miswritten.",
        ),
        summary="A miswritten number, quantity or numbering",
        example="2O08年 → 2008年",
        category="SEMANTICS",
        patterns=("number.digits", "number.ranges", "number.numbering"),
        rules=("letter_for_digit", "backward_range", "numbering"),
    ),
    Kind(
        "name",
        Wording("地名与机构名", "地名與機構名", "Place or official name"),
        Wording(
            "地名或机构名写错了，或行政区划的隶属不对。",
            "地名或機構名寫錯了，或行政區劃的隸屬不對。",
            "This place or official name is misspelt, or the place lies elsewhere.",
        ),
        summary="A wrong place or official name",
        example="中国人民共和国 → 中华人民共和国",
        category="TYPOS",
        checks={"spacy_cspell.name": "name.official_names"},
        patterns=("name.places",),
        rules=("place", "official_name"),
    ),
    Kind(
        "style",
        Wording("出版规范", "出版規範", "Publishing style"),
        Wording(
            "不算错，但标点和数字的规范建议另一种写法。",
            "不算錯，但標點和數字的規範建議另一種寫法。",
            "The standards for punctuation and numbers advise another way to write this.",
        ),
        summary="What the standards for punctuation and numbers advise",
        example="10～15% → 10%～15%",
        category="STYLE",
        is_default=False,
        patterns=("style.marks", "style.numbers", "style.lines"),
        rules=(
            "full_width_marks",
            "quote_form",
            "range_mark",
            "range_unit",
            "closing_stop",
            "inner_space",
            "script_drift",
        ),
    ),
    Kind(
        "grammar",
        Wording("语病", "語病", "Grammar"),
        Wording(
            "词语搭配不当，或句子的结构有毛病。",
            "詞語搭配不當，或句子的結構有毛病。",
            "These words do not go together, or the construction is faulty.",
        ),
        summary="Words that do not go together, or a faulty construction",
        example="熟悉运用 → 熟练运用",
        category="GRAMMAR",
    ),
    Kind(
        "region",
        Wording("地区用词", "地區用詞", "Another region's word"),
        Wording(
            "这是别的地区的说法，本地通常用另一个词。",
            "這是別的地區的說法，本地通常用另一個詞。",
            "This word is another region's. The text's own region has a different one.",
        ),
        summary="A word of another region",
        example="軟件 → 軟體, in Taiwan",
        category="STYLE",
        is_default=False,
    ),
)

KIND_TABLE: Mapping[str, Kind] = {kind.name: kind for kind in _ROWS}
KINDS = tuple(KIND_TABLE)
DEFAULT_KINDS = frozenset(kind.name for kind in _ROWS if kind.is_default)
# The kinds that the public test sets are scored with, as they mark no punctuation.
SPELLING_KINDS = tuple(kind for kind in KINDS[: KINDS.index("term")] if kind in DEFAULT_KINDS)
# The value of `kinds` that stands for every kind.
ALL = "all"
