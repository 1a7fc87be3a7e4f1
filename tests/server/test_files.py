import base64
import io
import zipfile

import pytest

SIMPLIFIED = "我们因该早点出发。\r\n这样就没有问提了。\r\n"
TRADITIONAL = "請告訢我這個問題的答案。\r\n我們明天再見。\r\n"


def open_file(client, name, data):
    return client.post("/api/open", params={"name": name}, content=data)


def save(client, name, data, edit, **fields):
    text = edit(open_file(client, name, data).json()["text"])
    file = base64.b64encode(data).decode()
    return client.post("/api/save", json={"name": name, "file": file, "text": text, **fields})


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


def test_a_word_file_keeps_its_formatting(client, essay):
    saved = save(client, "a.docx", essay, correct).content
    paragraphs = pytest.importorskip("docx").Document(io.BytesIO(saved)).paragraphs
    assert [p.text for p in paragraphs] == ["我们应该早点出发。", "这样就没有问题了。"]
    assert [run.text for run in paragraphs[0].runs if run.bold] == ["应"]


def test_a_word_file_can_track_the_changes(client, essay):
    saved = save(client, "a.docx", essay, correct, track_changes=True).content
    assert zipfile.ZipFile(io.BytesIO(saved)).read("word/document.xml").count(b"<w:ins ") == 2


def test_new_paragraphs_are_refused_rather_than_lost(client, essay):
    response = save(client, "a.docx", essay, lambda text: "标题\n" + text)
    assert response.status_code == 400
    assert "Lines were added" in response.json()["error"]


@pytest.mark.parametrize("addition", ["😀", "\n😀"])
def test_what_the_encoding_lacks_is_refused_rather_than_garbled(client, addition):
    response = save(client, "a.txt", TRADITIONAL.encode("big5"), lambda text: addition + text)
    assert response.status_code == 400
    assert "Big5, cannot write “😀”" in response.json()["error"]


@pytest.mark.parametrize(
    ("name", "data"), [("a.docx", b"not a zip"), ("a.txt", bytes(range(256))), ("a", b"%PDF-1.7")]
)
def test_an_unreadable_file_is_400_and_is_named(client, name, data):
    response = open_file(client, name, data)
    assert response.status_code == 400
    assert response.json()["error"].startswith(f"{name}: ")


def test_bad_requests(client):
    assert client.post("/api/open", content=b"a").status_code == 400
    assert open_file(client, "a.txt", b"a" * 300_001).status_code == 413
    response = client.post("/api/save", json={"name": "a.txt", "file": "因", "text": ""})
    assert "base64" in response.json()["error"]
