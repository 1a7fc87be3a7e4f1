import io

import pptx
import pytest
from pptx.chart.data import CategoryChartData
from pptx.enum.chart import XL_CHART_TYPE
from pptx.opc.package import Part
from pptx.opc.packuri import PackURI
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls

from spacy_cspell import InputError
from spacy_cspell.formats.blocks import read_prose

BOX = (0, 0, 1_000_000, 1_000_000)


def deck(*fillers):
    """Make a presentation, with a function to fill each slide."""
    presentation = pptx.Presentation()
    for fill in fillers:
        fill(presentation.slides.add_slide(presentation.slide_layouts[6]))
    file = io.BytesIO()
    presentation.save(file)
    return file.getvalue()


def run(text, attributes=""):
    return f"<a:r><a:rPr {attributes}/><a:t>{text}</a:t></a:r>"


def paragraph(xml):
    def fill(slide):
        body = slide.shapes.add_textbox(*BOX).text_frame._txBody
        body.append(parse_xml(f"<a:p {nsdecls('a')}>{xml}</a:p>"))

    return fill


def table(*texts):
    def fill(slide):
        cells = slide.shapes.add_table(len(texts) // 2, 2, *BOX).table.iter_cells()
        for cell, text in zip(cells, texts, strict=True):
            cell.text = text

    return fill


def rich_slide(slide):
    slide.shapes.add_group_shape().shapes.add_textbox(*BOX).text = "组里因该"
    table("项目", "表里问提")(slide)
    numbers = CategoryChartData()
    numbers.categories = ["因该"]
    numbers.add_series("问提", [1])
    chart = slide.shapes.add_chart(XL_CHART_TYPE.PIE, *BOX, numbers).chart
    chart.chart_title.text_frame.text = "图题因该"
    slide.notes_slide.notes_text_frame.text = "备注因该"


def test_reads_groups_tables_chart_titles_and_notes(places):
    data = deck(paragraph(run("无误")), rich_slide)
    assert read_prose("a.pptx", data) == "无误\n组里因该\n项目\n表里问提\n图题因该\n备注因该\n"
    found = [place[:2] for place in places("pptx", data)]
    assert found == [("slide 2", 2)] * 3 + [("the notes of slide 2", 2)]


def test_slides_are_counted_as_they_are_shown(archive, places):
    parts = archive(deck(paragraph(run("因该")), paragraph(run("无误"))))
    for old, new in [("slide1.", "other."), ("slide2.", "slide1."), ("other.", "slide2.")]:
        parts.replace("ppt/_rels/presentation.xml.rels", old, new)
    assert places("pptx", parts.zipped()) == [("slide 2", 2, 1)]


def test_fixing_writes_only_the_parts_with_a_correction(archive, fixed):
    before = deck(paragraph(run("无误")), rich_slide)
    data, problems = fixed("pptx", before)
    assert read_prose("a.pptx", data) == "无误\n组里应该\n项目\n表里问题\n图题应该\n备注应该\n"
    changed = {name.split("/")[1] for name in archive(before).changed_in(data)}
    assert (changed, problems) == ({"slides", "charts", "notesSlides"}, [])
    assert "ppt/slides/slide1.xml" not in archive(before).changed_in(data)


def test_each_character_keeps_its_run(archive, fixed):
    data, _ = fixed("pptx", deck(paragraph(run("有问") + run("提 ", 'b="1"'))))
    runs = pptx.Presentation(io.BytesIO(data)).slides[0].shapes[0].text_frame.paragraphs[1].runs
    assert [(r.text, r.font.bold) for r in runs] == [("有问", None), ("题 ", True)]
    assert b"xml:space" not in archive(data)["ppt/slides/slide1.xml"]


@pytest.mark.parametrize(
    ("between", "shown"),
    [
        ("<a:br/>", "\n"),
        ('<a:fld type="slidenum"><a:t>3</a:t></a:fld>', "X"),
        (run("因该", 'noProof="1"'), "X"),
        (run("設置場所", 'lang="ja-JP"'), "X"),
        (run("設置場所", 'lang="zh-TW" altLang="ja-JP"'), "設置場所"),
        (run("我们因该", 'lang="ja-JP"'), "我们因该"),
    ],
)
def test_a_line_is_read_as_it_shows(between, shown):
    assert (
        read_prose("a.pptx", deck(paragraph(run("的") + between + run("的")))) == f"的{shown}的\n"
    )


def test_a_japanese_column_is_skipped():
    assert read_prose("a.pptx", deck(table("中文", "日本語", "设置", "設置"))) == "中文\n设置\n"


def test_smartart_is_read_once_and_its_picture_is_fixed_too(archive, fixed):
    def smartart(slide):
        xml = f"<root {nsdecls('a')}><a:p>{run('因该')}</a:p></root>".encode()
        for kind in ("diagramData", "diagramDrawing"):
            part = Part(PackURI(f"/ppt/{kind}.xml"), "application/xml", slide.part.package, xml)
            slide.part.relate_to(part, f"http://schemas.example/relationships/{kind}")

    data = deck(smartart)
    assert read_prose("a.pptx", data) == "因该\n"
    parts = archive(fixed("pptx", data)[0])
    assert "应该".encode() in parts["ppt/diagramData.xml"]
    assert parts["ppt/diagramData.xml"] == parts["ppt/diagramDrawing.xml"]


def test_a_file_of_another_program_is_refused():
    with pytest.raises(InputError, match="not an Excel file: it has no main workbook"):
        read_prose("a.xlsx", deck())


def test_a_sentence_is_read_through_a_line_break(fixed):
    data, _ = fixed("pptx", deck(paragraph(f"{run('我们都觉得因')}<a:br/>{run('该早点出发。')}")))
    assert read_prose("a.pptx", data) == "我们都觉得应\n该早点出发。\n"


def test_struck_out_text_is_held(checked):
    slide = paragraph(run("因该", 'strike="sngStrike"') + run("因该", 'strike="noStrike"'))
    assert [f.confidence < 0.75 for f in checked("pptx", deck(slide))[1]] == [True, False]


def test_a_password_to_modify_is_obeyed(archive, fixed):
    parts = archive(deck(paragraph(run("我们因该去"))))
    verifier = '<p:modifyVerifier hashData="AAAA"/></p:presentation>'
    data = parts.replace("ppt/presentation.xml", "</p:presentation>", verifier).zipped()
    result, [problem] = fixed("pptx", data)
    assert result == data and "password" in problem
