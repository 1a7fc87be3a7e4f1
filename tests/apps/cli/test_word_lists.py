import openpyxl


def test_explain_says_what_each_list_gave(command, write, only_rules):
    write("a.txt", "请先按装。")
    write("b.txt", "再布署。")
    write("rules.csv", "序号,推荐用词,禁用词\n1,安装,按装\n")
    write("terms.md", "- 松涛数据\n- 屏溪书局\n- 青枫\n- 云岭\n")
    write("allow.txt", "# 还没有词\n")
    flags = "--rules", "rules.csv", "--terms", "terms.md", "--allow", "allow.txt"
    result = command("check", "a.txt", "b.txt", *flags, "--explain", "--format", "json")
    assert [finding["text"] for finding in result.findings] == ["按装"]
    assert result.err.splitlines()[:4] == [
        "allow.txt: 0 allowed words.",
        "terms.md: 4 terms: “松涛数据”, “屏溪书局”, “青枫”, ….",
        "The settings: 2 rules: “因该” → “应该”, “因該” → “应該”.",
        "rules.csv: 1 rule: “按装” → “安装”. Columns read: 禁用词 → 推荐用词. Not read: 序号.",
    ]
    assert "rules.csv" not in command("check", "a.txt", *flags).err


def test_a_word_is_allowed_beside_a_workbook_and_not_in_it(command, write, only_rules, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["松涛数据"])
    book.save(tmp_path / "allow.xlsx")
    saved = (tmp_path / "allow.xlsx").read_bytes()
    write("a.txt", "因该")
    command("fix", "a.txt", "--interactive", "--allow", "allow.xlsx", stdin="a\n")
    assert (tmp_path / "allow.xlsx").read_bytes() == saved
    assert (tmp_path / "spacy-cspell-allow.txt").read_text("utf-8") == "因该\n"
    assert command("check", "a.txt", "--allow", "allow.xlsx").code == 0
