"""In each text, 甲 is in code, 乙 is in prose, and 丙 is in a sentence of embedded JSON."""

import pytest

from spacy_cspell.text.protection.embedded import embedded_code


def marked(text, spans):
    return sorted(
        text[at] for at in {at for span in spans for at in range(*span)} if text[at] in "甲乙丙"
    )


@pytest.mark.parametrize(
    "text",
    [
        "乙\n```python\nprint(甲)\n\n甲\n```\n乙",
        "乙\r\n```\r\n甲\r\n```\r\n乙\r\n```js\r\n甲\r\n```\r\n",
        "乙如下：```python\n甲 = 1```\n乙",
        "乙\n```sh\n甲\n```乙。\n乙",
        "乙\n````md\n```py\n甲\n```\n甲\n````\n乙",
        "> ```\n> 甲\n> ```\n> 乙",
        "乙\n```python\n甲 = 被截断",
        "乙 ```甲```\n乙 ``甲`甲`` 乙",
        "乙\n~~~python\n甲\n~~~\n乙",
        "乙~~~\n乙\n~~~\n乙\n~~~\n乙\n~~~~~~\n乙",
        "乙{甲}乙${甲}乙{0:甲}乙%{甲}乙%(甲)s乙%甲%乙",
        "乙{{ 甲 | default('甲，甲。') }}乙{% if 甲 %}乙{% endif %}<%= 甲 %>乙",
        "集合{乙，乙}和{乙、乙}，涨了5%乙跌了3%，5 %乙%",
        '[乙](甲)、![乙](图/甲.png "甲")、[乙](<甲 甲>)、[乙](a_(甲))、[[甲]]乙',
        "[乙][甲]\n\n[甲]: /甲\n[乙]: 乙\n[乙][乙]",
        "[微笑](乙，乙。)",
        "<a href=\"甲\" title='甲' hidden>乙</a><img alt=甲/>乙<!-- 甲 -->乙<code>甲</code>乙",
        '<甲>乙</甲><甲 名="甲"/>乙<乙>，若a<b乙则c>d',
        '乙{"甲": 1, "甲": ["甲", {"甲": null}], "b": "丙，丙。"}乙',
        "乙{'甲': True}乙{甲: '甲'}乙['甲', '甲']乙",
        '[\n  {\n    "甲": "甲"\n  },\n  {"甲": "丙。{甲}"}\n]\n乙',
        '乙{\\"甲\\": \\"甲\\"}乙',
        '{"甲": "甲", "甲": 乙。乙',
        '乙=IF(A1="甲，甲",甲!B2,0)&"甲"乙',
        '=甲!A1\n=A1&"甲"\n=sum(甲[甲])\n="甲"\n乙',
        "=_=乙\n== 乙 ==\n速度=乙(乙)\n=乙(乙)，乙。",
        "乙。 #甲 #甲/甲\n#甲\n乙#甲#乙 #甲，乙",
        "#乙很好。\n# 乙\n3#乙\nC#乙\n按#号键乙\n#1乙",
        '乙print("甲，甲。")乙f(a="甲")乙，Python(乙)',
        "乙IF(A1=\"甲\",1,0)乙:smile:乙，Tom(it's 乙')，[乙](甲 甲)",
        "$ grep 甲 a\n乙\n$ 5 乙",
    ],
)
def test_code_is_told_from_the_prose_around_it(text):
    code, values = embedded_code(text)
    assert marked(text, code) == ["甲"] * text.count("甲")
    assert marked(text, values).count("丙") == text.count("丙")


def test_a_fence_that_is_left_open_ends_with_its_string():
    first, second = "```py\n甲\n", "乙\n```\n甲\n```\n乙\n"
    text = first + second
    assert marked(text, embedded_code(text, {len(first) - 1, len(text) - 1}).code) == ["甲", "甲"]


@pytest.mark.parametrize("text", ["乙\n```\n甲\n甲\n```\n乙\n", "乙\n```\n乙\n"])
def test_a_fence_spans_paragraphs_only_if_it_closes(text):
    breaks = {at for at, char in enumerate(text) if char == "\n"}
    assert marked(text, embedded_code(text, breaks).code) == ["甲"] * text.count("甲")
