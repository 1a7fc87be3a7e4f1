"""The titles of the actions, in the editor's language."""

import os
import re
from dataclasses import dataclass

from ...kinds import Wording

CHANGE = Wording("将“{}”改为“{}”", "將「{}」改為「{}」", "Change “{}” to “{}”")
INSERT = Wording("插入“{}”", "插入「{}」", "Insert “{}”")
DELETE = Wording("删除“{}”", "刪除「{}」", "Delete “{}”")
ALLOW_WORD = Wording("始终允许“{}”（加入 {}）", "一律允許「{}」（加入 {}）", "Allow “{}” in {}")
IGNORE_HERE = Wording("忽略此处（添加注释）", "略過此處（加上註解）", "Ignore here, with a comment")
FIX_SURE = Wording("改正所有确定的错误", "更正所有確定的錯誤", "Fix all that are sure")
# In gettext's order.
_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")


@dataclass(frozen=True)
class Titles:
    """`language` is a field of `Wording`."""

    language: str = "english"

    @classmethod
    def for_locale(cls, locale: str | None) -> "Titles":
        """An editor that names no locale has its environment's, which the server inherits."""
        locale = locale or next(filter(None, map(os.environ.get, _VARIABLES)), "")
        subtags = re.split("[-_.@]", locale.lower().partition(":")[0])
        if subtags[0] != "zh":
            return cls()
        is_traditional = "hans" not in subtags and {"hant", "tw", "hk", "mo"} & set(subtags)
        return cls("traditional" if is_traditional else "simplified")

    def say(self, title: Wording, *words: str) -> str:
        """Return a title with its words filled in."""
        return getattr(title, self.language).format(*words)

    def of_edit(self, old: str, new: str) -> str:
        """Return the title of one suggestion."""
        if old and new:
            return self.say(CHANGE, old, new)
        return self.say(INSERT, new) if new else self.say(DELETE, old)
