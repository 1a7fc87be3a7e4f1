import pytest

from spacy_cspell import Checker
from spacy_cspell.settings import MODE_THRESHOLDS

NAME_USES = (
    "昨天{0}来到公司。大家请{0}发言，主任说{0}很能干。"
    "后来{0}去了上海，我们都想念{0}。听说{0}要回来。"
)


@pytest.mark.parametrize(
    "text",
    [
        "这是惟一的办法。",
        "他为公司做出了很大的贡献。",
        "這樣的作法並不妥當。",
        "據當地媒體報導，臺灣今年雨量偏少。",
        "他坐在屋裏看着窗外。",
        "孩子們高興的跳了起來。",
        "她说明天会来。",
        "记者王再胜从陀思妥耶夫斯基的故居发来报道。",
        "他正在读《围城》和《呼兰河传》。",
        "这项功能能够帮你省下时间。这个办法很好，因为为了省钱别无选择。",
        NAME_USES.format("欧阳靖") + NAME_USES.format("欧阳静"),  # Two people.
        # Deliberate repetition, chosen pronouns, abbreviations, and words in either order.
        "孩子哭着哭着就睡着了。",
        "他一累，就觉得哪儿哪儿都不舒服。",
        "这件事我们回去商量商量再说。",
        "多喝水是好事，不過過量也會有害。",
        "神愛世人，祂從不離棄我們。",
        "神爱世人，祂从不离弃我们。",
        "你过来看看这本书。",
        "孩子们高高兴兴地回家了。",
        "这件事我们再研究研究。",
        "我们研究研究这个问题。",
        "他是学生会会长。",
        "这是为了达到目的的手段。",
        "他把书一箱一箱搬走了。",
        "我非常非常喜欢这里。",
        "2、菠菜菠菜含有丰富的铁。",
        "长颈鹿长颈鹿是最高的动物。",
        "他一个单词一个单词地核对。",
        "这是我们学校校长的意见。",
        "他一直说对对对对对，没有别的话。",
        "她点头说行行行行，就这么办。",
        "可可",
        "昵称：一一",
        "今天来了三个孩子：程程、同同、成成。",
        "北大清华联合招生",
        "央行降准 股市大涨",
        "人大常委会通过环保法",
        "我们应该互相帮助，相互学习。",
        "这只蜜蜂在采蜂蜜。",
        "他在国外住了十年，会说外国话。",
    ],
)
def test_right_text_is_left_alone(text):
    assert Checker().check(text) == []


def test_de_for_di_is_reported_only_in_mainland_text():
    text = "他慢慢的走了。"
    assert [f.kind for f in Checker(variety="zh-CN", mode="detection").check(text)] == ["particle"]
    assert Checker(variety="zh-TW", mode="detection").check(text) == []


def test_de_stays_before_a_verb_that_is_the_object_of_another():
    assert Checker(mode="detection").check("我们对方案进行了认真的讨论和修改。") == []


def test_one_everyday_word_for_another_is_reported_only_where_it_is_odd():
    assert Checker().fix("我没有事件吃饭。") == "我没有时间吃饭。"
    checker = Checker(mode="precision")
    assert checker.check("他不记得那个事件了。这段时间的事件很多。") == []


def test_a_long_text_with_no_other_typo_is_judged_more_strictly():
    def confidence(rest):
        return Checker().check(f"这个问提很难。\n{rest}")[0].confidence

    careful = "春天到了，公园里的花都开了。\n" * 300
    careless = careful + "我们因该早点出发。\n" * 10
    assert MODE_THRESHOLDS["precision"] < confidence(careful) < confidence("")
    assert confidence(careful) < confidence(careless)


def test_a_pronoun_needs_a_cue_for_its_sex():
    assert Checker(threshold=0.01).check("他嫁给了一个医生，他怀孕了。") == []


def odds(finding):
    return finding.confidence / (1 - finding.confidence)


def test_an_odd_word_that_recurs_is_meant():
    once = "我们今天参观了建康产业园。"
    often = once + "建康是这里的旧名，古人称建康为帝都。到过建康的人都说建康很美。"
    (alone,) = Checker().check(once)
    in_company = [f for f in Checker(threshold=0).check(often) if f.start == alone.start]
    assert all(odds(finding) < odds(alone) / 10 for finding in in_company)


def test_a_plain_typo_is_found_however_often_it_recurs():
    text = "这个问提很难。我有一个问提要请教。他回答了问提。环境问提很严重。没有问提了。"
    assert Checker().fix(text) == text.replace("问提", "问题")


def test_a_name_spelt_another_way_once_is_suspect():
    text = NAME_USES.format("欧阳靖") + "今天欧阳静没有来。"
    assert Checker().fix(text) == text.replace("欧阳静", "欧阳靖")
