"""In every type of file, each Han character is read, or is counted as not read."""

import html
import io
import json
import re
from contextlib import suppress

import docx
import openpyxl
import pptx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from hypothesis import given
from hypothesis import strategies as st

from spacy_cspell import Checker, InputError
from spacy_cspell.formats.blocks import read_blocks
from spacy_cspell.formats.coverage.counting import Coverage
from spacy_cspell.formats.document_types import DOCUMENT_SUFFIXES
from spacy_cspell.formats.file_types import FILE_TYPES, TYPES_WITH_FIELDS

from ..helpers import Archive, saved

TEXT_TYPES = [name for name in FILE_TYPES if name not in DOCUMENT_SUFFIXES]
HAN = re.compile("[\u3400-\u9fff\U00020000-\U0003ffff]")
# Each @ is one Han character, which the rule below finds wherever it is read.
PIECES = [
    *["@", "@，@。", "\n", "\n\n", "\r\n", " ", "    ", "𠮷", "# ", "// ", "-- ", "% ", "> ", "- "],
    *["`@`", "\n```\n@\n```\n", "$@$", "[@](@)", "{@}", "{{@}}", '"@"', "'@'", "/* @ */", " #@ "],
    *['<a b="@">', "</a>", "<code>", "</code>", "<!-- @ -->", '<p lang="ja">', "|", ",", "\t"],
    *["\\emph{@}", "\\label{@}", "\n---\nk: @\n---\n", "::\n\n  @\n", '{"@": "@"}', "/@/@.md"],
    *["<!-- spacy-cspell: disable -->", "\n# spacy-cspell: ignore\n", "@は@です"],
]
FRAMES = {
    "srt": "1\n00:00:01,000 --> 00:00:02,000\n{}\n",
    "vtt": "WEBVTT\n\nNOTE 甲\n\n00:01.000 --> 00:02.000\n{}\n",
    "ass": "Title: 甲\n[Events]\nFormat: Layer, Text\nDialogue: 0,{}\n",
    "vue": "<template>{}</template>",
}
QUOTING_FRAMES = {
    "json": '{{"甲": {0}, "k": [{0}]}}',
    "jsonl": '{{"甲": {0}, "k": {0}}}\n甲\n',
    "yaml": "# 甲\n甲: {0}\nk: {0}\n",
    "toml": '# 甲\n"甲" = {0}\nk = {0}\n',
    "po": "# 甲\nmsgid {0}\nmsgstr {0}\n",
    "csv": "甲,k\n{0},{0}\n",
    "tsv": "甲\tk\n{0}\t{0}\n",
    "ipynb": '{{"cells": [{{"cell_type": "markdown", "source": {0}}}, '
    '{{"cell_type": "code", "source": {0}, "outputs": [{0}]}}]}}',
}
texts = st.lists(st.sampled_from(PIECES), max_size=12).map(lambda p: "".join(p).replace("@", "甲"))


@pytest.fixture(scope="module")
def checker():
    return Checker(kinds=["custom"], rules={"甲": "乙", "𠮷": "乙"})


def account(checker, data, file_type, fields=()):
    """Return a file's coverage, and how many of its characters a rule reaches."""
    blocks = read_blocks(io.BytesIO(data), file_type, fields=fields, encoding="utf-8")
    passages = [block.open() for block in blocks]
    coverage = sum((passage.coverage() for passage in passages), Coverage())
    return coverage, sum(len(passage.check(checker)) for passage in passages)


def assert_accounted_for(coverage, reached, total):
    assert coverage.read + coverage.unread.total() == total
    # The user's own rules reach into paths, and what is counted as read is never beyond them.
    assert coverage.read <= reached
    assert all(count > 0 and reason.label for reason, count in coverage.unread.items())


@pytest.mark.parametrize("file_type", TEXT_TYPES)
@given(text=texts, by_field=st.booleans())
def test_a_text_file_is_accounted_for(checker, file_type, text, by_field):
    if file_type in QUOTING_FRAMES:
        content = QUOTING_FRAMES[file_type].format(json.dumps(text, ensure_ascii=False))
    else:
        content = FRAMES.get(file_type, "{}").format(text)
    fields = ("k",) if by_field and file_type in TYPES_WITH_FIELDS else ()
    with suppress(InputError):
        coverage, reached = account(checker, content.encode(), file_type, fields)
        assert_accounted_for(coverage, reached, len(HAN.findall(content)))


@given(text=texts)
def test_characters_in_escapes_count_too(checker, text):
    total = len(HAN.findall(text))
    escaped = json.dumps({text: text}).encode()
    assert_accounted_for(*account(checker, escaped, "json"), 2 * total)
    references = text.encode("ascii", "xmlcharrefreplace")
    assert_accounted_for(*account(checker, references, "html"), total)


WORD_RUNS = [
    "<w:r><w:t>{}</w:t></w:r>",
    *(f"<w:r><w:rPr><w:{name}/></w:rPr><w:t>{{}}</w:t></w:r>" for name in ("vanish", "noProof")),
    "<w:del><w:r><w:delText>{}</w:delText></w:r></w:del>",
    "<w:r><w:instrText>{}</w:instrText></w:r>",
    '<w:sdt><w:sdtPr><w:lock w:val="contentLocked"/></w:sdtPr>'
    "<w:sdtContent><w:r><w:t>{}</w:t></w:r></w:sdtContent></w:sdt>",
    "<w:r><w:ruby><w:rt><w:r><w:t>{}</w:t></w:r></w:rt></w:ruby></w:r>",
]


def word_file(texts):
    document = docx.Document()
    document.core_properties.title, document.sections[0].header.paragraphs[0].text = texts[:2]
    for run, text in zip(WORD_RUNS, texts[2:], strict=False):
        xml = f"<w:p {nsdecls('w')}>{run.format(html.escape(text))}</w:p>"
        document.element.body.insert(0, parse_xml(xml))
    return saved(document)


def excel_file(texts):
    workbook = openpyxl.Workbook()
    hidden = workbook.create_sheet()
    hidden.sheet_state = "hidden"
    # Cells with one text would share it.
    workbook.active.append([f"{number} {text}" for number, text in enumerate(texts[3:])])
    workbook.active["A2"], hidden["A1"] = f'="{texts[0]}"', f"a {texts[1]}"
    workbook.active.oddHeader.center.text = texts[2]
    return saved(workbook)


def powerpoint_file(texts):
    slides = pptx.Presentation()
    slides.slide_layouts[0].placeholders[0].text = texts[0]
    slide = slides.slides.add_slide(slides.slide_layouts[0])
    slide.shapes.title.text, slide.notes_slide.notes_text_frame.text = texts[1:3]
    return saved(slides)


@pytest.mark.parametrize(
    ("file_type", "write"), [("docx", word_file), ("xlsx", excel_file), ("pptx", powerpoint_file)]
)
@given(texts=st.lists(texts, min_size=9, max_size=9))
def test_an_office_file_is_accounted_for(checker, file_type, write, texts):
    data = write([text[:100] for text in texts])
    xml = "".join(part.decode() for name, part in Archive(data).items() if name.endswith(".xml"))
    total = len(HAN.findall(html.unescape(re.sub("<[^<>]*>", "", xml))))
    assert_accounted_for(*account(checker, data, file_type), total)
