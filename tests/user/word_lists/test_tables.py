import pytest

from spacy_cspell import ConfigError
from spacy_cspell.user.word_lists import parse_allow, parse_rules, parse_terms

RULES = {"按装": "安装", "布署": "部署"}
TERMS = ["松涛数据", "屏溪书局"]


@pytest.mark.parametrize(
    "heading",
    [
        *("建议用词,避免用词", "正,误", "正確寫法,常見錯誤", "規範詞形,異形詞", "改为,原文"),
        *("Preferred term,Do not use", "Correct,Incorrect", "new,old", "Do,Don't", "好词,坏词"),
        *("✅ 推荐,❌ 不推荐", "正确写法（必填）,错误写法（必填）", "正确 Right,错误 Wrong"),
        *("术语,学生易错写法", "替换为,词语", "修改后,修改前", "✅,❌", "应使用,不要这样写"),
    ],
)
@pytest.mark.parametrize("delimiter", [",", "\t", "，", " | "])
def test_a_heading_holds_in_either_order(write, heading, delimiter):
    rows = [heading.split(","), ["安装", "按装"], ["部署", "布署"]]
    for step in (1, -1):
        text = "\n".join(delimiter.join(row[::step]) for row in rows)
        assert parse_rules(write("a.txt", text)) == RULES


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", "#,备注,正确,错误\n1,同音,安装,按装\n2,,部署,布署\n3,没有错例,配置,\n"),
        ("a.csv", "用词规范,,\n制表：编辑部,日期：三月,\n正确,错误,\n安装,按装,\n部署,布署,\n"),
        ("a.csv", "错误,正确,错误,正确\n按装,安装,布署,部署\n"),
        ("a.csv", "错误,正确\n按装,安装\n\n推荐,禁用\n部署,布署\n"),
        ("a.csv", "正确,错误一例,易错写法,禁用词\n安装,x,按装,\n部署,x,无,布署\n"),
        ("a.csv", "1,按装,安装\n2,布署,部署\n"),
        ("a.csv", "错误,修改建议\n按装,改为“安装”\n布署,部署\n"),
        ("a.txt", "正确 错误 备注\n安装 按装 同音\n部署 布署\n"),
        ("a.txt", "正确 → 错误\n安装 → 按装\n部署→布署\n"),
        ("a.txt", "1. 按装 安装\n2、布署→部署（常见）\n"),
        ("a.txt", "（一）“按装”→“安装”\n• 布署 → 部署：同音字。\n"),
        (
            "a.md",
            "---\ntitle: 用词\n---\n# 错别字\n\n照改。\n\n- `按装` → **安装**\n- 布署 -> 部署；",
        ),
        (
            "a.md",
            "版本 2\n\n| 正 | 误 |\n|:-:|--|\n| **安装** | 按装 |\n\n- 每月 更新\n- 布署 → 部署",
        ),
        ("a.txt", "错误 | 正确\n--- | ---\n按装 | 安装\n布署 | 部署\n~~以经~~ | ~~已经~~\n"),
        ("a.txt", "用词规范,,\n,,\n错误,正确,备注\n按装,安装,常见\n布署,部署,\n"),
        ("a.txt", "用词规范 2024\t\n正确\t错误\n安装\t按装\n部署\t布署\n"),
        ("a.txt", '按装,安装,"常见，\r\n例如 ""按装好"""\r\n布署,部署,"一\n\n二"\r\n'),
        ("a.txt", '错误\t正确\t备注\n按装\t安装\t"甲\n乙 丙"\n布署\t部署\n'),
        ("a.txt", "// 同音\n按装: 安装\n布署： 部署"),
        ("a.csv", "错误,正确,类型,级别\n按装,安装,错别字,推荐\n布署,部署,,"),
        ("a.csv", "序号,错误,正确\n#REF!,按装,安装\n# 同音\n2,布署,部署"),
    ],
)
def test_reads_rules_as_people_lay_them_out(write, name, text):
    assert parse_rules(write(name, text)) == RULES


@pytest.mark.parametrize(
    ("text", "rules"),
    [
        ("安卓十二 Android 12", {"安卓十二": "Android 12"}),
        ("麒麟九千 麒麟 9000", {"麒麟九千": "麒麟 9000"}),
        ("win11系统 Windows 11", {"win11系统": "Windows 11"}),
        ("办公套件 Office 365\n按装 安装", {"办公套件": "Office 365", "按装": "安装"}),
        ("微信 WeChat 100\n按装 安装 100", {"微信": "WeChat", "按装": "安装"}),
        ("周一 星期一 1", {"周一": "星期一"}),
        ("Nova Pad NovaPad", {"Nova Pad": "NovaPad"}),
        ("正确 错误\nAndroid 12 安卓十二", {"安卓十二": "Android 12"}),
        ("错误,正确\n西红柿、洋柿子,番茄", {"西红柿": "番茄", "洋柿子": "番茄"}),
        ("按装/安庄,安装", {"按装": "安装", "安庄": "安装"}),
        ("京沪,“北京、上海”", {"京沪": "北京、上海"}),
        ("错误,正确\n“北京、上海”,京沪", {"北京、上海": "京沪"}),
        ('错误,正确\n嗯嗯,""', {"嗯嗯": ""}),
        ("名称,正确,错误\n甲,1,2-二氯乙烷,二氯已烷", {"二氯已烷": "1,2-二氯乙烷"}),
        ("正,误\n安装,按装，安庄", {"按装": "安装", "安庄": "安装"}),
        ("美金,美元,常见错误\n按装,安装,常见错误\n布署,部署", RULES | {"美金": "美元"}),
        ("按装 安装\n简称 缩略语\n布署 部署", RULES | {"简称": "缩略语"}),
    ],
)
def test_reads_what_a_rule_means(write, text, rules):
    assert parse_rules(write("a.txt", text)) == rules


@pytest.mark.parametrize("heading", ["", "错误\t正确\n"])
@pytest.mark.parametrize(
    "line",
    [
        *("输入输出\t输入/输出", "IO\t输入/输出", "港澳\t香港、澳门", "和/或\t或", "①\t(1)"),
        *("AI\t人工智能（AI）", "劳动法\t劳动法（试行）", "图(一)\t图（一）", "-\t至"),
        *("(2)班\t（2）班", "1、2月\t1—2月", "「对」\t“对”", "TCPIP\tTCP/IP", "--\t——"),
        *("你好世界\t你好，世界", "公里每小时\t公里/小时", "中、小学\t中小学", "2.4 G\t2.4 GHz"),
    ],
)
def test_marks_that_belong_to_a_rule_stay(write, heading, line):
    assert parse_rules(write("a.txt", heading + line)) == dict([line.split("\t")])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("禁用词,说明\n按装,同音", "line 1.*Known headings.*推荐用词"),
        ("甲方写法,乙方写法\n安装,按装", "line 1.*Known headings"),
        ("产品名称,禁用词\n松涛数据,第一", "line 1.*Known headings"),
        ("| 左 | 右 |\n|---|---|\n| 安装 | 按装 |", "line 1.*Known headings"),
        ("其它,其他/其余", "several right forms"),
        ("错误,正确\n其它,其他、其余", "line 2.*several right forms"),
        ("错误,正确\n登陆（网站）,登录", "line 2.*note on its wrong form"),
        ("错误,正确\n最佳,—", "line 2.*no right form"),
        ("禁用词,建议\n最佳,避免使用", "line 2.*advice"),
        ("微信 WeChat 50", "frequency"),
        ("machine learning 机器学习", "where its wrong form ends"),
        ("按装 - Install", "where its wrong form ends"),
        ('正确 错误\nNova Pad Pro,""', "no wrong form"),
        ("- 按装安装", "not a rule"),
        ("备注,正确,错误\n甲,乙,安装,按装", "line 2.*heading's columns"),
        ("按装\t安\ufffd", "line 1.*lost in saving"),
        ("禁用词,替换为\n最佳,避免使用", "has advice"),
        ("安装，不要写成按装", "has advice"),
        ("最佳,建议删除", "has advice"),
        ("✅安装 ❌按装", "marks its forms"),
        ("wrong\tright\tnote\n因该\t\t常见", "line 2"),
        ("wrong,right,note\n因该,,常见", "line 2"),
        ("\nOur rules,", "line 2"),
        ('因该,应该,"一\n二"\n以经\n', "line 3"),
        ("PK\x03\x04", "not text"),
    ],
)
def test_refuses_rules_that_are_in_doubt(write, text, cause):
    with pytest.raises(ConfigError, match=rf"a\.txt.*{cause}"):
        parse_rules(write("a.txt", text))


@pytest.mark.parametrize(
    "first", ["备住,备注", "错,措", "版本,版次", "献身说法,现身说法", "标淮,标准"]
)
def test_a_first_rule_is_not_taken_for_a_heading(write, first):
    assert parse_rules(write("a.csv", f"{first}\n按装,安装")).keys() == {
        first.split(",")[0],
        "按装",
    }


@pytest.mark.parametrize("parse", [parse_allow, parse_terms])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", "常見誤寫,機構名稱\n松滔数据,松涛数据\n—,屏溪书局\n"),
        (
            "a.csv",
            "No.,Term,Common mistakes\n1,松涛数据,松滔数据\n2,屏溪书局（勿写作平溪，屏西）,\n",
        ),
        ("a.csv", "名称,状态\n松涛数据,启用\n松滔数据,已弃用\n屏溪书局,\n"),
        ("a.md", "# 术语说明\n|术语|\n|-|\n|松涛数据、屏溪书局|\n# 禁用词\n|词语|\n|-|\n|松滔|"),
        ("a.csv", "公司名称\n松涛数据\n屏溪书局\n"),
        ("a.tsv", "词语\t替换为\n松滔数据\t松涛数据\n平溪书局\t屏溪书局\n"),
        ("a.txt", "1、松涛数据\n(2) 屏溪书局（出版社）\n"),
        ("a.txt", "① 松涛数据：一家公司，在北方。\n- 屏溪书局 - 出版社\n"),
        (
            "a.md",
            "# 名称\n\n以下名称不得改动：\n\n* **松涛数据**\n* [屏溪书局](a.md)\n## 禁用词\n- 松滔",
        ),
        ("a.md", "| 误 | 正 |\n|-|-|\n| 松滔数据 | `松涛数据`<br>屏溪书局 |\n<!--\n- 松滔\n-->"),
    ],
)
def test_reads_words_as_people_lay_them_out(write, parse, name, text):
    assert parse(write(name, text)) == TERMS


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("松涛数据（PineData）\n屏溪书局 (出版社)", ["松涛数据", "PineData", "屏溪书局"]),
        ("1 松涛数据\n2 屏溪书局", TERMS),
        ("松涛数据：一家公司，在北方\n屏溪书局: a publisher", TERMS),
        ("机构名称：松涛数据、屏溪书局", TERMS),
        ("松涛数据/屏溪书局", TERMS),
        ("型号,名称\n甲,麒麟 9000\n乙,张\u3000三", ["麒麟 9000", "张三"]),
        ("名称,说明\n1,3-丁二烯,单体", ["1,3-丁二烯"]),
        ("名称,厂家简况\n松涛数据,北方\n屏溪书局,南方", TERMS),
        ("名称,易错写法\n松涛数据,松滔数据\n\n易错写法,名称\n平溪书局,屏溪书局", TERMS),
        ("1.1 松涛数据\n1.2 屏溪书局", TERMS),
        ("01 松涛数据\n02 屏溪书局", TERMS),
        ("a. 松涛数据\nb) 屏溪书局", TERMS),
        ("➢ 松涛数据\n► 屏溪书局", TERMS),
        ("《松涛数据》\n屏溪书局。", TERMS),
    ],
)
def test_reads_what_a_term_is(write, text, terms):
    assert parse_terms(write("a.csv", text)) == terms


def test_marks_that_belong_to_a_term_stay(write):
    terms = [
        *("1 号线", "2 号线", "2,4-二硝基苯酚", "N,N-二甲基甲酰胺", "2.4 GHz", "3.15晚会", "f(x)"),
        *("360 安全卫士", "松涛（香港）有限公司", "TCP/IP", "米/秒", "*ST松涛", "松涛：北方往事"),
    ]
    assert parse_terms(write("a.txt", "\n".join(terms))) == terms


def test_an_allow_list_keeps_what_may_be_a_word(write):
    text = "青枫\n名称,厂家简况,说明\n松涛数据,屏溪书局,一家公司\n云岭（试行）\n"
    assert parse_allow(write("a.csv", text)) == ["青枫", *TERMS, "云岭（试行）", "云岭"]


@pytest.mark.parametrize(
    "text",
    [
        "错别字,备注\n松滔,人名",
        "禁用词\n松滔",
        "标准,卷积层\n梯度,池化",
        "甲方写法,乙方写法\n松涛,松滔",
        "|左|右|\n|---|---|\n|甲|乙|",
    ],
)
def test_refuses_a_glossary_with_no_column_of_terms(write, text):
    with pytest.raises(ConfigError, match=r"a\.csv, line 1.*Known headings.*术语"):
        parse_terms(write("a.csv", text))


@pytest.mark.parametrize(
    "lines",
    [
        "按装 安装\n布署 部署",
        "见下 两条\n- 按装 安装\n- 布署,部署",
        "正 → 误\n- 安装 → 按装\n- 部署 → 布署",
    ],
)
def test_markdown_needs_no_table_or_arrow_below_a_title(write, lines):
    assert parse_rules(write("a.md", f"# 用词\n{lines}")) == RULES
    assert parse_terms(write("a.md", "# 名称\n松涛数据\n## 其他\n屏溪书局")) == TERMS


@pytest.mark.parametrize("name", ["a.csv", "a.md"])
@pytest.mark.parametrize(
    "heading",
    ["# 正确,错误", "正确的,错误的", "可用,不可用", "正例,反例", "新称,旧称", "正字,俗字"],
)
def test_more_ways_to_put_the_right_forms_first(write, name, heading):
    assert parse_rules(write(name, f"{heading}\n安装,按装\n部署,布署")) == RULES


@pytest.mark.parametrize("first", ["", "甲,乙\n"])
def test_a_list_that_runs_backwards_needs_a_heading(write, first):
    lines = "安装,按装\n部署,布署\n番茄,西红柿"
    with pytest.raises(ConfigError, match="安装,按装.*right form first.*正确,错误"):
        parse_rules(write("a.csv", first + lines))
    assert parse_rules(write("a.csv", f"错误,正确\n{lines}"))["安装"] == "按装"


def test_a_house_style_may_prefer_the_rarer_word(write):
    rules = {"账号": "帐号", "其他": "其它", "张伟": "张玮", "依依不舍": "衣衣不舍", **RULES}
    assert parse_rules(write("a.csv", "\n".join(map(",".join, rules.items())))) == rules


@pytest.mark.parametrize(
    "heading", ["简称（禁用）", "淘汰名称", "廢止術語", "中文（错）", "常被写成"]
)
def test_a_column_that_is_disapproved_of_has_no_terms(write, heading):
    assert parse_terms(write("a.csv", f"术语,{heading}\n松涛数据,松滔\n屏溪书局,平溪")) == TERMS


def test_a_tables_suffix_says_that_its_first_line_is_no_entry(write):
    with pytest.raises(ConfigError, match="line 1.*title"):
        parse_rules(write("a.tsv", "用词规范 2024\n按装\t安装"))
