import datetime

import openpyxl
import pytest
from openpyxl.styles import Font

from spacy_cspell import ConfigError
from spacy_cspell.user.word_lists import parse_allow, parse_rules, parse_terms


@pytest.fixture
def saved(tmp_path):
    def save(change=lambda book: None, **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        change(book)
        book.save(tmp_path / "list.xlsx")
        return tmp_path / "list.xlsx"

    return save


def test_one_workbook_serves_all_three_lists(saved):
    def change(book):
        book["用词"].merge_cells("C4:C5")
        book["用词"]["C7"].font = book["用词"]["D7"].font = Font(strike=True)
        book["旧表"].sheet_state = "hidden"

    path = saved(
        change,
        填写说明=[["每行一个词", "不要留空"]],
        用词=[
            ["用词规范"],
            [],
            [None, "序号", "推荐用词", "禁用词", "备注"],
            [None, 1, "安装", "按装", '同音，\n见 "附录" # 3'],
            [None, 2, None, "安庄"],
            [None, 3, "Android 12", "安卓十二\n安桌十二"],
            [None, 4, "部署", "布署"],
            [None, 5, 12306, "幺二三零六"],
        ],
        旧表=[["错误", "正确"], ["以经", "已经"]],
    )
    assert parse_rules(path) == {
        **dict.fromkeys(["按装", "安庄"], "安装"),
        **dict.fromkeys(["安卓十二", "安桌十二"], "Android 12"),
        "幺二三零六": "12306",
    }
    assert set(parse_terms(path)) == {"安装", "Android 12", "12306"}
    assert set(parse_allow(path)) == {"用词规范", "安装", "Android 12", "12306"}


def test_a_sheet_needs_no_heading_if_its_columns_are_plain(saved):
    rows = [[1, "Nova Pad", "NovaPad 10"], [2, "按装", "安装"]]
    assert parse_rules(saved(甲=rows)) == {"Nova Pad": "NovaPad 10", "按装": "安装"}
    path = saved(人名=[["林瑾舟"], ["麒麟 9000"]], 禁用词=[["林锦舟"]])
    assert parse_terms(path) == parse_allow(path) == ["林瑾舟", "麒麟 9000"]


@pytest.mark.parametrize(
    "sheets",
    [
        {"甲": [["布署 → 部署"], ["按装 安装"]]},
        {"甲": [["布署 → 部署"], ["按装,安装"]]},
        {"甲": [["导出于 三月"], ["布署 → 部署"]], "乙": [["按装", "安装"]]},
        {
            "甲": [
                ["序号", "用词"],
                [None, "正确", "错误"],
                [1, "安装", "按装"],
                [2, "部署", "布署"],
            ]
        },
    ],
    ids=["spaces in a cell", "a comma in a cell", "a remark", "two rows of headings"],
)
def test_reads_rules_as_sheets_lay_them_out(saved, sheets):
    assert parse_rules(saved(**sheets)) == {"按装": "安装", "布署": "部署"}


@pytest.mark.parametrize("parse", [parse_rules, parse_terms])
def test_refuses_columns_that_nothing_names(saved, parse):
    with pytest.raises(ConfigError, match="sheet 甲, row 1.*Known headings"):
        parse(saved(甲=[["按装", "安装", "安置"]]))


def test_a_date_is_not_read_as_its_serial_number(saved):
    with pytest.raises(ConfigError, match="row 2.*no right form"):
        parse_rules(saved(甲=[["错误", "正确"], ["元旦", datetime.date(2025, 1, 1)]]))


def test_refuses_a_damaged_workbook(write):
    with pytest.raises(ConfigError, match=r"`terms` file .*a\.xlsx.*damaged"):
        parse_terms(write("a.xlsx", "林瑾舟"))
