import io

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font, Protection
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from spacy_cspell import Checker, InputError
from spacy_cspell.formats import limits
from spacy_cspell.formats.blocks import read_prose

SHEET, STRINGS, BOOK = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/workbook.xml"


def book(prepare=None, **cells):
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    sheet.title = "数据 1"
    for address, value in cells.items():
        sheet[address] = value
    if prepare:
        prepare(sheet)
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def values(data, **options):
    sheet = openpyxl.load_workbook(io.BytesIO(data), **options).active
    return {c.coordinate: c.value for row in sheet.iter_rows() for c in row if c.value is not None}


@pytest.fixture
def with_rows(archive):
    """Return a function that makes a workbook from the XML of its rows and shared strings."""

    def with_rows(rows, *strings):
        parts = archive(book())
        namespace = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
        table = "".join(f"<si>{string}</si>" for string in strings)
        parts[SHEET] = f"<worksheet {namespace}><sheetData>{rows}</sheetData></worksheet>".encode()
        parts[STRINGS] = f'<sst {namespace} uniqueCount="{len(strings)}">{table}</sst>'.encode()
        kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
        if kind.encode() not in parts["[Content_Types].xml"]:
            entry = f'<Override PartName="/{STRINGS}" ContentType="{kind}"/>'
            parts.replace("[Content_Types].xml", "</Types>", f"{entry}</Types>")
            kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
            link = f'<Relationship Id="s" Type="{kind}/sharedStrings" Target="/{STRINGS}"/>'
            parts.replace("xl/_rels/workbook.xml.rels", "</Rel", f"{link}</Rel")
        return parts

    return with_rows


def test_findings_are_placed_by_sheet_and_cell(places):
    def more(sheet):
        sheet["A1"].comment = Comment("有问提", "甲")
        sheet.parent.create_sheet("二")["AB9"] = "有问提"
        hidden = sheet.parent.create_sheet("三")
        hidden["A1"], hidden.sheet_state = "因该", "hidden"

    assert places("xlsx", book(more, C2="我们因该去", A3=5)) == [
        ("数据 1!C2", 2, 3),
        ("the note on 数据 1!A1", 1, 1),
        ("二!AB9", 9, 28),
    ]


def test_a_shared_string_is_corrected_where_it_is(with_rows, fixed):
    parts = with_rows('<row><c t="s"><v>0</v></c><c t="s"><v>0</v></c></row>', "<t>因该去</t>")
    data, _ = fixed("xlsx", parts.zipped())
    assert values(data) == {"A1": "应该去", "B1": "应该去"}
    assert parts.changed_in(data) == {STRINGS}


def test_an_inline_string_is_corrected_in_its_sheet(with_rows, fixed):
    parts = with_rows('<row r="2"><c r="B2" t="inlineStr"><is><t>因该去</t></is></c></row>')
    data, _ = fixed("xlsx", parts.zipped())
    assert values(data) == {"B2": "应该去"}
    assert parts.changed_in(data) == {SHEET}


def test_a_clean_workbook_is_returned_byte_for_byte(fixed):
    data = book(A1="没有错", B1='="因该"')
    assert fixed("xlsx", data) == (data, [])


def test_rich_text_keeps_its_runs(fixed):
    data, _ = fixed(
        "xlsx", book(A1=CellRichText("有问", TextBlock(InlineFont(b=True), "提 "), "吗"))
    )
    plain, bold, last = values(data, rich_text=True)["A1"]
    assert (plain, bold.text, bold.font.b, last) == ("有问", "题 ", True, "吗")


def test_line_ends_and_escapes_part_words_and_stay(with_rows, fixed, archive):
    text = "原因\n该_x000D_\n因该_x0009_问提"
    data, _ = fixed(
        "xlsx", with_rows('<row><c t="s"><v>0</v></c></row>', f"<t>{text}</t>").zipped()
    )
    assert "原因\n该_x000D_\n应该_x0009_问题" in archive(data)[STRINGS].decode()


def test_a_japanese_column_keeps_a_string_that_it_shares(with_rows, correct, archive):
    cell = '<c t="s"><v>{}</v></c>'.format
    rows = f"<row>{cell(0)}</row><row>{cell(1)}{cell(2)}</row><row>{cell(3)}{cell(3)}</row>"
    strings = (f"<t>{text}</t>" for text in ("对照表", "中文", "ja", "不具合問提"))
    parts = with_rows(rows, *strings)
    data = correct("a.xlsx", parts.zipped(), "問提", "問題")
    assert (values(data)["A3"], values(data)["B3"]) == ("不具合問題", "不具合問提")
    assert b'uniqueCount="5"' in archive(data)[STRINGS]


def test_a_translation_table_keeps_both_scripts(checked):
    cells = {"A1": "zh-CN", "B1": "zh-TW", "A2": "设置", "B2": "請開啟這個視窗並設置選項"}
    passage, _ = checked("xlsx", book(**cells))
    assert {tag for _, _, tag in passage.prose.languages} == {"zh-Hans", "zh-Hant"}
    assert not passage.check(Checker(kinds=["script"]))


def test_a_cell_with_a_reading_in_kana_is_japanese(with_rows):
    string = '<t>設置</t><rPh sb="0" eb="2"><t>セッチ</t></rPh>'
    assert (
        read_prose("a.xlsx", with_rows('<row><c t="s"><v>0</v></c></row>', string).zipped()) == ""
    )


def test_what_a_formula_fills_is_not_read():
    data = book(A1=ArrayFormula("A1:A2", '={"因该";"问提"}'), A2="问提", A3="正文")
    assert read_prose("a.xlsm", data) == "正文\n"


@pytest.mark.parametrize(
    ("formula", "kept"),
    [
        ('=A1&"问提"', ""),
        ('=IF(A1="","因该",LEN(A1))', ""),
        ("=COUNTA(A:B)", ""),
        ('=COUNTIFS(A:A,"完成",B:B,"是")', ""),
        ('=IF(A1="甲因该",1,0)', "A1"),
        ('=IF(A1="甲应该",1,0)', "A1"),
        ('=COUNTIF(A:A,"<>甲因该")', "A1"),
        ('=COUNTIF(A:B,"*问提*")', "B1 B2"),
        ('=ISNUMBER(SEARCH("因该",A2))', "A1 A2"),
        ("=A1=B2", "A1 B2"),
        ("=VLOOKUP(D9,$A$1:$B$2,2,FALSE)", "A1 A2"),
        ("=HLOOKUP(D9,A1:B2,2,0)", "A1 B1"),
        ("=INDEX(A:A,MATCH(D9,'数据 1'!B:B,0))", "B1 B2"),
        ("=_xlfn.XLOOKUP(D9,名单,B1:B2)", "A1 A2"),
        ("=SUMIFS(B:B,A2:A5,D9)", "A2"),
        ("=MATCH(D9,C1:C2,0)", "A2 B2"),
        ('=INDIRECT(B1&"!A1")', "B1"),
        ("=MATCH(D9,别处!A:A,0)", ""),
    ],
)
def test_what_a_formula_compares_or_looks_up_is_named_and_left(fixed, formula, kept):
    def name(sheet):
        sheet.parent.defined_names["名单"] = DefinedName("名单", attr_text="'数据 1'!$A$1:$A$2")

    texts = {"A1": "甲因该", "B1": "乙问提", "A2": "丙因该", "B2": "丁问提"}
    data, problems = fixed("xlsx", book(name, **texts, C2="=A2&B2", E5=formula))
    after = values(data)
    assert [cell for cell in texts if after[cell] == texts[cell]] == [
        cell for cell in texts if cell in kept
    ]
    assert after["E5"] == formula
    assert len(problems) == len(kept.split())
    assert all(f"in 数据 1!{cell}, a formula" in " ".join(problems) for cell in kept.split())


def test_a_shared_formula_compares_every_row_that_it_fills(with_rows, fixed):
    cell = '<c t="inlineStr"><is><t>{}因该</t></is></c>'.format
    rows = (
        f'<row>{cell("甲")}<c r="B1"><f t="shared" ref="B1:B2" si="0">A1=$D$1</f></c></row>'
        f'<row>{cell("乙")}<c r="B2"><f t="shared" si="0"/></c></row><row>{cell("丙")}</row>'
    )
    after = values(fixed("xlsx", with_rows(rows).zipped())[0])
    assert [after["A1"], after["A2"], after["A3"]] == ["甲因该", "乙因该", "丙应该"]


def test_a_table_keeps_its_column_names_and_its_keys(fixed):
    cells = {
        "A1": "问提",
        "B1": "说明",
        "A2": "甲因该",
        "B2": "乙因该",
        "D1": "=MATCH(E1,表[问提],0)",
    }
    data, problems = fixed(
        "xlsx", book(lambda s: s.add_table(Table(displayName="表", ref="A1:B2")), **cells)
    )
    assert values(data) == cells | {"B2": "乙应该"}
    assert "names a table's column" in problems[0]


@pytest.mark.parametrize(
    "rule",
    [
        lambda s: s.add_data_validation(DataValidation("list", '"因该,不该"', sqref="A1")),
        lambda s: s.add_data_validation(DataValidation("list", "$A$1:$A$1", sqref="C1:C9")),
        lambda s: s.conditional_formatting.add("A1", CellIsRule("equal", ['"因该"'])),
        lambda s: (
            setattr(s.auto_filter, "ref", "A1:A2"),
            s.auto_filter.add_filter_column(0, ["因该"]),
        ),
    ],
)
def test_what_a_list_a_format_or_a_filter_matches_is_left(fixed, rule):
    data, problems = fixed("xlsx", book(rule, A1="因该", A2="有问提"))
    assert (values(data), len(problems)) == ({"A1": "因该", "A2": "有问题"}, 1)


def test_a_protected_sheet_is_fixed_only_where_it_is_unlocked(fixed):
    def protect(sheet):
        sheet.protection.sheet = True
        sheet["A2"].protection = Protection(locked=False)

    data, problems = fixed("xlsx", book(protect, A1="因该", A2="问提"))
    assert values(data) == {"A1": "因该", "A2": "问题"}
    assert problems[0].endswith("in 数据 1!A1, the cell is locked.")


@pytest.mark.parametrize(("formula", "is_stale"), [("=A1", True), ("=A9", False)])
def test_stored_results_are_renewed_only_if_they_go_stale(archive, fixed, formula, is_stale):
    parts = archive(book(A1="因该", B1=formula)).replace(BOOK, 'fullCalcOnLoad="1"', "")
    data, _ = fixed("xlsx", parts.zipped())
    assert (BOOK in parts.changed_in(data)) == is_stale
    assert (b'fullCalcOnLoad="1"' in archive(data)[BOOK]) == is_stale


def test_a_broken_workbook_is_refused_with_its_cause(with_rows):
    for data, cause in [
        (b"text", "not an Excel file"),
        (b"\xd0\xcf\x11\xe0", r"password, or is an old \.xls"),
        (with_rows('<row><c t="s"><v>7</v></c></row>').zipped(), "damaged"),
        (with_rows("<row>").zipped(), "not valid XML"),
        (with_rows("").replace(BOOK, 'r:id="rId1"', 'r:id="none"').zipped(), "missing"),
    ]:
        with pytest.raises(InputError, match=cause):
            read_prose("a.xlsx", data)


def test_one_string_shown_past_the_limit_is_refused(monkeypatch, with_rows):
    monkeypatch.setattr(limits, "DOCUMENT_TEXT", 10_000)
    parts = with_rows('<row><c t="s"><v>0</v></c></row>' * 50, f"<t>{'字' * 1000}</t>")
    with pytest.raises(InputError, match="too much text: the limit is 10,000"):
        read_prose("a.xlsx", parts.zipped())


def test_struck_out_text_is_held(checked):
    def strike(sheet):
        sheet["A1"].font = Font(strike=True)

    rich = CellRichText(TextBlock(InlineFont(strike=True), "因该"), "，因该")
    _, findings = checked("xlsx", book(strike, A1="因该", A2=rich))
    assert [finding.confidence < 0.75 for finding in findings] == [True, True, False]


@pytest.mark.parametrize(
    ("attributes", "is_locked"),
    [
        ('reservationPassword="CC3D"', True),
        ('algorithmName="SHA-512" hashValue="AAAA"', True),
        ('readOnlyRecommended="1"', False),
    ],
)
def test_a_password_to_modify_is_obeyed(archive, fixed, attributes, is_locked):
    sharing = f"<fileSharing {attributes}/><workbookPr"
    data = archive(book(A1="因该")).replace(BOOK, "<workbookPr", sharing).zipped()
    result, problems = fixed("xlsx", data)
    assert (result == data, "password" in "".join(problems)) == (is_locked, is_locked)


def test_a_signature_is_known_by_its_relationship(archive, fixed):
    kind = "http://schemas.openxmlformats.org/package/2006/relationships/digital-signature/origin"
    link = f'<Relationship Id="s" Type="{kind}" Target="/seal/origin.psdsor"/></Rel'
    data = archive(book(A1="因该")).replace("_rels/.rels", "</Rel", link).zipped()
    result, [problem] = fixed("xlsx", data)
    assert result == data and "signed" in problem


@pytest.mark.parametrize(
    "formula", ['=VLOOKUP(D1,INDIRECT("A:B"),2,0)', "=MATCH(D1,INDIRECT(F1),0)"]
)
def test_a_key_that_is_looked_up_in_a_range_worked_out_stays(fixed, formula):
    data = book(A1="因该", B1="有问提", D1="因该", E1=formula)
    assert values(fixed("xlsx", data)[0]) == {**values(data), "B1": "有问题"}


def test_a_choice_from_a_list_worked_out_stays(fixed):
    def validate(sheet):
        sheet.add_data_validation(DataValidation("list", formula1="INDIRECT(F1)", sqref="D1"))

    data = book(validate, A1="因该", B1="有问提", D1="因该")
    assert values(fixed("xlsx", data)[0]) == {**values(data), "B1": "有问题"}
