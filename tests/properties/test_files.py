"""Every type in FILE_TYPES is tried. One with no sample here gets the samples of all the others."""

import io
from contextlib import suppress

import docx
import openpyxl
import pptx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_cspell import InputError
from spacy_cspell.formats.blocks import read_blocks
from spacy_cspell.formats.document_types import DOCUMENT_SUFFIXES
from spacy_cspell.formats.file_types import FILE_TYPES

from ..helpers import Archive, saved

TEXT_TYPES = [name for name in FILE_TYPES if name not in DOCUMENT_SUFFIXES]
# Big5 and GBK can both write it.
PROSE = "今天天氣很好，我們一起去公園散步。"
SAMPLES = {
    "text": "@\n\n@",
    "markdown": "---\ntitle: @\n---\n# @\n\n- **@** `x` [@](a.md)\n\n```\n@\n```\n",
    "html": '<!doctype html><p title="@">@&amp;<b>@</b><!-- @ --></p>\n',
    "srt": "1\n00:00:01,000 --> 00:00:02,000\n<i>@</i>\n\n",
    "vtt": "WEBVTT\n\n00:01.000 --> 00:02.000\n<v A>@\n",
    "ass": "[Events]\nFormat: Layer, Start, End, Text\nDialogue: 0,0:00:01.00,0:00:02.00,{\\b1}@\n",
    "jsonl": '{"text": "@\\u4e2d"}\n{"text": "@"}\n',
    "json": '{"text": ["@\\n", 1, null]}',
    "csv": 'id,text\n1,"@""\n@"\n',
    "tsv": "id\ttext\n1\t@\n",
    "latex": "\\begin{document}\n\\section{@} % @\n\\emph{@}$x$\n\\end{document}\n",
    "rst": "Title\n=====\n\n.. note:: @\n\n*@* ``x``::\n\n   @\n",
    "po": '# @\nmsgid "Hello"\nmsgstr ""\n"@\\n"\n',
    "python": '# @\ndef f():\n    """@"""\n',
    "ipynb": '{"cells": [{"cell_type": "markdown", "source": ["@"]}], "nbformat": 4}',
}
SYNTAX = [*"\"'`\\{}[]<>&#%$*_|,:=-\t\r\n\0 ", "\r\n", "\n\n", "<!--", "```", "/*", "\\u", "&#x"]
SYNTAX += ["\\ud800", "&#99999999;", "\ufeff", "\u2028", "𠮷", PROSE]
ENCODINGS = [(codec, "") for codec in ("utf-8", "gb18030", "cp950", "big5hkscs", "utf-16-le")]
ENCODINGS += [(codec, "\ufeff") for codec in ("utf-8", "gb18030", "utf-16-be", "utf-32-le")]


def word_file():
    document = docx.Document()
    document.add_paragraph(PROSE).add_run(PROSE).bold = True
    return saved(document)


def excel_file():
    workbook = openpyxl.Workbook()
    workbook.active.append([PROSE, 1, "=B1"])
    return saved(workbook)


def powerpoint_file():
    slides = pptx.Presentation()
    slides.slides.add_slide(slides.slide_layouts[0]).shapes.title.text = PROSE
    return saved(slides)


OFFICE_FILES = {"docx": word_file(), "xlsx": excel_file(), "pptx": powerpoint_file()}


def uncorrected(data, file_type):
    """Read a file's prose, and write the file back."""
    passages = [block.open() for block in read_blocks(io.BytesIO(data), file_type)]
    prose = "".join(passage.prose.text for passage in passages)
    return prose, b"".join(passage.write([]) for passage in passages)


@st.composite
def damaged(draw, whole, insertions):
    for _ in range(draw(st.integers(0, 4))):
        start = draw(st.integers(0, len(whole)))
        end = start + draw(st.sampled_from([0, 0, 1, 7, len(whole)]))
        whole = whole[:start] + draw(insertions) + whole[end:]
    return whole


@st.composite
def text_files(draw, file_type):
    samples = [SAMPLES[file_type]] if file_type in SAMPLES else list(SAMPLES.values())
    sample = draw(st.sampled_from(samples)).replace("@", PROSE)
    codec, mark = draw(st.sampled_from(ENCODINGS))
    return (mark + draw(damaged(sample, st.sampled_from(SYNTAX)))).encode(codec, "replace")


@st.composite
def damaged_archives(draw, data):
    """Damage one part, and keep the archive sound so that the reader gets as far as the part."""
    parts = Archive(data)
    with_prose = [name for name, part in parts.items() if PROSE.encode() in part]
    name = draw(st.sampled_from(with_prose or list(parts)) | st.sampled_from(list(parts)))
    parts[name] = draw(damaged(parts[name], st.sampled_from(SYNTAX).map(str.encode)))
    return parts.zipped()


def odd_files(file_type):
    noise = st.binary(max_size=40)
    if file_type in OFFICE_FILES:
        data = OFFICE_FILES[file_type]
        return noise | damaged(data, noise) | damaged_archives(data)
    signed = st.tuples(st.sampled_from([b"%PDF-1.7\n", b"PK\3\4", b"\xff\xfe"]), noise)
    spoilt = text_files(file_type).flatmap(lambda data: damaged(data, noise))
    return noise | signed.map(b"".join) | spoilt


@pytest.mark.parametrize(("codec", "mark"), ENCODINGS)
@pytest.mark.parametrize("file_type", [name for name in TEXT_TYPES if name in SAMPLES])
def test_a_sound_text_file_is_read_and_comes_back(file_type, codec, mark):
    data = (mark + SAMPLES[file_type].replace("@", PROSE)).encode(codec)
    prose, written = uncorrected(data, file_type)
    assert PROSE in prose
    assert written == data


@pytest.mark.parametrize("file_type", [name for name in FILE_TYPES if name in OFFICE_FILES])
def test_a_sound_office_file_is_read_and_comes_back(file_type):
    prose, written = uncorrected(OFFICE_FILES[file_type], file_type)
    assert PROSE in prose
    assert written == OFFICE_FILES[file_type]


@pytest.mark.parametrize("file_type", TEXT_TYPES)
@given(data=st.data())
def test_a_file_with_no_correction_comes_back_byte_for_byte(file_type, data):
    content = data.draw(text_files(file_type))
    with suppress(InputError):
        assert uncorrected(content, file_type)[1] == content


@pytest.mark.parametrize("file_type", FILE_TYPES)
@given(data=st.data())
def test_any_bytes_give_a_result_or_a_clear_error(file_type, data):
    content = data.draw(odd_files(file_type))
    try:
        assert uncorrected(content, file_type)[1] == content
    except InputError as error:
        assert len(str(error).split()) > 3
