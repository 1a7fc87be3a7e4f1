"""Plain strings are read as their writers mean them."""

import random

import pytest

from spacy_cspell import Checker
from spacy_cspell.text.layout import NO_LAYOUT
from spacy_cspell.text.protection.paths import path_spans
from spacy_cspell.text.spaces.joined import Joined
from spacy_cspell.text.spaces.spacing import stray_spaces
from spacy_cspell.text.spaces.wraps import wraps

WRAPPED = (
    "这份手册介绍了部署的步骤，如果在安装过程中遇到问\n"
    "提，请先查看日志，再联系管理员。我们会在收到消息\n以后尽快处理。\n"
)
BOTH = "我们因该早点出发，不然会迟到。\n這個問提很難回答，請稍後再試。\n"


@pytest.mark.parametrize(
    "text",
    [
        "東京の図書館で勉強しました。\n二つの値の大小関係を比較します。\n",
        "国際経済関係論",
        "第一章 国際会議\n\n来年の会議は東京で開かれます。\n参加者は名前を書いてください。",
        "会议将在明天上午举行。\n会議は明日の午前に開かれます。\n",
        "我在新宿駅看到一块写着「営業時間のお知らせ」的牌子，旁边就是“図書館”和“薬局”。",
        "他最喜欢的动画是進撃の巨人，已经看了三遍。",
        "我去了東京タワー，还看了涼宮ハルヒの憂鬱和君の名は。",
        "日本語では「问题」を「問題」と書きます。",
        "保存设置\t儲存設定\t設定を保存",
        "网络连接失败，请稍后再试\n網路連線失敗，請稍後再試\n",
        "网络连接失败，请稍后再试。 / 網路連線失敗，請稍後再試。",
        "save,保存设置,儲存設定",
        "设置\n設定\n打开\n開啟\n",
        "這是第一段，寫的是繁體，沒有問題。\n以后我们去吃面条。\n這是第三段，還是繁體的話。",
        "常见错误：把“迫不及待”写成“迫不急待”，把“再接再厉”写成“再接再励”。",
        "「迫不急待」應為「迫不及待」。",
        "很多学生分不清“一筹莫展”和“一愁莫展”。",
        "“生活习贯”里有一个错别字。",
        "迫不急待 → 迫不及待\n再接再励（应为再接再厉）",
        "错误：我们因该早点出发。\n正确：我们应该早点出发。",
        "有人把应该打成了因该。",
        "应该（不是“因该”）",
        "迫不急待（错）迫不及待（对）",
        "迫不急待（×）",
        "迫不急待 ❌ 迫不及待 ✅",
        "× 迫不急待\n√ 迫不及待",
        "【错误】我们因该早点出发。\n【正确】我们应该早点出发。",
        "原文：我们因该早点出发。\n改为：我们应该早点出发。",
        "错误示例：\n\n我们因该早点出发。\n\n正确示例：\n\n我们应该早点出发。",
        "日语里的「電話番号」就是电话号码。",
        "请打开“生活习贯 汇总.docx”和《生活习贯 - 副本 (2).PDF》。",
        "请打开 资料/生活习贯.docx 查看，或运行 cat 生活习贯.txt 命令。",
        "见 https://example.org/这个问提很难 。",
        "`这个问提很难回答`",
    ],
)
def test_what_is_right_has_no_finding(checker, text):
    assert checker.check(text) == []


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("会議は明日の午前に開かれます。\n我们因该早点出发。", "因该", "应该"),
        ("他说「ありがとうございます」，我们因该怎么回答？", "因该", "应该"),
        ("ありがとうございます。我們因該早點出發。", "因該", "應該"),
        ("他说ありがとう因该是谢谢的意思。", "因该", "应该"),
        ("我们对カラオケ一愁莫展。", "一愁", "一筹"),
        ("他对这件事一愁莫展ね。", "一愁", "一筹"),
        (
            "> 这份手册介绍了部署的步骤，如果遇到问\n> 提，请先查看日志，再联系管理员。",
            "> 提",
            "> 题",
        ),
        ("我们因该先用 cd 命令，再 cd 常见问提，然后 mkdir -p 生活习贯", "因该", "应该"),
        ("用 cat 查看时，我们因该小心。", "因该", "应该"),
        ("我们明天去学校，下午开会。\n他是我的同學。", "學", "学"),
        (
            "这样没问题。" * 4 + "\n網路連線失败，請稍後再試。",
            "败",
            "敗",
        ),
        ("他说：“我们因该早点出发。”", "因该", "应该"),
        ("【错误】我们因该早点出发。", "因该", "应该"),
        ("原文：我们因该早点出发。\n译文：We should leave early.", "因该", "应该"),
        ("我们因该早点出发。（×）", "因该", "应该"),
        ("请用日语说“我们因该早点出发”。", "因该", "应该"),
        ("错误：我们因该早点出发。", "因该", "应该"),
        ("我们因该打开生活报告.docx看看。", "因该", "应该"),
        ("我们因该使用Node.js来开发。", "因该", "应该"),
        (WRAPPED, "问\n提", "问\n题"),
        (WRAPPED.replace("\n", " \r\n"), "问 \r\n提", "问 \r\n题"),
        ("每天早晨我都会沿着河边散步，这是多年的生活习\n贯，从来没有间断过。", "贯", "惯"),
        ("他 们 己 经 完 成 了 今 年 的 生 产 计 划 。\n", "己", "已"),
        ("他们 己 经 完成 了 今年 的 生产 计划。", "己", "已"),
        ("他 们 己 经 完 成 了 今 年 的 生 产 计 划", "己", "已"),
        ("见https://example.org这个问提很难回答。", "问提", "问题"),
        ("我门以经完成了任务。", "门以", "们已"),
    ],
)
def test_errors_are_still_found(checker, text, wrong, right):
    assert checker.fix(text) == text.replace(wrong, right)


def test_each_script_is_corrected_in_itself(checker):
    assert checker.fix(BOTH) == BOTH.replace("因该", "应该").replace("問提", "問題")
    assert ["建议" in finding.message for finding in checker.check(BOTH)] == [True, False]


def test_own_rules_leave_japanese_and_read_through_wraps():
    checker = Checker(kinds=["custom"], rules={"会議": "会议", "问提": "提问", "遇到问": "问"})
    assert checker.check("会議は明日です。") == []
    assert checker.fix(WRAPPED) == WRAPPED.replace("遇到问", "问")
    swap = Checker(kinds=["custom"], rules={"问提": "提问"})
    assert swap.fix(WRAPPED) == WRAPPED.replace("问\n提", "提\n问")


@pytest.mark.parametrize(
    ("new", "restored"),
    [
        ("子丑寅卯", "子丑\n寅卯"),
        ("", "\n"),
        ("丙丁", "\n丙丁"),
        ("甲乙", "甲乙\n"),
        ("子丁", "子\n丁"),
    ],
)
def test_a_suggestion_keeps_the_wrap_inside_it(new, restored):
    (finding,) = Checker(kinds=["custom"], rules={"甲乙丙丁": new}).check("甲乙丙丁")
    assert Joined("甲乙\n丙丁", [(2, 3)]).restore(finding).suggestions == (restored,)


@pytest.mark.parametrize(
    "text",
    [
        "床前明月光\n疑是地上霜\n举头望明月\n低头思故乡。",
        "白日依山尽，黄河入海流\n欲穷千里目，更上一层楼。",
        "我走过那条很长的小路\n路边开满了白色的野花\n花香一直飘到山的那边。",
        "- 先把需要的文件复制到新的目录里，然后检查\n- 再删除原来的目录，不要弄错顺序。",
        "如何在新的服务器上安装软件\n先下载安装包。",
        "姓名：张三，来自北京市海淀区的一所中学\n单位：北京市海淀区第一实验中学，教务处。",
        "网络连接失败，请检查设置以后再试一次\n文件保存失败，请检查磁盘以后再试一次",
        "准备工作\n" + "请先确认设备都已经接好，电源也已经打开。",
    ],
)
def test_verse_lists_and_headings_are_not_wraps(text):
    assert wraps(text, NO_LAYOUT) == []


@pytest.mark.parametrize(
    "text", ["我们走吧 不然来不及了 你说呢 好不好", "己 已 巳 戊 戌 戍 戎", "苹果 香蕉 橘子 葡萄"]
)
def test_spaces_that_are_meant_stay(text):
    assert stray_spaces(text) == []


@pytest.mark.parametrize(
    "marked",
    [
        "请打开[生活习惯.docx]查看",
        "见 [资料/生活习惯(1).xlsx] 的第二页",
        "附件是“[去年的生活习惯_final.PDF]”",
        "先修改[config.py]再运行",
        "它在 [~/文档/生活习惯] 里",
        "放到[C:\\资料\\生活习惯\\]，再重启",
        "图片在 [images/生活习惯] 目录下",
        "编辑[/etc/hosts]文件即可",
        "请放到 [资料/生活习惯/附件] 下面",
        "见 [生活习惯.Docx] 的第二页",
        "使用 Vue 处理输入/输出的问题 API 很多",
        "现在支持[.docx]格式",
        "可以使用[.net]开发",
        "请升级到[3.x]版本",
        "再调用[.close]()方法",
        "显式调用[super.init]()",
        "在最初的 pull/merge 请求后",
        "他说“我们使用 [Node.js]”",
        "支持读/写操作，和/或删除，每秒3.5次",
    ],
)
def test_paths(marked):
    text = marked.replace("[", "").replace("]", "")
    expected = [marked[marked.find("[") + 1 : marked.find("]")]] if "[" in marked else []
    assert [text[start:end] for start, end in path_spans(text)] == expected


@pytest.mark.parametrize(
    "text",
    [
        "我哋今日去邊度食飯呀？\n佢話佢冇錢，唔想去。\n你睇下呢啲嘢係咪你嘅？",
        "佢話佢冇錢，唔想去。",
        "随心所浴洗浴中心",
        "我们昨天去了骑乐无穷自行车行。",
        "这家店名叫“随心所浴”。",
    ],
)
def test_what_may_be_meant_is_not_fixed_unattended(text):
    assert Checker(mode="precision").check(text) == []
    assert Checker(mode="detection").check(text)


def test_a_slip_near_a_shop_is_still_fixed():
    assert Checker(mode="precision").fix("他迫不急待地走进书店。") == "他迫不及待地走进书店。"


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("我们在發展银行开会。", "發展银行"),
        ("他在一愁莫展工作了三年。", "一愁莫展"),
        ("我很喜歡冇得頂這個牌子。", "冇得頂"),
        ("他 们 都 在 一 愁 莫 展 工 作 。", "一 愁 莫 展"),
    ],
)
def test_no_check_changes_a_name(checker, text, name):
    start = text.index(name)
    assert checker.check(text)
    assert checker.check_batch([text], names=[[(start, start + len(name))]]) == [[]]


PHRASES = [*WRAPPED.split("，"), *BOTH.split("，"), "問 提 很 難 的 的 ", "のです", *"図\n“”\t。"]
SCRAPS = [*"的地得了我门因该问提學習訢「」（）。，\n \u200b\0A1😀佢", "需要", "13月", "图书"]


@pytest.mark.parametrize(
    ("pieces", "most", "count", "threshold"), [(PHRASES, 8, 150, 0.05), (SCRAPS, 30, 600, 0)]
)
def test_any_mixture_gives_the_same_exact_findings_by_every_way(pieces, most, count, threshold):
    chance, checker = random.Random(0), Checker(threshold=threshold)
    texts = ["".join(chance.choices(pieces, k=chance.randrange(most))) for _ in range(count)]
    found = checker.check_batch(texts)
    assert sum(map(len, found)) > 100
    stages = {stage: checker.run_stage(stage, texts) for stage in ("templates", "channel")}
    proposals = [{stage: rows[at] for stage, rows in stages.items()} for at in range(len(texts))]
    assert checker.check_batch(texts, proposals=proposals) == found
    assert [checker.check(text) for text in texts] == found
    for text, findings in zip(texts, found, strict=True):
        assert all(text[f.start : f.end] == f.text and 0 <= f.confidence <= 1 for f in findings)
        assert all(0 <= f.start <= f.end <= len(text) for f in findings)
        assert all(a.end <= b.start for a, b in zip(findings, findings[1:], strict=False))
        assert checker.fix(text).count("\n") == text.count("\n")
