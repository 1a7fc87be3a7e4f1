import pytest

from spacy_cspell import ConfigError
from spacy_cspell.user.word_lists import parse_allow, parse_rules, parse_terms


@pytest.fixture
def saved(write):
    return lambda text, encoding="utf-8": write("list.txt", text.encode(encoding))


@pytest.mark.parametrize(
    ("line", "wrong", "right"),
    [
        ("因该\t应该", "因该", "应该"),
        ("因该\t\t应该\t", "因该", "应该"),
        ("因该,应该", "因该", "应该"),
        ("因该, 应该,,", "因该", "应该"),
        ("因该，应该", "因该", "应该"),
        ("因该;应该", "因该", "应该"),
        ("因该 应该", "因该", "应该"),
        ("因该\u3000应该", "因该", "应该"),
        ("因该 → 应该", "因该", "应该"),
        ('"因该","应该"', "因该", "应该"),
        ("因该 应该  # 常见", "因该", "应该"),
        ("因该    应该    100", "因该", "应该"),
        ("因该 应该  100", "因该", "应该"),
        ("因该  应该 100", "因该", "应该"),
        ("因该 应该 100", "因该", "应该"),
        ("因该,应该,100", "因该", "应该"),
        ("因该,应该,常见", "因该", "应该"),
        ("因该;应该;常见;2024", "因该", "应该"),
        ("因该\t应该\t常见", "因该", "应该"),
        ("因该,应该,a common slip", "因该", "应该"),
        ("因该,应该,同音，常见 易错", "因该", "应该"),
        ("因该,应该,因 -> 应", "因该", "应该"),
        ("云栖,云起,a\tb", "云栖", "云起"),
        ("云栖;云起;\t会议名;另见云起大会", "云栖", "云起"),
        ('美刀,美元,"口语\t见第三章"', "美刀", "美元"),
        ('电脑,计算机,"口语\t电脑"', "电脑", "计算机"),
        ("一,二,三\t一、二、三", "一,二,三", "一、二、三"),
        ("1,000,000\t一百万", "1,000,000", "一百万"),
        ('"电脑,计算机,a"\tb', "电脑,计算机,a", "b"),
        ('云栖\t"云起\t大会"', "云栖", "云起 大会"),
        ('"\t“\t见"引号"', '"', "“"),
        ('嗯,嗯,嗯\t""', "嗯,嗯,嗯", ""),
        ('"好,世界","好，世界","逗号, 全角"', "好,世界", "好，世界"),
        ("Nova Pad,NovaPad,品牌", "Nova Pad", "NovaPad"),
        ("一,二,三 一、二、三", "一,二,三", "一、二、三"),
        ("1,000,000元 一百万元", "1,000,000元", "一百万元"),
        ("teh the 100", "teh", "the"),
        ("NovaPad普若 NovaPad Pro", "NovaPad普若", "NovaPad Pro"),
        ("NovaPad普若,NovaPad Pro", "NovaPad普若", "NovaPad Pro"),
        ("Nova Pad\tNovaPad 10", "Nova Pad", "NovaPad 10"),
        ("Nova Pad   NovaPad", "Nova Pad", "NovaPad"),
        ("新星15 NovaPad 15", "新星15", "NovaPad 15"),
        ("西夏普 C#", "西夏普", "C#"),
        ("好,世界 好，世界", "好,世界", "好，世界"),
        ('"好,世界","好，世界"', "好,世界", "好，世界"),
        (",\t，", ",", "，"),
        ('嗯嗯,""', "嗯嗯", ""),
        ('嗯嗯\t""', "嗯嗯", ""),
        ("萧华 萧华", "萧华", "萧华"),
    ],
)
def test_reads_a_rule(saved, line, wrong, right):
    assert parse_rules(saved(line)) == {wrong: right}


@pytest.mark.parametrize(
    "line",
    ["因该", "因该,", "因该\t", ",应该", "因该 →", "因该 应该 常见", "1,因该,应该", "因该,,常见"],
)
def test_names_a_bad_line(saved, line):
    with pytest.raises(ConfigError, match=r"list\.txt, line 4"):
        parse_rules(saved(f"# 规则\r\n\r\n按装 安装\r\n{line}\r\n"))


def test_a_line_with_commas_and_a_tab_is_never_guessed_at(saved):
    line = "一,二,三\t壹贰叁"
    assert parse_rules(saved(f"因该\t应该\n{line}")) == {"因该": "应该", "一,二,三": "壹贰叁"}
    with pytest.raises(ConfigError, match="line 2.*commas and a tab"):
        parse_rules(saved(f"因该,应该\n{line}"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gb18030", "big5"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_reads_files_as_people_save_them(saved, encoding, line_end):
    lines = ["# 我們的規則", "", "因該\t應該", "問提\t問題", ",,"]
    path = saved(line_end.join(lines), encoding)
    assert parse_rules(path) == {"因該": "應該", "問提": "問題"}
    assert parse_allow(path) == ["因該", "應該", "問提", "問題"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("彧珩\n翀燚\n頔昳", "gbk"),
        ("松涛", "gbk"),
        ("青楓", "gbk"),
        ("青楓", "big5"),
        ("屏溪", "big5"),
    ],
)
def test_a_few_words_or_rare_names_are_enough_to_tell_the_encoding(saved, text, encoding):
    assert parse_allow(saved(text, encoding)) == text.split()


@pytest.mark.parametrize(
    ("text", "encoding"), [("Citroën", "cp1252"), ("안녕하세요 오늘 날씨가 좋습니다", "euc_kr")]
)
def test_a_list_in_a_foreign_encoding_is_refused(saved, text, encoding):
    with pytest.raises(ConfigError, match=r"list\.txt: .*Save it as UTF-8\.$"):
        parse_allow(saved(text, encoding))


@pytest.mark.parametrize("heading", ["wrong,right", "sep=,\n错误,正确", "錯誤詞\t正確詞"])
def test_skips_a_heading(saved, heading):
    assert parse_rules(saved(f"{heading}\n因该,应该\n")) == {"因该": "应该"}


@pytest.mark.parametrize(
    "text", ["正确,错误\n应该,因该", "no\twrong\tright\tnote\n1\t因该\t应该\t常见"]
)
def test_a_heading_says_which_column_is_which(saved, text):
    assert parse_rules(saved(text)) == {"因该": "应该"}


@pytest.mark.parametrize(
    "text", ["wrong\tright\tnote\n因该\t\t常见", "wrong,right,note\n因该,,常见", "\nOur rules,"]
)
def test_an_empty_cell_is_not_read_as_a_rule(saved, text):
    with pytest.raises(ConfigError, match="line 2"):
        parse_rules(saved(text))


def test_the_last_rule_for_a_word_holds(saved):
    assert parse_rules(saved("做为 坐为\n做为 作为")) == {"做为": "作为"}


def test_reads_allowed_words(saved):
    path = saved("郑再兴\nNovaPad 15\n青枫 屏溪、云岭\n云计算 5 n\n星澜\t20\tnz\n松涛  # 地名\n")
    words = ["郑再兴", "NovaPad 15", "青枫", "屏溪", "云岭", "云计算", "星澜", "松涛"]
    assert parse_allow(path) == words


def test_terms_are_read_as_allowed_words_are(saved):
    path = saved("# 术语\n卷积层\t41\n梯度、损失函数\nNovaPad Pro\np->next\n")
    assert parse_terms(path) == ["卷积层", "梯度", "损失函数", "NovaPad Pro", "p->next"]
    assert parse_terms(path) == parse_allow(path)
    assert parse_terms(saved("NovaPad\xa0Pro")) == ["NovaPad Pro"]


@pytest.mark.parametrize(
    "text",
    [
        '术语,英文,说明\n卷积层,convolution,"一种网络层，\n见第三章"\n梯度,,方向\n',
        "术语表 2024\t\t\t\n序号\t中文\t定义\tEnglish\n1\t卷积层\t一种层\tconvolution\n\t梯度\n",
        "sep=;\nTerm;Note\n# 网络\n卷积层、convolution;a layer\n\n梯度;卷机层→卷积层\n",
        "错误,正确\n卷机层,卷积层\nconvolusion,convolution\n剃度,梯度\n",
        "卷积层,4.1E+01\nconvolution 3 nz\n梯度 n\n",
        "```csv\n卷积层;1\xa0200\nconvolution\n梯度 5 n\n```\n",
    ],
)
def test_only_a_tables_terms_are_terms(saved, text):
    assert parse_terms(saved(text)) == ["卷积层", "convolution", "梯度"]


def test_a_term_that_could_head_a_column_is_a_term(saved):
    assert parse_terms(saved("名称,卷积层\n术语,说明\n")) == ["名称", "卷积层", "术语", "说明"]


def test_an_open_quote_does_not_swallow_a_tables_terms(saved):
    with pytest.raises(ConfigError, match="line 3.*Close its quotes"):
        parse_terms(saved('术语,说明\n梯度,方向\n卷积层,"一种层\n池化层,另一种\n'))


@pytest.mark.parametrize("line", ["卷机层→卷积层", "卷机层 -> 卷积层", "卷\ufffd层"])
def test_names_a_line_that_is_no_term(saved, line):
    with pytest.raises(ConfigError, match=r"`terms` file .*list\.txt, line 3"):
        parse_terms(saved(f"梯度\n\n{line}\n"))


def test_settings_take_none_values_and_paths(saved):
    assert (parse_allow(None), parse_rules(None)) == ([], {})
    assert parse_allow(word for word in ["青枫 "]) == ["青枫"]
    assert parse_rules({"嗯嗯": ""}) == parse_rules([["嗯嗯", ""]]) == {"嗯嗯": ""}
    assert parse_rules(str(saved("因该 应该"))) == {"因该": "应该"}
    assert parse_allow(saved("")) == []


@pytest.mark.parametrize("value", [5, {"a": "b"}, ["青枫", 5], [" "], "no-such.txt", ".", "\0"])
@pytest.mark.parametrize(("key", "parse"), [("allow", parse_allow), ("terms", parse_terms)])
def test_refuses_a_bad_list_of_words(key, parse, value):
    with pytest.raises(ConfigError, match=f"`{key}`"):
        parse(value)


@pytest.mark.parametrize("value", [5, ["因该"], {"": "a"}, {"a": None}, "no-such-file.txt"])
def test_refuses_a_bad_rules_setting(value):
    with pytest.raises(ConfigError, match="`rules`"):
        parse_rules(value)


def test_a_nul_does_not_turn_utf_8_into_gbk(saved):
    with pytest.raises(ConfigError, match="damaged"):
        parse_allow(saved("松涛\0\n屏溪\n青枫\n云岭\n星澜\n雨桐"))


def test_refuses_a_spreadsheet(saved):
    with pytest.raises(ConfigError, match=r"list\.txt.*not text"):
        parse_rules(saved("PK\x03\x04"))


@pytest.mark.parametrize(
    "text",
    [
        "用词规范,,\n,,\n错误,正确,备注\n因该,应该,常见\n以经,已经,\n",
        "用词规范 2024\t\n正确\t错误\n应该\t因该\n已经\t以经\n",
        '因该,应该,"常见，\r\n例如 ""因该去"""\r\n以经,已经,"一\n\n二"\r\n',
        '错误\t正确\t备注\n因该\t应该\t"甲\n乙 丙"\n以经\t已经\n',
    ],
)
def test_a_title_and_a_note_of_several_lines_are_no_rules(saved, text):
    assert parse_rules(saved(text)) == {"因该": "应该", "以经": "已经"}


def test_lines_keep_their_numbers_below_a_long_note(saved):
    with pytest.raises(ConfigError, match="line 3"):
        parse_rules(saved('因该,应该,"一\n二"\n以经\n'))
