import io
import zipfile

import docx
import pytest
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, nsmap
from lxml import etree

from spacy_cspell import InputError
from spacy_cspell.formats import limits
from spacy_cspell.formats.blocks import read_prose

W = {"w": nsmap["w"]}
BODY = "word/document.xml"
MC = 'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'


def run(text):
    return f"<w:r><w:t>{text}</w:t></w:r>"


def saved(document):
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def with_paragraph(xml):
    document = docx.Document()
    document.element.body.insert(0, parse_xml(f"<w:p {nsdecls('w')} {MC}>{xml}</w:p>"))
    return saved(document)


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(contents):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return file.getvalue()


def find(data, path, part=BODY):
    return etree.fromstring(parts(data)[part]).xpath(path, namespaces=W)


def rejected(data):
    """Return the body's text once our tracked changes are rejected."""
    ours = "ancestor::w:ins[@w:author='spacy-cspell']"
    return "".join(find(data, f"//w:t[not({ours})]/text() | //w:delText/text()"))


@pytest.fixture(scope="module")
def essay():
    document = docx.Document()
    paragraph = document.add_paragraph("我们")
    paragraph.add_run("都因").bold = True
    paragraph.add_run("该去，\t你也因该去。").italic = True
    document.add_table(1, 2).cell(0, 1).text = "表里因该"
    document.sections[0].header.paragraphs[0].text = "页眉因该"
    document.sections[0].footer.paragraphs[0].text = "页脚无误"
    note = f'<w:footnote w:id="1"><w:p>{run("脚注因该")}</w:p></w:footnote>'
    footnotes = Part(
        PackURI("/word/footnotes.xml"),
        "application/vnd.openxmlformats-officedocument.wordprocessingml.footnotes+xml",
        f"<w:footnotes {nsdecls('w')}>{note}</w:footnotes>".encode(),
    )
    document.part.relate_to(footnotes, f"{nsmap['r']}/footnotes")
    return saved(document)


def test_reads_the_body_tables_headers_and_footnotes(essay):
    expected = "我们都因该去，\t你也因该去。\n\n表里因该\n页眉因该\n页脚无误\n脚注因该\n"
    assert read_prose("a.docx", essay) == expected


def test_fixing_changes_only_the_wrong_characters(correct, essay):
    before, after = parts(essay), parts(correct("a.docx", essay))
    assert list(after) == list(before)
    changed = {name for name in before if before[name] != after[name]}
    assert changed == {BODY, "word/header1.xml", "word/footnotes.xml"}
    for name in changed:
        expected = etree.fromstring(before[name].replace("因".encode(), "应".encode()))
        assert etree.tostring(etree.fromstring(after[name])) == etree.tostring(expected)


@pytest.mark.parametrize("track_changes", [False, True])
def test_a_clean_document_is_returned_byte_for_byte(correct, essay, track_changes):
    assert correct("a.docx", essay, "没有的词", track_changes=track_changes) == essay


def test_tracked_changes_keep_formatting_and_carry_comments(correct, essay):
    fixed = correct("a.docx", essay, track_changes=True)
    assert read_prose("a.docx", fixed) == read_prose("a.docx", essay).replace("因", "应")
    assert rejected(fixed) == rejected(essay)
    assert find(fixed, "//w:ins/w:r[w:rPr/w:b]/w:t/text()") == ["应"]
    assert find(fixed, "//w:del/w:r[w:rPr/w:i]/w:delText/text()") == ["因"]
    comments = list(docx.Document(io.BytesIO(fixed)).comments)
    assert [(c.author, c.text) for c in comments] == [("spacy-cspell", "写错了。")] * 3
    for mark in ("commentRangeStart", "commentRangeEnd", "commentReference"):
        assert find(fixed, f"//w:{mark}/@w:id") == [str(c.comment_id) for c in comments]
    assert find(fixed, "//w:ins//w:t/text() | //w:commentReference", "word/header1.xml") == ["应"]


@pytest.mark.parametrize("track_changes", [False, True])
@pytest.mark.parametrize(
    ("wrong", "right", "expected"),
    [
        ("乙丙", "一二三", "甲一二三丁"),
        ("甲乙丙", "一", "一丁"),
        ("乙丙", "", "甲丁"),
        ("(?<=乙)", " 一 ", "甲乙 一 丙丁"),
        ("(?=甲)|(?<=丁)", "一", "一甲乙丙丁一"),
        ("[甲乙丙丁]", "一", "一一一一"),
    ],
)
def test_corrections_of_any_length_cross_runs(correct, wrong, right, expected, track_changes):
    data = with_paragraph(f"{run('甲乙')}<w:hyperlink>{run('丙丁')}</w:hyperlink>")
    fixed = correct("a.docx", data, wrong, right, track_changes=track_changes)
    assert read_prose("a.docx", fixed) == f"{expected}\n"
    assert rejected(fixed) == ("甲乙丙丁" if track_changes else expected)


def test_a_finding_with_no_suggestion_becomes_a_comment(correct):
    data = with_paragraph(run("在二月") + run("三十日去"))
    assert correct("a.docx", data, "二月三十日", None) == data
    fixed = correct("a.docx", data, "二月三十日", None, track_changes=True)
    inside = "//w:t[preceding::w:commentRangeStart and following::w:commentRangeEnd]/text()"
    assert find(fixed, inside) == ["二月", "三十日"]
    assert not find(fixed, "//w:ins | //w:del")


def test_earlier_comments_and_changes_survive(correct):
    theirs = (
        '<w:del w:id="1" w:author="甲"><w:r><w:delText>因该</w:delText></w:r></w:del>'
        f'<w:ins w:id="2" w:author="甲">{run("也因该去")}</w:ins>{run("。")}'
    )
    document = docx.Document(io.BytesIO(with_paragraph(theirs)))
    document.add_comment(document.paragraphs[0].runs[0], "因该改", author="甲")
    fixed = correct("a.docx", saved(document), track_changes=True)
    assert read_prose("a.docx", fixed) == "也应该去。\n"
    assert rejected(fixed) == "因该也因该去。"
    assert not find(fixed, "//w:ins//w:ins")
    ids = find(fixed, "//w:ins/@w:id | //w:del/@w:id | //w:commentReference/@w:id")
    assert len(set(ids)) == len(ids)
    assert [c.text for c in docx.Document(io.BytesIO(fixed)).comments] == ["因该改", "写错了。"]


@pytest.mark.parametrize("track_changes", [False, True])
def test_a_text_box_is_read_once_and_both_its_copies_are_fixed(correct, track_changes):
    box = f"<w:txbxContent><w:p>{run('因该')}</w:p></w:txbxContent>"
    both = f"<mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback>"
    data = with_paragraph(
        f"{run('外')}<w:r><mc:AlternateContent>{both}</mc:AlternateContent></w:r>"
    )
    assert read_prose("a.docx", data) == "外\n因该\n"
    fixed = correct("a.docx", data, track_changes=track_changes)
    assert "".join(find(fixed, "//w:t/text()")) == "外应该应该"


def test_field_codes_and_ruby_readings_are_not_prose():
    ruby = f"<w:ruby><w:rt>{run('yīn')}</w:rt><w:rubyBase>{run('因')}</w:rubyBase></w:ruby>"
    data = with_paragraph(f"<w:r><w:instrText>REF 书签</w:instrText>{ruby}</w:r>{run('该')}")
    assert read_prose("a.docx", data) == "因该\n"


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda data: b"", "not a Word file"),
        (lambda data: data[:2000], "damaged"),
        (lambda data: b"\xd0\xcf\x11\xe0" + data, "password"),
        (lambda data: zipped({"a.txt": "text"}), "no main document"),
        (lambda data: zipped(parts(data) | {BODY: "<w:document"}), "not valid XML"),
        (lambda data: zipped(parts(data) | {BODY: "<!DOCTYPE a []><a/>"}), "DOCTYPE"),
    ],
)
def test_a_broken_file_is_refused_with_its_cause(essay, damage, cause):
    with pytest.raises(InputError, match=cause):
        read_prose("a.docx", damage(essay))


@pytest.mark.parametrize("limit", ["OFFICE_UNPACKED", "OFFICE_XML"])
def test_a_file_that_unpacks_past_a_limit_is_refused(monkeypatch, essay, limit):
    monkeypatch.setattr(limits, limit, 2 * limits.MEGABYTE)
    with pytest.raises(InputError, match="unpacked.*the limit is 2 MB"):
        read_prose("a.docx", zipped(parts(essay) | {BODY: b" " * 3 * limits.MEGABYTE}))


def styled(text, properties):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def field(code, result=None):
    def mark(kind):
        return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'

    code = code if code.startswith("<") else f"<w:r><w:instrText>{code}</w:instrText></w:r>"
    return (
        mark("begin") + code + ("" if result is None else mark("separate") + result) + mark("end")
    )


def control(properties, content):
    return f"<w:sdt><w:sdtPr>{properties}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>"


def style(name, properties="", based_on=None, kind="character", default=0):
    parent = f'<w:basedOn w:val="{based_on}"/>' if based_on else ""
    head = f'w:type="{kind}" w:styleId="{name}" w:default="{default}"'
    return f"<w:style {head}>{parent}<w:rPr>{properties}</w:rPr></w:style>"


def prose_with_styles(xml, styles):
    styles = f"<w:styles {nsdecls('w')}>{styles}</w:styles>"
    return read_prose("a.docx", zipped(parts(with_paragraph(xml)) | {"word/styles.xml": styles}))


JAPANESE = '<w:lang w:eastAsia="ja-JP"/>'
JAPANESE_BY_DEFAULT = (
    f"<w:docDefaults><w:rPrDefault><w:rPr>{JAPANESE}</w:rPr></w:rPrDefault></w:docDefaults>"
)


@pytest.mark.parametrize(
    ("between", "shown"),
    [
        ('<w:r><w:pict><shape style="width:9pt"/></w:pict></w:r>', "X"),
        ('<w:r><w:pict><shape style="position:absolute;width:9pt"/></w:pict></w:r>', ""),
        ("<w:r><w:object/></w:r>", "X"),
        ("<w:r><w:pgNum/></w:r>", "X"),
        (field(r"EQ \f(1,2)"), "X"),
        (field(r"eq \o\ac(○,印)", ""), "X"),
        (field("SYMBOL 183"), "X"),
        (field("FORMCHECKBOX"), "X"),
        (field("MACROBUTTON NoMacro 单击此处"), "X"),
        (r'<w:fldSimple w:instr="EQ \r(2)"/>', "X"),
        (field(r'EQ \* jc2 \* "Font:宋体" \* hps10 \o\ad(\s\up 9(shū),书)'), "书"),
        (field('XE "索引"'), ""),
        (field("REF a", run("图一")), "图一"),
        (f'<w:fldSimple w:instr="REF a">{run("图一")}</w:fldSimple>', "图一"),
        (field(field("MERGEFIELD a", run("条件")), run("结果")), "结果"),
        (styled("答案", "<w:vanish/>"), ""),
        (styled("答案", '<w:vanish w:val="0"/>'), "答案"),
        ("<w:r><w:rPr><w:vanish/></w:rPr><w:br/><w:object/></w:r>", ""),
        (styled("答案", "<w:rPrChange><w:rPr><w:vanish/></w:rPr></w:rPrChange>"), "答案"),
        (styled("因", "<w:noProof/>") + styled("该", "<w:noProof/>"), "X"),
        (control('<w:lock w:val="contentLocked"/>', run("因该")), "X"),
        (control('<w:lock w:val="sdtContentLocked"/>', control("", run("因该"))), "X"),
        (control('<w:lock w:val="sdtLocked"/>', run("因该")), "因该"),
        (control("<w:showingPlcHdr/>", run("单击此处")), "X"),
        (styled("設置場所", JAPANESE), "X"),
        (styled("図書館", '<w:lang w:val="ja-JP"/>'), "X"),
        (styled("我们因该", JAPANESE), "我们因该"),
    ],
)
def test_a_line_is_read_as_it_shows(between, shown):
    assert read_prose("a.docx", with_paragraph(run("的") + between + run("的"))) == f"的{shown}的\n"


@pytest.mark.parametrize(
    ("paragraph_style", "properties", "expected"),
    [
        ("Plain", '<w:rStyle w:val="Answer"/>', ""),
        ("Plain", '<w:rStyle w:val="Answer"/><w:vanish w:val="false"/>', "設置"),
        ("Secret", "", ""),
        ("Secret", '<w:rStyle w:val="Answer"/>', "設置"),
        ("Code", "", "X"),
        ("Code", '<w:noProof w:val="0"/>', "設置"),
        ("Nihongo", "", "X"),
        ("Nihongo", '<w:lang w:eastAsia="zh-TW"/>', "設置"),
        ("Loop", "", "設置"),
    ],
)
def test_styles_hide_text_and_keep_it_from_proofing(paragraph_style, properties, expected):
    styles = style("Hidden", "<w:vanish/>") + style("Answer", based_on="Hidden")
    own = {"Plain": "", "Secret": "<w:vanish/>", "Code": "<w:noProof/>", "Nihongo": JAPANESE}
    styles += "".join(style(name, each, kind="paragraph") for name, each in own.items())
    styles += style("Loop", based_on="Loop", kind="paragraph")
    xml = f'<w:pPr><w:pStyle w:val="{paragraph_style}"/></w:pPr>{styled("設置", properties)}'
    assert prose_with_styles(xml, styles) == f"{expected}\n"


@pytest.mark.parametrize(
    "styles", [JAPANESE_BY_DEFAULT, style("Normal", JAPANESE, kind="paragraph", default=1)]
)
def test_japanese_by_default_counts_only_in_a_japanese_document(styles):
    assert prose_with_styles(run("我們因該出發"), styles) == "我們因該出發\n"
    assert prose_with_styles(run("設置場所") + run("について"), styles) == "Xについて\n"


def test_a_japanese_column_is_skipped(correct):
    document = docx.Document()
    table = document.add_table(2, 2)
    for cell, text in zip(table._cells, ["中文", "日本語", "问提", "問提"], strict=True):
        cell.text = text
    assert read_prose("a.docx", saved(document)) == "中文\nX\n问提\nX\n"


@pytest.mark.parametrize("track_changes", [False, True])
@pytest.mark.parametrize(
    ("properties", "cause"),
    [('<w:dataBinding w:xpath="/a"/>', "data-bound"), ("<w:dropDownList/>", "drop-down")],
)
def test_a_correction_that_would_not_last_is_named_and_left(
    correct, properties, cause, track_changes
):
    data = with_paragraph(control(properties, run("因该")))
    with pytest.raises(InputError, match=f"“因该” to “应该”.*{cause}"):
        correct("a.docx", data, track_changes=track_changes)


def test_a_correction_leaves_hidden_text_inside_its_word(correct):
    data = with_paragraph(run("问") + styled("提示", "<w:vanish/>") + run("提"))
    assert find(correct("a.docx", data, "问提", "问题"), "//w:t/text()") == ["问", "提示", "题"]


def test_a_data_bound_control_gets_no_comment(correct):
    data = with_paragraph(control('<w:dataBinding w:xpath="/a"/>', run("二月三十日")))
    assert correct("a.docx", data, "二月三十日", None, track_changes=True) == data
