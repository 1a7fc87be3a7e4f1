import pytest

from spacy_cspell.checker import Checker
from spacy_cspell.checks.script import check_script
from spacy_cspell.model.folder import load_model
from spacy_cspell.text.document import Document


def fix(text, **settings):
    return Checker(kinds=["script"], **settings).fix(text)


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("這個词語的意思很難懂。", "這個詞語的意思很難懂。"),
        ("这个词語的意思很难懂。", "这个词语的意思很难懂。"),
        ("词語", "词语"),
        ("我们明天去學校。", "我们明天去学校。"),
        ("這個问题很難。", "這個問題很難。"),
        ("她的頭发很長，我們都喜歡。", "她的頭髮很長，我們都喜歡。"),
        ("关於这个问题，我们再讨论。", "关于这个问题，我们再讨论。"),
        ("你在说什麽？", "你在说什么？"),
        ("然後我们就回家了，没有说话。", "然后我们就回家了，没有说话。"),
        ("她的頭發很長。", "她的頭髮很長。"),
        ("以后我們再說。", "以後我們再說。"),
        ("我喜歡吃面條。", "我喜歡吃麵條。"),
        ("這件衣服很干淨。", "這件衣服很乾淨。"),
        ("這件事跟他沒有關系。", "這件事跟他沒有關係。"),
        ("這個問題很復雜。", "這個問題很複雜。"),
        ("從這裡到車站有五公裡。", "從這裡到車站有五公里。"),
        ("這位皇後住在宮殿。", "這位皇后住在宮殿。"),
        ("報告裡說明瞭如何修補。", "報告裡說明了如何修補。"),
        ("實驗證明瞭這個理論是對的。", "實驗證明了這個理論是對的。"),
        ("這是為瞭解決問題。", "這是為了解決問題。"),
        ("先把幹香菇泡軟，再加入幹辣椒。", "先把乾香菇泡軟，再加入乾辣椒。"),
        ("這條主乾道經常塞車。", "這條主幹道經常塞車。"),
        ("經濟髮展很快。", "經濟發展很快。"),
        ("他們在這里等了很久。", "他們在這裡等了很久。"),
        ("孩子们笑著跑出教室。", "孩子们笑着跑出教室。"),
        ("他穿著一件红衣服，等著我们。", "他穿着一件红衣服，等着我们。"),
        ("请把桌子擦乾净。", "请把桌子擦干净。"),
        ("這間教室平常是隻有老師才能進去的。", "這間教室平常是只有老師才能進去的。"),
        ("這是她自制的蛋糕。", "這是她自製的蛋糕。"),
        ("我們要註意安全。", "我們要注意安全。"),
        ("他的錶現很好。", "他的表現很好。"),
        ("這包括瞭很多員工。", "這包括了很多員工。"),
        ("这样可以提昇效率。", "这样可以提升效率。"),
        ("那裏很遠，我們在這里等。", "那裏很遠，我們在這裏等。"),
    ],
)
def test_catches(text, fixed):
    assert fix(text) == fixed


@pytest.mark.parametrize(
    "text",
    [
        "這位皇后很喜歡乾隆。",
        "這座橋建於乾道年間，後來重修過。",
        "孝宗乾道二年，他才回到故鄉。",
        "觀裡有乾道二十人，坤道十人。",
        "台北離臺中有一百多公里。",
        "他在家裏看着電視，她在家裡看著書。",
        "政府公佈了本周的數據，也公布了上週的。",
        "我們要瞭解並了解如何提昇品質。",
        "于先生和范小姐都姓得很特別。",
        "子曰詩云，這些話他都記得。",
        "這個住户今天去量體温，還要交税。",
        "他真倒霉，麵包發霉了。",
        "他的話簡單明瞭，我們都瞭解決策的過程。",
        "乾隆皇帝读过这本著作。",
        "这个框架也能在昇腾芯片上运行。",
        "他常去無印良品买文具，这些都不贵。",
        "恒生指數今天收市上升，成交比昨日多。",
        "恒生銀行",
        "这本名著由鲁迅著，影响显著，他对此很执著。",
        "他缺乏自制能力，這很危險。",
        "我們要提昇服務的品質。",
        "這是一款限量錶，那是隻小貓。",
        "哪吒闹海的故事很有名。",
        "魏徵是唐朝的宰相，他说过这样的话。",
        "他们在瞭望塔上观察。",
        "这块牌子上写着“歡迎光臨”，我们就进去了。",
        "他說：「这是我们的学校」，然後就離開了這個會場。",
        "这本书的原名是《臺灣通史》，现在还买得到。",
        "“國”是“国”的繁体字，这个没错。",
        "这首歌叫作東京の空は青いです，很好听，请听听。",
        "这是张學友的歌，我们都爱听。",
        "这是第一段，写的是简体，没有问题。\n這是第二段，寫的是繁體。\n这是第三段，还是简体的话。",
        "",
    ],
)
def test_leaves_alone(text):
    assert fix(text) == text


def test_a_careless_conversion_is_judged_as_a_whole():
    doubtful = "毛巾還沒干。"
    converted = f"她的頭發很長，以后要吃面條，這跟我沒有關系。{doubtful}"
    model = load_model()
    alone, together = (
        [f.confidence for f in check_script(Document.read(t, model.folding, "zh-TW"), model)]
        for t in (doubtful, converted)
    )
    assert together[-1] > max(alone, default=0)
    assert len(together) == 5


def test_a_word_that_is_always_written_so_is_the_writers_choice():
    places = ["經濟", "歷史", "學校", "電影", "鐵路"]
    others = "".join(f"英國與法國的{place}都很有名。" for place in places)
    text = "".join(f"他們談到德国的{place}。" for place in places)
    assert fix(others + text) == others + text
    assert fix(text) == text.replace("国", "國")


def test_speaks_in_the_script_of_the_text():
    (finding,) = Checker(kinds=["script"]).check("這個词語的意思很難懂。")
    assert (finding.kind, finding.message) == ("script", "「词」是簡體字，繁體應寫作「詞」。")


@pytest.mark.parametrize(
    "text", ["他經已離開香港。", "有關申請經已獲批，並合符資格。", "這件衣服的顏色配搭很好看。"]
)
def test_hong_kongs_own_words_are_right_in_its_text(text):
    assert Checker().check(text) == []
    assert Checker(variety="zh-HK", mode="detection").check(text) == []
