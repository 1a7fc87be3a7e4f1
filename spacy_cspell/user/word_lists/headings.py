"""What a column's heading says that it holds."""

import re
from enum import Enum
from functools import lru_cache

from ...model.folder import load_model
from ...text.patterns import lazy_pattern
from .cells import NUMBER, is_alike

KNOWN_HEADINGS = (
    "Known headings include 错误, 禁用词, 易错写法, 原词, wrong and avoid for wrong forms; "
    "正确, 推荐用词, 替换为, right and preferred for right ones; "
    "术语, 名称, 中文, 英文, 简称, term and name for terms; "
    "序号, 说明, 备注 and note for what is not read"
)
_ASIDE = lazy_pattern(r"(?<=.)[（(].*[)）]|(?<=\D)\d$|[^\w#✅✓✔❌✗✘]|_")
_FORM = (
    "(?:的?(?:[写用说叫译拼]法|[用字]?[词字语]|词[语汇条形组]|术语|名称?|译[名文]|翻译|表[述达]|形式|拼写"
    "|内容|文本|项|称|(?<=的))|(?:term|word|form|spelling|name|usage|text|phrase|wording|translation)s?)?"
)


class Role(Enum):
    """Each value matches the headings of that role. The first role that matches holds."""

    NOTE = (
        ".{0,4}(?:说明|备注|注释|定义|[释含]义|解释|描述|来源|出处|类[别型]|分类|领域|词[性频]|[序编]号"
        "|原因|理由|依据|日期|时间|状态|[等级]级|级别|次数|频[率次]|拼音|[注读]音|场景|规格|剂型|版本)"
        "|示?例子?|例句|举例|注|用法|简介|部门|单位|价格|页码|(?:负责|添加|审核|维护|提交|录入)人|#"
        "|(?:usage|error)?(?:notes?|type)|comments?|remarks?|definition|description|meaning|reason"
        "|examples?|category|freq(?:uency)?|count|id|no|number|index|status|date|pos|context"
        "|explanation|pinyin|owner|version|domain|severity|reference"
    )
    WRONG = (
        "[❌✗✘]|.{0,4}(?:常见的?|容?易)[错误].{0,4}|常被?写[成作为]|(?:常见的?|常|容?易)?(?:[错误讹坏](?:[误别写用作称]|误[写拼]|别?字)?|别字|易?混淆?|禁(?:用|止|忌)|忌|反例|俗字"
        "|[不非](?:规范|标准|正确|推荐|建议|当|宜|用|允许|[应要可能得](?=.))|避免|请?勿|[弃废停慎]用|违禁|敏感|异形)"
        f"(?:这样|这么)?(?:使?用|写[作成为]?)?{_FORM}"
        "|(?:common|known)?(?:wrong|incorrect|errors?|typos?|mistakes?|misspell(?:ings?|ed)|bad"
        "|avoid|forbidden|banned|deprecated|prohibited|do(?:no|n)t(?:use|write|say)?|insteadof"
        f"|non(?:standard|preferred)|not(?:recommended|preferred)){_FORM}|(?:term|word)stoavoid"
    )
    RIGHT = (
        "[✅✓✔]|(?:正[确例]?|对|可用|好|规范|标准|推荐|首选|统一|正式|官方|(?:应该?|请|宜)(?=[使写作为]|(?<!应)用)|建议(?=[^改修替]))"
        f"(?:使?用|写[作成为]?|作|为)?{_FORM}"
        "|(?:right|correct(?:ion|ed)?|preferred|recommended|approved|standard|good|target"
        f"|use(?:instead|this)?|do|shouldbe){_FORM}"
    )
    # These three stand for wrong and right forms only where no column is headed as such.
    OLD = (
        f"(?:原始?|旧|(?:修改|替换|更正|改)前|[待被](?:替换|修改|改)|查找|曾用|俗称|变体){_FORM}|原文|旧称"
        f"|错误?(?:示例|例句?)|(?:source|original|old|before|from|find|search|variants?){_FORM}"
    )
    NEW = (
        f"(?:建议|应|统一)?(?:(?:修改|替换|替代|更正|改正|纠正|修正|订正|改)[为成后作用]?|新|现|目标){_FORM}"
        f"|(?:new|after|to|replace(?:ment|with|by)|changeto){_FORM}"
    )
    ADVICE = "(?:修改)?(?:建议|意见)|正确?(?:示例|例句?)|suggest(?:ions?|ed)|fix"
    ENGLISH = f"(?:英[文语]|外文|english){_FORM}|英文(?:[简全]称|缩写)|en(?:us|gb)?"
    TERM = (
        f"(?:中文|[简繁正]体(?:中文)?|chinese){_FORM}|(?:中文)?(?:[简全别]称|缩写|缩略语)"
        "|.{0,4}(?:术语|名称|名词|词[条语汇]|译[名法文])"
        "|用[词语]|写法|词|字词|单词|专名|关键词|白名单|允许的?词|产品|药[品物]|品牌|机构|人物"
        "|(?:[姓人地别笔书品药]|产品|药品|商品|通用|机构|公司|品牌|角色)名"
        "|(?:product|brand|drug|allowed)?(?:term|word|name)s?|abbreviation|acronym|alias(?:es)?"
        "|zh(?:cn|tw|hk|han[st])?"
    )
    # Plainly a heading, but of right forms or of wrong ones?
    VAGUE = "(?!.身说法).{1,6}(?:[写说叫用译]法|用[词语字]|名称|术语|词语|的词)"
    UNKNOWN = "(?s:.*)"


# Whatever else its heading says, such a column has no right forms: 淘汰名称, 简称（禁用）.
_DISAPPROVAL = lazy_pattern(
    "[错误禁旧曾俗废弃]|^[原不非]|不[得要可再]?[推建规使]?[荐议范用]|淘汰|过时|停用"
    "|wrong|incorrect|deprecated|obsolete|forbidden|avoid"
)
_PATTERNS = {role: lazy_pattern(role.value) for role in Role}
# Words that a list may well hold, so that one of them alone makes no heading.
_EVERYDAY = lazy_pattern(
    "[a-z]+(?<!term)(?<!terms)|[^序编术备错误正禁]?.|.*(?:时间|日期|状态|类型|场景|版本)"
)


def _simplified(name: str) -> str:
    return name.lower() if name.isascii() else load_model().folding.fold(name.lower())


def _plain(name: str) -> str:
    return _simplified(_ASIDE.sub("", name))


@lru_cache(1024)
def role_of(name: str) -> Role:
    """Return the role of a heading, which may be in two languages, as `错误 Wrong` is."""
    for part in (name, *re.split(r"[/／\n✅✓✔❌✗✘]|(?<=[^ -~]) *(?=[A-Za-z]{3})", name)):
        role = next(role for role in Role if _PATTERNS[role].fullmatch(_plain(part)))
        if role is not Role.UNKNOWN:
            break
    is_neutral = role in (Role.TERM, Role.ENGLISH, Role.VAGUE)
    return Role.OLD if is_neutral and _DISAPPROVAL.search(_simplified(name)) else role


def is_heading(names: list[str], *, fits_rows: bool, in_sheet: bool = False) -> bool:
    """Tell a heading from a list's first entry, such as `名称,卷积层`, `备住,备注` or `术语,41`."""
    roles = {_plain(name): role_of(name) for name in names}
    known = [name for name, role in roles.items() if role is not Role.UNKNOWN]
    if len(known) != 1:
        is_rare = not all(map(_EVERYDAY.fullmatch, known))
        return is_rare or any(roles[name] is not Role.NOTE for name in known)
    is_side = roles[known[0]] in (Role.WRONG, Role.RIGHT) and len(known[0]) > 1
    is_telling = is_side or (in_sheet and known[0] in ("名称", "姓名", "name", "word"))
    if len(names) > 1 and (is_alike(*names[:2]) or any(map(NUMBER.fullmatch, names))):
        return False
    return fits_rows and ((is_telling and len(names) > 1) or not _EVERYDAY.fullmatch(known[0]))


def names_both_sides(names: list[str]) -> bool:
    """Say whether a row names both wrong and right forms, as no entry does."""
    return {Role.WRONG, Role.RIGHT} <= {role_of(name) for name in names if len(name) > 1}
