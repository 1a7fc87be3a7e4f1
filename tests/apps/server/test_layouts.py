import io
import json

import pytest

from spacy_cspell import KINDS, Checker
from spacy_cspell.apps.server import api
from spacy_cspell.apps.server.checkers import Checkers, ServerSettings
from spacy_cspell.apps.server.documents import files
from spacy_cspell.apps.server.documents.layouts import parse_layout
from spacy_cspell.apps.server.limits import Refusal
from spacy_cspell.apps.server.transport.jobs import run_jobs
from spacy_cspell.formats.blocks import read_blocks
from spacy_cspell.formats.file_types import type_of

# The last would be found on what stands for code.
RULES = {"因该": "应该", "问提": "问题", "用X": "用它"}
SIMPLIFIED, TRADITIONAL = "这个问题我们还没有讨论过", "這個問題我們還沒有討論過"
IGNORE, DISABLE, ENABLE = (f"spacy-cspell: {word}" for word in ("ignore", "disable", "enable"))
SOURCES = {
    "a.md": f"# 因该\n\n[见](#因该)\n\n用`x`问提 <!-- {IGNORE} -->\n\n用`x`，我们因\n该走了。\n",
    "a.mdx": f"{{/* {DISABLE} */}}\n\n因该\n\n{{/* {ENABLE} */}}\n\n问提\n",
    "a.html": f'<p>问提<span lang=ja>因该</span></p><p lang="zh-Hant-HK">{TRADITIONAL}，这樣</p>',
    "a.csv": f"简体,繁體,日本語\n{SIMPLIFIED},{TRADITIONAL},因该\n问提,這样,です\n",
    "a.jsonl": f'["{SIMPLIFIED * 3}，问提"]\n["我門因該走了"]\n["他说：“好，"]\n["走吧。”"]\n',
    "a.tex": f"因该 % {IGNORE}\n\n用$x$，问提\n",
    "a.rst": f".. {IGNORE}\n\n因该\n\n问提\n",
    "a.po": f'# {IGNORE}\nmsgid "a"\nmsgstr "因该"\n\nmsgid "b"\nmsgstr "问提"\n',
    "a.py": f'"""因该\n\n问提。"""\na = 1  # 因该 {IGNORE}\nb = 2  # 问提\n',
    "a.srt": "1\n00:00:01,000 --> 00:00:02,000\n我们因该\n没有问提\n",
    "a.txt": "我们因该走了。\n没有问提。\n",
}


@pytest.fixture(scope="module")
def checkers():
    return Checkers(ServerSettings(kinds=KINDS, rules=RULES))


def found(checkers, **fields):
    [answer] = run_jobs(checkers, [(api.check, (json.dumps(fields).encode(),))])
    return json.loads(answer)["findings"]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("name", SOURCES)
def test_a_file_gets_the_findings_that_the_command_gives_it(checkers, name, line_end):
    data = SOURCES[name].replace("\n", line_end).encode()
    passage = next(read_blocks(io.BytesIO(data), type_of(name))).open()
    expected = [
        (len(passage.prose.text[: f.start].replace("\r\n", "\n")), f.kind, f.confidence)
        for f in passage.check(Checker(kinds=KINDS, rules=RULES))
    ]
    opened = json.loads(files.open_file(checkers, name, data))
    findings = found(checkers, text=opened["text"], layout=opened["layout"])
    assert [(f["start"], f["kind"], f["confidence"]) for f in findings] == expected != []
    if name not in ("a.srt", "a.txt"):
        assert found(checkers, text=opened["text"]) != findings


def test_what_a_comment_switches_off_is_not_sent_to_an_llm(checkers, llm, start_server):
    source = f"秘密的一行。<!-- {IGNORE} -->\n\n{llm.faulty}\n"
    opened = json.loads(files.open_file(checkers, "a.md", source.encode()))
    request = {"text": opened["text"], "layout": opened["layout"]}
    assert start_server(*llm.flags).client.post("/api/check", json=request).json()["findings"]
    assert llm.lines == [llm.faulty]


@pytest.mark.parametrize("layout", [{}, [1], [[2]], [[3, 0]], [[-1, 0], [3, 0]], [[2, 9999]], "ab"])
def test_a_layout_that_is_not_the_texts_is_refused(layout):
    with pytest.raises(Refusal, match="`layout`"):
        parse_layout(layout, "甲乙")


@pytest.mark.parametrize("name", ["a.txt", "a.csv"])
def test_the_parts_of_a_text_add_up_to_the_whole(checkers, name):
    lines = ["（我门明天在见，他说的很对。", SIMPLIFIED * 6, "遇到问提因该放一放）", "这樣也好。"]
    opened = json.loads(files.open_file(checkers, name, "\n".join(lines * 3).encode()))
    request = {"text": opened["text"], "layout": opened["layout"], "mode": "detection"}
    length = len(opened["text"])
    parts = [[start, min(start + 17, length)] for start in range(0, length, 17)]
    in_parts = [finding for part in parts for finding in found(checkers, **request, part=part)]
    assert in_parts == found(checkers, **request) != []
