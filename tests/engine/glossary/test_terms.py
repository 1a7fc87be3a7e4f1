import pickle

import pytest

from spacy_cspell import Checker


def fixed(text, *terms, **settings):
    return Checker(terms=terms, kinds=["term"], **settings).fix(text)


@pytest.mark.parametrize(
    ("text", "term", "written"),
    [
        ("我们约好在清河书院门口见面。", "青禾书院", "清河书院"),
        ("下面请凌景舟老师发言。", "林瑾舟", "凌景舟"),
        ("联想创始人流传制出席了活动", "柳传志", "流传制"),
        ("这个方案是善雨桐提出来的。", "单雨桐", "善雨桐"),  # The surname's reading.
        ("会议由解明远主持。", "谢明远", "解明远"),  # The written character's.
        ("我们用随机剃度下降来训练。", "梯度", "剃度"),
        ("网络的第一层是卷机层。", "卷积层", "卷机层"),
        ("请把样品寄到未央湖实验室。", "末央湖实验室", "未央湖实验室"),
        ("医生给他开了阿莫林胶囊。", "阿莫西林胶囊", "阿莫林胶囊"),
        ("报表是从星澜澜云仓导出来的。", "星澜云仓", "星澜澜云仓"),
        ("患者正在服用氯他雷定。", "氯雷他定", "氯他雷定"),
        ("他的偶像是约翰·冯诺伊漫。", "约翰·冯诺依曼", "约翰·冯诺伊漫"),
        ("请补充维生速B12。", "维生素B12", "维生速B12"),
    ],
)
def test_a_near_miss_is_one_finding_of_the_whole_term(text, term, written):
    (finding,) = Checker(terms=[term]).check(text)
    assert (finding.kind, finding.text, finding.suggestions) == ("term", written, (term,))
    assert finding.sources[0] == "glossary"
    assert term in finding.message


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("施健说这段时间事件很多，大家要在实践中总结经验。", ["施健"]),
        ("请你把这个问题立即说明白。", ["李吉", "白明"]),
        ("他得了痢疾，摆明了不能来。", ["李吉", "白明"]),
        ("这个故事流传至今。", ["柳传志"]),
        ("他在庙里剃度出家了。", ["梯度"]),
        ("张丽华和张立华是两个人，都在财务部。", ["张丽华", "张立华"]),
        ("张丽萍和张华都在财务部。", ["张丽华"]),
        ("医生给他开了氯雷他定，一天一次。", ["氯雷他定片"]),
        ("超声显示右心室肥厚。", ["左心室肥厚"]),
        ("陕西省人民医院位于西安。", ["山西省人民医院"]),
        ("我想去看海洋馆。", ["海阳馆"]),
        ("他住在锦澜苑十期。", ["锦澜苑四期"]),
        ("请补充维生速B6。", ["维生素B12"]),
        ("运行 `星蓝云仓` 就可以了。", ["星澜云仓"]),
        ("星澜\n云苍", ["星澜云仓"]),
    ],
)
def test_what_is_right_or_is_another_thing_stays(text, terms):
    assert fixed(text, *terms) == text


@pytest.mark.parametrize("term", ["星澜云仓", "星瀾雲倉"])
def test_the_suggestion_is_in_the_script_of_the_text(term):
    assert fixed("這份報表是從星藍雲倉導出來的。", term) == "這份報表是從星瀾雲倉導出來的。"
    assert fixed("这份报表是从星蓝云仓导出来的。", term) == "这份报表是从星澜云仓导出来的。"


def test_a_glossarys_own_forms_and_the_texts_spaces_and_case_stay():
    assert fixed("這場演講由飯曉嵐主講。", "范曉嵐") == "這場演講由范曉嵐主講。"
    assert fixed("我们买了 novapad 星蓝版。", "NovaPad星澜版") == "我们买了 novapad 星澜版。"


def test_a_term_that_stops_in_mid_word_is_completed():
    text = "医生给他开了阿莫西林胶，一天三次。"
    assert "阿莫西林胶囊，" in fixed(text, "阿莫西林胶囊", threshold=0.05)
    assert fixed(text, "阿莫西林胶囊", "阿莫西林胶", threshold=0) == text


@pytest.mark.parametrize(
    "written",
    [
        *("星蓝云仓管理局青禾分部", "星澜仓管理局青禾分部", "星澜云云仓管理局青禾分部"),
        *("星澜云仓理管局青禾分部", "星澜云仓管理局清河分部", "星澜云仓管理局青分部"),
    ],
)
def test_a_term_is_found_among_many_that_start_alike(written):
    others = [f"星澜云仓管理局{chr(0x5100 + n)}{chr(0x6100 + n)}处" for n in range(400)]
    found = Checker(terms=[*others, "星澜云仓管理局青禾分部"], kinds=["term"], threshold=0)
    assert found.fix(f"请联系{written}。") == "请联系星澜云仓管理局青禾分部。"


def test_a_missing_end_is_added_once():
    checker = Checker(terms=["构造函数"], mode="detection")
    assert checker.fix("这个类的构造函中做了检查。") == "这个类的构造函数中做了检查。"
    assert [finding.kind for finding in checker.check("这个类的构造函中做了检查。")] == ["term"]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("调用构造函时出错。", "调用构造函数时出错。"),
        ("操作系同时运行多个任务。", "操作系统同时运行多个任务。"),
        ("这个操作系同时运行多个任务。", "这个操作系统同时运行多个任务。"),
        ("现代的操作系同时运行多个任务。", "现代的操作系统同时运行多个任务。"),
        ("调用造函数时出错。", "调用构造函数时出错。"),
        ("调用构造函书时出错。", "调用构造函数时出错。"),
        ("操作系同的内核很小。", "操作系统的内核很小。"),
    ],
)
@pytest.mark.parametrize("mode", ["balanced", "detection"])
def test_a_missing_end_is_added_and_nothing_else_changes(written, meant, mode):
    assert Checker(terms=["构造函数", "操作系统"], mode=mode).fix(written) == meant


def test_a_near_miss_may_hold_a_shorter_term():
    (finding,) = Checker(terms=["星澜云仓", "云仓"]).check("报表是从星蓝云仓导出来的。")
    assert (finding.text, finding.suggestions) == ("蓝", ("澜",))


def test_an_allowed_word_is_not_changed():
    text = "我们约好在清河书院门口见面。"
    assert fixed(text, "青禾书院", allow=["清河"]) == text


def test_terms_that_fit_equally_share_the_confidence():
    checker = Checker(terms=["林瑾舟", "林谨舟"], mode="detection")
    (finding,) = checker.check("下面请林锦舟老师发言。")
    assert set(finding.suggestions) == {"林瑾舟", "林谨舟"}
    assert finding.confidence < 0.75


def test_a_term_beats_the_statistics_at_its_place():
    text = "这是我们公司的核心问提库。"
    assert "问题" in Checker().fix(text)
    assert Checker(terms=["问缇库"]).fix(text) == "这是我们公司的核心问缇库。"


def test_a_longer_term_is_surer():
    def confidence(term):
        checker = Checker(terms=[term], kinds=["term"], threshold=0)
        return checker.check("我们约好在清河书院门口见面。")[0].confidence

    assert confidence("青禾书院") > confidence("青禾书")


def test_the_kind_and_the_rule_can_be_switched_off():
    text = "下面请凌景舟老师发言。"
    for ignore in ("term", "glossary"):
        assert Checker(terms=["林瑾舟"], ignore=[ignore]).check(text) == []


def test_findings_do_not_depend_on_the_batch_or_on_pickling():
    checker = Checker(terms=["林瑾舟", "阿莫西林胶囊", "青禾书院"], mode="detection")
    texts = ["凌景舟", "", "好。" * 3000 + "他开了阿莫林胶囊", "清河书院\n請凌景舟發言。"]
    alone = [checker.check(text) for text in texts]
    assert all(alone[2:])
    assert list(pickle.loads(pickle.dumps(checker)).check_many(texts)) == alone


@pytest.mark.parametrize(
    "term", ["瑾", "…", "𠮷野家", "a\nb", "\ud800林", "瑾舟" * 500, "林\n瑾舟"]
)
def test_odd_terms_do_no_harm(term):
    text = "今天天气很好。\ud800"
    assert fixed(text, term) == text
