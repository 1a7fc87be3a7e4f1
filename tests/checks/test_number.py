import pytest

from spacy_cspell import Checker


def checker(**settings):
    return Checker(kinds=["number"], **settings)


@pytest.mark.parametrize(
    ("rule", "text", "fixed"),
    [
        ("letter_for_digit", "这座桥建于2O08年。", "这座桥建于2008年。"),
        ("letter_for_digit", "会议定于l2月5日召开。", "会议定于12月5日召开。"),
        ("letter_for_digit", "一共有3OO人参加，占5o%。", "一共有300人参加，占50%。"),
        ("letter_for_digit", "请拨打8823O415咨询。", "请拨打88230415咨询。"),
        ("letter_for_digit", "他生于二OO八年。", "他生于二〇〇八年。"),
        ("letter_for_digit", "全长l.5公里，共有2l名学生。", "全长1.5公里，共有21名学生。"),
        ("er_for_liang", "他学了二年中文。", "他学了两年中文。"),
        ("decimal_point", "圆周率约等于3。14，请记住。", "圆周率约等于3.14，请记住。"),
        ("decimal_point", "產量成長了12。5%。", "產量成長了12.5%。"),
        ("er_for_liang", "我們訂了二間房。", "我們訂了兩間房。"),
        ("er_for_liang", "他买了二本书，等了二个小时。", "他买了两本书，等了两个小时。"),
        ("double_hedge", "参加的大约有三百人左右。", "参加的大约有三百人。"),
        ("double_hedge", "這至少需要三天以上。", "這至少需要三天。"),
    ],
)
def test_mends_but_not_unattended(rule, text, fixed):
    assert checker().fix(text) == fixed
    assert {finding.sources for finding in checker().check(text)} == {(rule,)}
    assert checker(mode="precision").check(text) == []


@pytest.mark.parametrize(
    ("rule", "text", "marked"),
    [
        ("fall_by_times", "成本降低了三倍。", "降低了三倍"),
        ("fall_by_times", "用電量減少近2倍。", "減少近2倍"),
        ("backward_range", "每班招收50～30人。", "50～30人"),
        ("backward_range", "预计增长15%至10%。", "15%至10%"),
        ("backward_range", "他在2020—2018年任职。", "2020—2018年"),
        ("backward_range", "报名时间为5月20日至5月10日。", "5月20日至5月10日"),
        ("backward_range", "每次服用五至三片。", "五至三片"),
        ("numbering", "第一条 甲方付款。第二条 乙方交货。第二条 违约责任。", "二"),
        ("numbering", "第一步，洗菜。第二步，切菜。第四步，炒菜。", "四"),
        ("numbering", "第一条甲方付款。\n第二条乙方交货。\n第五条违约责任。", "五"),
        ("numbering", "一、总则\n二、范围\n四、附则", "四"),
        ("numbering", "1. 打开\n2. 编辑\n2. 保存\n4. 关闭", "2"),
        ("numbering", "（一）申请\n（三）审批\n（四）公示", "三"),
        ("numbering", "第九条 甲。\n第十条 乙。\n第十条 丙。\n第十一条 丁。", "十"),
        ("numbering", "要求：①守时；②守信；④守法。", "④"),
        ("numbering", "办法有三个：一是节约；二是开源；四是借款。", "四"),
    ],
)
def test_reports_with_no_suggestion(rule, text, marked):
    found = [(f.text, f.suggestions, f.sources) for f in checker().check(text)]
    assert found == [(marked, (), (rule,))]


@pytest.mark.parametrize(
    "text",
    [
        "这家O2O公司采用H2O2消毒，每瓶2L。",
        "加入2l水，再算l2范数，O3浓度很高。",
        "比分是3比2。5人得分，见表3。4个队出线。",
        "答案是42。2008年他才知道。",
        "他住在二楼，排名第二，买了二两茶叶。",
        "十二个人住了一二天，星期二天气很好。",
        "他考上了二本，是单位的二把手。",
        "应当在二个月内提交二份材料。",
        "产量增加了三倍，价格降到原来的0.5倍。",
        "先放大十倍，再缩小十倍。",
        "合约三年左右到期，大约三点他向左右看了看。",
        "至少三名本科以上学历的员工，至少两位60岁以上的老人。",
        "价格从50至30元不等，气温20～10℃，比分3-1。",
        "营业时间是22—6时，雨季是11—3月，预算8000～1万元。",
        "公元前221年至206年，12月20日至1月5日，1月30日至2日。",
        "一、总则\n1. 甲\n2. 乙\n二、范围\n1. 丙\n2. 丁\n三、附则",
        "1. 甲\n1. 乙\n1. 丙",
        "1. 甲\n2. 乙\n1. 子\n2. 丑\n3. 寅\n3. 丙",
        "第三条 甲。\n第五条 乙。\n第九条 丙。",
        "第一条 甲。\n第二条 乙。\n第二条之一 丙。\n第三条 丁。",
        "一、总则\n二、范围 三、职责\n四、附则",
        "甲组（1）签到；（2）领表。乙组（1）签到；（2）领表。丙组（1）签到；（2）领表；（3）入座。",
        "（1）签到；（2）领表。乙组（1）签到；（2）领表。",
        "章程节选\n第一条 甲。\n第二条 乙。\n第五条 丙。",
        "一、总则\n二、范围\n……\n五、附则",
        "我们约在三点左右碰头，他还约了五个人左右。",
        "全市有超过两百家规模以上企业，超过三成60岁以上居民。",
        "那个纪元（2.5亿～2.0亿年）很干旱，冰期是11万～1万年。",
        "满300元-50元，浓度是１．８～２倍。",
        "他住在东四二条胡同，爱看中央二台。",
        "快递送到了，她住在二栋，地址是花园小区二栋五单元。",
        "",
    ],
)
def test_leaves_alone(text):
    assert checker().check(text) == []


@pytest.mark.parametrize(
    "text",
    [
        "这台电脑可以从I5升级。",
        "油箱里还有30l多。",
        "买了一个5l家用水壶。",
        "他的答案是17。3小时后老师才公布结果。",
        "每班招收50～30人，成本降低了三倍。",
    ],
)
def test_never_guesses_a_value(text):
    assert checker(threshold=0).fix(text) == text


def test_a_digit_takes_the_width_of_its_neighbours():
    assert checker().fix("住在３l号，还有9ｌ名学生。") == "住在３１号，还有91名学生。"


def test_says_which_number_is_missing():
    (finding,) = checker().check("第十八条 甲。\n第十九条 乙。\n第二十一条 丙。")
    assert finding.message == "序号从“十九”跳到了“二十一”，缺少“二十”。"
