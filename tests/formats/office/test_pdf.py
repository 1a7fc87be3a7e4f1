import sys

import pytest

from spacy_cspell import InputError
from spacy_cspell.formats import limits
from spacy_cspell.formats.blocks import read_prose

FONT = (
    "<</Type/Font/Subtype/Type0/BaseFont/STSong-Light/Encoding/UniGB-UCS2-H/DescendantFonts"
    "[<</Type/Font/Subtype/CIDFontType0/BaseFont/STSong-Light/DW 1000"
    "/CIDSystemInfo<</Registry(Adobe)/Ordering(GB1)/Supplement 4>>"
    "/FontDescriptor<</Type/FontDescriptor/FontName/STSong-Light/Flags 6/Ascent 880/Descent -120"
    "/FontBBox[0 -120 1000 880]>>>>]>>"
)
PICTURE = "q 100 0 0 100 0 0 cm BI /W 1/H 1/BPC 8/CS/G ID x EI Q"
PASSWORD = f"/ID[<00><00>]/Encrypt<</Filter/Standard/V 1/R 2/P -1/O<{'1' * 64}>/U<{'2' * 64}>>>"
FIRST, SECOND = "今天天气很好，大家都说明天早上我们因", "该早点出发。"


def pdf(*pages, font=FONT, trailer=""):
    """Make a file from its pages' content streams."""
    kids = " ".join(f"{4 + 2 * index} 0 R" for index in range(len(pages)))
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>",
        font,
    ]
    for content in pages:
        objects += [
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Resources<</Font<</F 3 0 R>>>>"
            f"/Contents {len(objects) + 2} 0 R>>",
            f"<</Length {len(content)}>>stream\n{content}\nendstream",
        ]
    file, table = "%PDF-1.4\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, body in enumerate(objects, start=1):
        table += f"{len(file):010} 00000 n \n"
        file += f"{number} 0 obj\n{body}\nendobj\n"
    end = f"trailer<</Size {len(objects) + 1}/Root 1 0 R{trailer}>>\nstartxref\n{len(file)}\n%%EOF"
    return (file + table + end).encode()


def text(*lines, x=50, y=700, size=12):
    shown = " T* ".join(f"<{line.encode('utf-16-be').hex()}> Tj" for line in lines)
    return f"BT /F {size} Tf {size * 1.5} TL {x} {y} Td {shown} ET\n"


def test_findings_are_placed_by_page(places):
    data = pdf(text("没有错。"), "", text("好。", "这个问提很难。"))
    assert places("pdf", data) == [("page 3", 3, 6)]


@pytest.mark.parametrize(
    "pages",
    [
        [text(FIRST, SECOND)],
        [f"0 1 -1 0 750 0 cm {text(FIRST, SECOND)}"],
        [text(FIRST, y=60) + text(SECOND, x=320)],
        [text(FIRST, y=60) + text("- 1 -", x=290, y=30), text(SECOND)],
        [
            text("年度报告", y=770) + text("开头。", FIRST),
            text("年度报告", y=770) + text(SECOND) + text("结尾。", y=600),
        ],
    ],
    ids=["line", "turned", "column", "page", "running head"],
)
def test_a_sentence_is_read_through_its_wrap(checked, pages):
    passage, findings = checked("pdf", pdf(*pages))
    assert [finding.text for finding in findings] == ["因\n该"]
    assert passage.prose.soft_breaks == {passage.prose.text.index("因\n该") + 1}


@pytest.mark.parametrize(
    "page",
    [
        text("事故的原因", "该公司到今天还没有把这件事情说清楚。"),
        text(FIRST, size=18) + text(SECOND, y=675),
        text(FIRST) + text(SECOND, y=600),
        text("原因") + text("该项目", x=200),
    ],
    ids=["short line", "heading", "gap", "cells"],
)
def test_other_lines_stay_apart(checked, page):
    passage, findings = checked("pdf", pdf(page))
    assert "因\n该" in passage.prose.text
    assert not passage.prose.soft_breaks
    assert not findings


def test_a_radical_is_read_as_the_character_that_it_draws():
    mapping = "begincmap 2 beginbfchar <4E00> <2F00> <95E8> <2ED4> endbfchar endcmap"
    page = text("一门")
    data = pdf(page, mapping, font=FONT.replace("/Encoding", "/ToUnicode 7 0 R/Encoding"))
    assert read_prose("a.pdf", data) == "一门\n"


def test_a_scanned_page_among_others_is_named(checked):
    passage, findings = checked("pdf", pdf(PICTURE, text("有问提。")))
    assert [p.message for p in passage.prose.problems] == ["skipped page 1: it has only pictures."]
    assert len(findings) == 1


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not a PDF file"),
        (pdf(text("字"))[:60], "damaged"),
        (pdf(PICTURE), "no text.*OCR"),
        (
            pdf(text("字"), font=FONT.replace("UniGB-UCS2", "Identity").replace("GB1", "Identity")),
            "no text",
        ),
        (
            pdf(
                text("字"),
                trailer=PASSWORD,
            ),
            "encrypted",
        ),
    ],
    ids=["empty", "cut", "scan", "unmapped", "encrypted"],
)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read_prose("a.pdf", data)


def test_too_many_pages_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "PDF_PAGES", 1)
    with pytest.raises(InputError, match="more pages than the limit"):
        read_prose("a.pdf", pdf(text("一"), text("二")))


def test_it_is_never_fixed(correct):
    with pytest.raises(InputError, match="checked but not fixed"):
        correct("a.pdf", pdf(text("有问提。")))


@pytest.mark.parametrize("name", ["a.docx", "a.xlsx", "a.pptx", "a.pdf"])
def test_without_the_extra_each_type_says_to_install_it(monkeypatch, name):
    readers = tuple(
        f"spacy_cspell.formats.{each}" for each in ["word", "excel", "power", "pdf", "office"]
    )
    for module in [module for module in sys.modules if module.startswith(readers)]:
        monkeypatch.delitem(sys.modules, module)
    for library in ("lxml", "pypdfium2"):
        monkeypatch.setitem(sys.modules, library, None)
    with pytest.raises(InputError, match=r'pip install "\.\[formats\]"'):
        read_prose(name, b"")
