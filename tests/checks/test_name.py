import pytest

from spacy_cspell import Checker
from spacy_cspell.checks.name.divisions import divisions
from spacy_cspell.resources import rule_rows


def checker(**settings):
    return Checker(kinds=["name"], **settings)


@pytest.mark.parametrize(
    ("text", "marked", "home"),
    [
        ("展会将在湖北省长沙市举行。", "湖北省长沙市", "湖南省"),
        ("他来自浙江省昆山市。", "浙江省昆山市", "江苏省"),
        ("他的老家在山西曲阜市。", "山西曲阜市", "山东省"),
        ("公司位于北京市浦东新区。", "北京市浦东新区", "上海市"),
        ("工廠設在廣東省桂林市。", "廣東省桂林市", "廣西壯族自治區"),
        ("他住在臺北市板橋區。", "臺北市板橋區", "新北市"),
    ],
)
def test_a_place_in_the_wrong_province_gets_no_suggestion(text, marked, home):
    (finding,) = checker().check(text)
    assert (finding.text, finding.suggestions, finding.sources) == (marked, (), ("place",))
    assert home in finding.message


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("他的老家在江苏省宿迁市沐阳县。", "他的老家在江苏省宿迁市沭阳县。"),
        ("安徽省毫州市盛产药材。", "安徽省亳州市盛产药材。"),
        ("山東省荷澤市以牡丹聞名。", "山東省菏澤市以牡丹聞名。"),
        ("学校在北京市海定区。", "学校在北京市海淀区。"),
        ("依据《中国人民共和国消防法》制定。", "依据《中华人民共和国消防法》制定。"),
        ("他在广西壮族自治省教书。", "他在广西壮族自治区教书。"),
        ("新疆維吾爾族自治區很大。", "新疆維吾爾自治區很大。"),
        ("最高人民检查院发布了通知。", "最高人民检察院发布了通知。"),
        ("世界卫生组识发布了报告。", "世界卫生组织发布了报告。"),
        ("国际货币金基组织发布了报告。", "国际货币基金组织发布了报告。"),
    ],
)
def test_mends_a_name_but_not_unattended(text, fixed):
    assert checker().fix(text) == fixed
    assert checker(mode="precision").check(text) == []


@pytest.mark.parametrize(
    "text",
    [
        "他的祖籍是湖北省应山县。",  # Once a county, and somewhat like 兴山县.
        "她在云南省潞西县教过书。",  # The same, and it sounds like 泸西县.
        "他来自安徽省苏州市。",  # Either 江苏 or 宿州 was meant.
        "货物发往河南省安新县。",  # In 河北, but 河南 has 新安县.
    ],
)
def test_a_place_never_becomes_another(text):
    assert checker(threshold=0).fix(text) == text


def test_a_place_that_only_sounds_like_another_is_a_doubt():
    text = "他来自浙江省义巫市。"
    assert checker().check(text) == []
    (finding,) = checker(mode="detection").check(text)
    assert finding.suggestions == ()
    assert "义乌市" in finding.message


def test_a_character_dropped_from_a_name_is_missing():
    (finding,) = Checker(kinds=["name", "missing"]).check("中国人民政治商会议开幕了。")
    assert (finding.kind, finding.suggestions) == ("missing", ("协",))
    assert "official_name" in finding.sources


@pytest.mark.parametrize(
    "text",
    [
        "列车从湖北省开往长沙市，途经岳阳。",
        "他1990年出生在四川省重庆市。",
        "他的祖籍是广东省文昌县。",
        "1955年，他出生在陕西省盩厔县。",
        "北京市朝阳区和长春市朝阳区同名。",
        "吉林省吉林市和青海省海南藏族自治州都很美。",
        "江苏省上海市两地签了协议。",
        "湖北省长沙市场的份额不大。",
        "他住在广州市东山区。",
        "福建省金門縣離廈門很近。",
        "全省人民代表大会和朝鲜民主主义人民共和国无关。",
        "中国人民大会堂和中国科学园区都很有名。",
        "他是中央廣播電臺總臺長。",
        "下级人民法院设在杭州市下城区。",
        "臺南市舊市區的房子很老。",
        "伏伊伏丁那自治省在塞尔维亚。",
        "他在石油輸出國家組織任職多年。",
        "红十字会国际委员会派出了医生。",
        "东南亚洲国家联盟在那一年成立。",
        "他曾任国家广播电影总局的顾问。",
        "她是一名人民检察员。",
        "工厂搬到了绍兴市滨海新区。",
        "他在重庆市双桥区长大。",
        "他的祖籍是湖北省应山县。",
        "外婆是陕西省吴旗县人。",
        "",
    ],
)
def test_leaves_alone(text):
    assert checker().check(text) == []


def test_every_listed_place_and_name_is_right():
    table = divisions()
    texts = [f"位于{parent}{name}。" for parent in table.within for name in table.within[parent]]
    texts += [f"这是{name}的文件。" for name, *_ in rule_rows("official_names.tsv")]
    assert [t for t, found in zip(texts, checker().check_many(texts), strict=True) if found] == []
