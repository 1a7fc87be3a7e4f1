import base64
import io
import json
import random
import zipfile

import pytest
from lxml import etree, html

from spacy_cspell import Finding

SIMPLIFIED = "我们因该早点出发。\r\n这样就没有问提了。\r\n"
TRADITIONAL = "請告訢我這個問題的答案。\r\n我們明天再見。\r\n"


def open_file(client, name, data):
    return client.post("/api/open", params={"name": name}, content=data)


def save(client, name, data, edit, **fields):
    text = edit(open_file(client, name, data).json()["text"])
    file = base64.b64encode(data).decode()
    return client.post("/api/save", json={"name": name, "file": file, "text": text, **fields})


def save_passages(client, name, data, edited, **fields):
    passages = [{"id": id_, "text": text} for id_, text in edited.items()]
    request = {"name": name, "file": base64.b64encode(data).decode(), "passages": passages}
    return client.post("/api/save", json=request | fields)


def passages(client, name, data):
    return [(p["place"], p["text"]) for p in open_file(client, name, data).json()["passages"]]


def correct(text):
    return text.replace("因该", "应该").replace("问提", "问题").replace("告訢", "告訴")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (SIMPLIFIED, "utf-8-sig"),
        (SIMPLIFIED, "utf-16"),
        (SIMPLIFIED, "gb18030"),
        (TRADITIONAL, "big5"),
    ],
)
def test_text_keeps_its_encoding_and_line_ends(client, text, encoding):
    data = text.encode(encoding)
    assert open_file(client, "a.txt", data).json()["text"] == text.replace("\r\n", "\n")
    assert save(client, "a.txt", data, correct).content == correct(text).encode(encoding)
    longer = save(client, "a.txt", data, lambda prose: prose + "\n完")
    assert longer.content == (text + "\r\n完").encode(encoding)


def test_an_empty_file_can_be_written_in(client):
    assert save(client, "a.txt", b"", lambda _: "你好").content == "你好".encode()


def test_markup_is_left_out_and_left_alone(client):
    source = "<p class=问提>我们<b>因</b>该走了。</p><script>问提</script>"
    assert open_file(client, "a.html", source.encode()).json()["text"].strip() == "我们因该走了。"
    saved = save(client, "a.html", source.encode(), lambda text: correct(text).replace("。", "<"))
    assert saved.text == source.replace("因", "应").replace("。", "&lt;")


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a.tex", "\\section{标题}\r\n我们\\emph{因}该走了，\r\n没有问提。$x$\r\n"),
        ("a.rst", "我们因该走了，\n没有问提。\n\n.. code:: c\n\n   x\n"),
        ("a.po", 'msgid "Go"\nmsgstr ""\n"我们因该走了，"\n"没有问提。\\n"\n'),
        ("a.ipynb", '{"cells": [{"cell_type": "markdown", "source": ["因该\\n", "问提"]}]}'),
        ("a.mdx", "import A from './a'\n\n<A b={1}>我们因该走了，没有问提。</A>\n"),
        ("a.py", "x = 1  # 我们因该走了，没有问提。\n"),
    ],
)
def test_other_types_are_checked_and_saved(client, name, source):
    opened = open_file(client, name, source.encode()).json()
    answer = client.post("/api/check", json={key: opened[key] for key in ("text", "layout")})
    saved = save(client, name, source.encode(), lambda _: answer.json()["corrected"])
    assert saved.text == source.replace("因", "应").replace("提", "题")


def test_a_word_file_keeps_its_formatting(client, essay):
    saved = save(client, "a.docx", essay, correct).content
    paragraphs = pytest.importorskip("docx").Document(io.BytesIO(saved)).paragraphs
    assert [p.text for p in paragraphs] == ["我们应该早点出发。", "这样就没有问题了。"]
    assert [run.text for run in paragraphs[0].runs if run.bold] == ["应"]


def test_a_word_file_can_track_the_changes(client, essay):
    saved = save(client, "a.docx", essay, correct, track_changes=True).content
    assert zipfile.ZipFile(io.BytesIO(saved)).read("word/document.xml").count(b"<w:ins ") == 2


def test_line_breaks_are_tracked_too(client, essay):
    broken = save_passages(client, "a.docx", essay, {0: "我们因该\n早点出发。"}).content
    moved = {0: "我们\n因该早点出发。"}
    saved = save_passages(client, "a.docx", broken, moved, track_changes=True).content
    body = etree.XML(zipfile.ZipFile(io.BytesIO(saved)).read("word/document.xml"))
    assert passages(client, "a.docx", saved)[0][1] == moved[0]
    etree.strip_elements(body, "{*}ins")
    rejected = next(body.iter("{*}p")).iter("{*}t", "{*}delText", "{*}br")
    assert "".join(node.text or "\n" for node in rejected) == "我们因该\n早点出发。"


def test_new_paragraphs_are_refused_rather_than_lost(client, essay):
    response = save(client, "a.docx", essay, lambda text: "标题\n" + text)
    assert response.status_code == 400
    assert response.json()["code"] == "lines"


def marks(client, essay, edit):
    """Save with every finding open, and return the deletions and the insertions."""
    text = edit(open_file(client, "a.docx", essay).json()["text"])
    findings = client.post("/api/check", json={"text": text}).json()["findings"]
    saved = save(client, "a.docx", essay, edit, track_changes=True, findings=findings)
    archive = zipfile.ZipFile(io.BytesIO(saved.content))
    body, comments = (etree.XML(archive.read(f"word/{n}.xml")) for n in ("document", "comments"))
    found = [body.iter("{*}del"), body.iter("{*}ins"), comments]
    *changed, comments = (["".join(node.itertext()) for node in nodes] for nodes in found)
    assert comments == [finding["message"] for finding in findings]
    return changed


@pytest.mark.parametrize(
    ("old", "new", "inserted"),
    [
        ("", "", ["应", "题"]),
        ("因该", "应该", ["应", "题"]),
        ("我们", "😀我们", ["😀", "应", "题"]),
        ("这样", "这样因该", ["应", "应该", "题"]),
        ("出发", "出发2月30日", ["应", "2月30日", "题"]),
    ],
)
def test_open_findings_are_marked_among_the_edits(client, essay, old, new, inserted):
    assert marks(client, essay, lambda text: text.replace(old, new)) == [["因", "提"], inserted]


def test_an_edit_that_cannot_be_saved_has_a_cause_and_a_passage(client, essay):
    edited = {0: "我们应该早点出发。", 1: "没\x01有"}
    error = save_passages(client, "a.docx", essay, edited)
    tried = save_passages(client, "a.docx", essay, edited, dry_run=True)
    assert (error.status_code, tried.status_code) == (400, 200)
    for answer in (error.json(), tried.json()):
        assert [(r["id"], r["code"]) for r in answer["refused"]] == [(1, "unwritable_character")]


@pytest.mark.parametrize(
    "fields",
    [
        {},
        {"passages": [], "text": ""},
        {"passages": "甲"},
        {"passages": [{"id": 0}]},
        {"passages": [{"id": 2, "text": ""}]},
        {"passages": [{"id": -1, "text": ""}]},
        {"passages": [], "layout": [[19, 0]]},
        {"passages": [], "layout": [[0, 0], [0, 0], [0, 0], [1, 3], [18, 0]]},
    ],
)
def test_passages_that_are_not_the_files_are_refused(client, essay, fields):
    request = {"name": "a.docx", "file": base64.b64encode(essay).decode(), **fields}
    response = client.post("/api/save", json=request)
    assert (response.status_code, "passages" in response.json()["error"]) == (400, True)


@pytest.mark.parametrize(
    ("name", "source", "id_", "text", "expected"),
    [
        ("a.md", "# 题\n\n> 甲\n> 乙\n", 1, "甲乙", "# 题\n\n> 甲乙\n"),
        ("a.md", "甲乙\r\n", 0, "甲\n乙", "甲\r\n乙\r\n"),
        ("a.md", "# 甲乙\n", 0, "甲\n乙", None),
        ("a.py", "x = 1  # 甲乙\n", 0, "甲\n乙", None),
        ("a.csv", "甲乙,丙丁\n", 1, "丙\n丁", '甲乙,"丙\n丁"\n'),
        ("a.json", '["甲乙"]', 0, "甲\n乙", '["甲\\n乙"]'),
    ],
)
def test_a_line_is_broken_or_joined_only_where_the_markup_allows(
    client, name, source, id_, text, expected
):
    response = save_passages(client, name, source.encode(), {id_: text})
    assert response.text == expected if expected else response.json()["code"] == "line_end"


SAMPLES = {
    "a.txt": "甲乙丙\r\n\r\n丁戊\n己",
    "a.md": "# 甲乙\n\n丙**丁戊**己\n庚[辛](a)壬\n\n- 子丑\n- 寅`x`卯\n\n|辰|午|\n|-|-|\n|申|酉|\n",
    "a.html": "<p>甲<b>乙丙</b>丁\n戊<br>己庚</p><ul><li>辛&amp;壬</li></ul>",
    "a.vtt": "WEBVTT\n\n00:01.000 --> 00:02.000\n甲<i>乙</i>\n丙\n\n00:03.000 --> 00:04.000\n戊\n",
    "a.csv": '甲乙,"丙\n丁"\r\n戊己,庚辛\r\n',
    "a.json": '{"a": "甲乙\\n丙", "b": ["\\u4e01戊", "己庚"]}',
    "a.yaml": "# 甲乙\r\n# 丙丁\r\na: 1 # 戊己\r\n",
    "a.po": 'msgid "a"\nmsgstr "甲乙"\n"丙\\n丁"\n\nmsgid "b"\nmsgstr "戊己"\n',
    "a.tex": "\\section{甲乙}\n丙\\emph{丁戊}\n己庚 % x\n辛壬\n\n子丑\n",
    "a.py": '"""甲乙\n丙丁"""\nx = 1  # 戊己\n',
}


@pytest.mark.parametrize("name", SAMPLES)
def test_a_random_edit_is_saved_in_its_passage_or_refused(client, name):
    choose, data, saved = random.Random(name), SAMPLES[name].encode(), 0
    opened = [text for _, text in passages(client, name, data)]
    for _ in range(60):
        edited = list(opened)
        id_ = choose.randrange(len(opened))
        start, end = sorted(choose.randint(0, len(opened[id_])) for _ in range(2))
        new = "".join(choose.choices(["一", "二", "三😀", "\n"], k=choose.randint(1, 3)))
        edited[id_] = "首" * (start == 0) + opened[id_][:start] + new + opened[id_][end:]
        response = save_passages(client, name, data, {id_: edited[id_]})
        if response.is_success:
            saved += 1
            found = [text.split() for _, text in passages(client, name, response.content)]
            assert [*filter(None, found)] == [*filter(None, map(str.split, edited))], response.text
        else:
            assert [passage["id"] for passage in response.json()["refused"]] == [id_]
    assert saved > 5, response.text


def test_a_line_break_is_escaped_in_ass(client):
    cue = "[Events]\nDialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,{}\n"
    data = cue.format("甲乙\\N丙丁").encode()
    assert passages(client, "a.ass", data) == [("0:00:01.00", "甲乙\n丙丁")]
    assert save_passages(client, "a.ass", data, {0: "甲\n乙丙丁"}).text == cue.format("甲\\N乙丙丁")


def test_old_line_ends_are_kept(client):
    data = "一\r\n二\n三\r四\r\n".encode()
    saved = save_passages(client, "a.txt", data, {0: "一\n二\n三\n四\n五\n"})
    assert saved.text == "一\r\n二\n三\r四\r\n五\r\n"


CUES = "".join(f"{n}\n00:00:0{n},000 --> 00:00:0{n},900\n{{}}\n\n" for n in range(4))
LINES = ["我们明天", "早点出发", "路上小心", "到了再说"]


@pytest.mark.parametrize(
    "lines",
    [
        ["我们明天早点出发", "路上", "小心", "到了再说"],
        ["我们", "明天", "早点出发", "路上小心到了再说"],
        ["早点出发", "路上小心", "到了再说", "再见"],
    ],
)
def test_lines_that_have_moved_are_refused_though_there_are_as_many(client, lines):
    error = save(client, "a.srt", CUES.format(*LINES).encode(), lambda _: "\n".join(lines))
    assert error.json()["code"] == "lines"


@pytest.mark.parametrize(
    "lines",
    [
        ["We will leave", "early", "so take care on the way", "and see"],
        ["我", "们明天早", "点出发路", "上小心到了再说"],
        ["我们明天早点出发", "", "路上小心", "到了再说"],
        ["早点出发", "我们明天", "路上小心", "到了再说"],
    ],
)
def test_lines_can_be_rewritten_in_their_places(client, lines):
    saved = save_passages(client, "a.srt", CUES.format(*LINES).encode(), dict(enumerate(lines)))
    assert saved.text == CUES.format(*lines).replace("\n\n\n", "\n\n")


def test_a_file_that_needs_gb18030_already_takes_any_character(client):
    saved = save(client, "a.txt", (SIMPLIFIED + "𠮷").encode("gb18030"), lambda text: text + "♪")
    assert saved.content == (SIMPLIFIED + "𠮷♪").encode("gb18030")


def test_a_dry_run_that_succeeds_refuses_nothing(client, essay):
    response = save(client, "a.docx", essay, correct, dry_run=True)
    assert response.json() == {"refused": [], "left": [], "unmarked": []}


def workbook(locked=False):
    book, file = pytest.importorskip("openpyxl").Workbook(), io.BytesIO()
    book.active["B3"] = "我们因该走了。"
    book.active.protection.sheet = locked
    book.save(file)
    return file.getvalue()


def test_a_workbook_is_fixed_unless_it_is_locked(client):
    assert passages(client, "a.xlsx", workbook()) == [("Sheet!B3", "我们因该走了。")]
    saved = save(client, "a.xlsx", workbook(), correct).content
    assert open_file(client, "a.xlsx", saved).json()["text"] == "我们应该走了。"
    assert save(client, "a.xlsx", workbook(locked=True), correct).json()["code"] == "kept"


def test_a_word_file_that_enforces_tracking_takes_only_tracked_changes(client, essay):
    document, file = pytest.importorskip("docx").Document(io.BytesIO(essay)), io.BytesIO()
    word = f"{{{document.settings.element.nsmap['w']}}}"
    attributes = {f"{word}edit": "trackedChanges", f"{word}enforcement": "1"}
    etree.SubElement(document.settings.element, f"{word}documentProtection", attributes)
    document.save(file)
    assert save(client, "a.docx", file.getvalue(), correct).json()["code"] == "needs_tracking"
    assert save(client, "a.docx", file.getvalue(), correct, track_changes=True).is_success


def test_a_presentation_is_fixed(client):
    deck, file = pytest.importorskip("pptx").Presentation(), io.BytesIO()
    deck.slides.add_slide(deck.slide_layouts[0]).shapes.title.text = "我们因该走了。"
    deck.save(file)
    saved = save(client, "a.pptx", file.getvalue(), correct).content
    assert passages(client, "a.pptx", saved)[0] == ("slide 1", "我们应该走了。")


def test_places_are_the_files_own_lines(client):
    source = "# 标题\r\n\r\n```\r\nx\r\n```\r\n\r\n正文\r\n"
    assert passages(client, "a.md", source.encode()) == [("1", "标题"), ("7", "正文")]


def test_the_report_marks_findings_and_keeps_text_as_text(client):
    text = "😀\n<b>坏标签\ud800"
    asked = client.post("/api/check", content=json.dumps({"text": text}))
    request = {"text": text, "title": "<i>$title", "name": "<u>", "summary": "<s>"}
    request["findings"] = asked.json()["findings"]
    response = client.post("/api/report", content=json.dumps(request))
    page = html.fromstring(response.text)
    assert response.headers["content-disposition"] == "attachment"
    assert page.xpath("//h1/text() | //span/text() | //mark/text()") == ["<i>$title", "2", "坏标签"]
    assert page.xpath("//i | //u | //s | //b | //img") == []


@pytest.mark.parametrize(
    "change", [{"end": 9}, {"start": "0"}, {"text": "乙"}, {"suggestions": [1]}, {}]
)
def test_findings_that_do_not_fit_the_text_are_refused(client, change):
    finding = Finding(0, 1, "甲", (), "typo", 1, "", ()).to_dict()
    request = dict.fromkeys(("text", "title", "name", "summary"), "甲")
    request["findings"] = [finding | change] if change else [finding, finding]
    response = client.post("/api/report", json=request)
    assert response.status_code == 400
    assert "`findings`" in response.json()["error"]


@pytest.mark.parametrize("addition", ["😀", "\n😀"])
def test_what_the_encoding_lacks_is_refused_rather_than_garbled(client, addition):
    response = save(client, "a.txt", TRADITIONAL.encode("big5"), lambda text: addition + text)
    assert response.status_code == 400
    assert "Big5, cannot write “😀”" in response.json()["error"]


@pytest.mark.parametrize(
    ("name", "data", "code"),
    [
        ("a.docx", b"not a zip", "damaged"),
        ("a.json", b"{", "damaged"),
        ("a.pdf", b"%PDF-1.7", "damaged"),
        ("a.txt", bytes(range(256)), "not_text"),
        ("a", b"%PDF-1.7", "not_text"),
        ("a.docx", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "protected"),
        ("a.doc", b"\xd0\xcf\x11\xe0", "other_format"),
        ("a.wps", b"\xd0\xcf\x11\xe0", "other_format"),
        ("a.epub", b"PK", "other_format"),
        ("a.txt", b"\xef\xbb\xbf\xff", "encoding"),
    ],
)
def test_an_unreadable_file_is_400_and_is_named(client, name, data, code):
    response = open_file(client, name, data)
    assert response.status_code == 400
    assert response.json()["error"].startswith(f"{name}: ")
    assert response.json()["code"] == code


def test_bad_requests(client):
    assert client.post("/api/open", content=b"a").status_code == 400
    assert open_file(client, "a.txt", b"a" * 300_001).status_code == 413
    response = client.post("/api/save", json={"name": "a.txt", "file": "因", "text": ""})
    assert "base64" in response.json()["error"]
