"""Near misses of well-known official names."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from os.path import commonprefix

from ...finding import Finding
from ...model.folder import Model
from ...model.key_table import LONGEST_KEY
from ...model.traditional import spell_suggestion
from ...resources import rule_rows
from ...text.codes import is_han
from ...text.document import Document
from ...text.phrases import Phrases
from ..rules.patterns import SURE
from .slips import is_slip

# A shorter name with a character more or less is too often other words.
_LONG = 7
_CONNECTIVES = "的和与及暨之等在是对向为以"
_LEAST_GAIN = 3.0
_COMMON_WORD = 100


class _Names:
    """One slip leaves a name's head or its tail whole, so those are what is searched for."""

    def __init__(self) -> None:
        rows = rule_rows("official_names.tsv")
        self.right = Phrases(name for name, *_ in rows)
        self.wrong = {form: name for name, *forms in rows for form in forms}
        self.by_part: dict[str, list[tuple[str, bool]]] = defaultdict(list)
        for name, *_ in rows:
            half = len(name) // 2
            self.by_part[name[:half]].append((name, True))
            self.by_part[name[-max(half, len(name) - half - 1) :]].append((name, False))
        self.parts = Phrases([*self.by_part, *self.wrong])


@cache
def _names() -> _Names:
    return _Names()


def near_misses(document: Document, model: Model) -> Iterator[Finding]:
    """Find the listed wrong forms of a name, and the forms that are one slip from it."""
    text, names = document.folded, _names()
    misses: dict[tuple[int, int], str] = {}
    for start, end in names.parts.spans(text):
        part = text[start:end]
        if part in names.wrong:
            misses[start, end] = names.wrong[part]
        for name, is_head in names.by_part.get(part, ()):
            # Most parts are everyday words, with nothing else of the name near them.
            around = (
                text[start : start + len(name) + 1]
                if is_head
                else text[max(end - len(name) - 1, 0) : end]
            )
            if name in around or len(set(name).difference(around)) > 1:
                continue
            for length in (len(name), len(name) - 1, len(name) + 1):
                first = start if is_head else end - length
                if first >= 0 and _is_near(text, first, first + length, name, model):
                    misses.setdefault((first, first + length), name)
                    break
    right = {at for span in names.right.spans(text) for at in range(*span)} if misses else set()
    for (start, end), name in misses.items():
        if start + len(commonprefix([text[start:end], name])) not in right:
            yield from _finding(document, start, end, name, model)


def _is_near(text: str, start: int, end: int, name: str, model: Model) -> bool:
    written = text[start:end]
    if len(written) != end - start or not all(map(is_han, written)):
        return False
    same = len(commonprefix([written, name]))
    # A longer, shorter or regional form is in whole words: 输出国家组织. A slip breaks one.
    is_broken = _left_over(written, model) > _left_over(name, model)
    if len(written) == len(name):
        is_synonym = same < len(name) and {written[same], name[same]} <= set(_CONNECTIVES)
        # A long name is known by the rest of it, between the word that says whose and its rank.
        is_one_off = (
            len(name) > _LONG
            and 2 < same < len(name) - 1
            and written[same + 1 :] == name[same + 1 :]
        )
        is_other_rank = same >= len(name) - 2 and not is_broken  # 研究员 for 研究院
        is_near = (is_one_off and is_broken) or is_slip(written, name, model)
        is_near = is_near and not (is_synonym or is_other_rank)
    else:
        longer, shorter = (name, written) if len(name) > len(written) else (written, name)
        is_inside = 1 < same < len(shorter) and longer[same + 1 :] == shorter[same:]
        is_near = len(name) >= _LONG and is_inside and longer[same] not in _CONNECTIVES
        is_near = is_near and is_broken
    return is_near and not _is_other_words(text, start, end, name, model)


def _left_over(name: str, model: Model) -> int:
    """Return the fewest characters that are in no common word when a name is cut into words."""
    fewest = [0]
    for end in range(1, len(name) + 1):
        starts = range(max(end - LONGEST_KEY, 0), end - 1)
        whole = (fewest[at] for at in starts if model.lexicon.count(name[at:end]) >= _COMMON_WORD)
        fewest.append(min([fewest[-1] + 1, *whole]))
    return fewest[-1]


def _is_other_words(text: str, start: int, end: int, name: str, model: Model) -> bool:
    """Say whether the text reads well enough as it stands, as 中国科学园区 does."""
    left, right = text[max(start - 2, 0) : start], text[end : end + 2]
    score = model.log_probability
    return score(left + name + right) - score(left + text[start:end] + right) < _LEAST_GAIN


def _finding(
    document: Document, start: int, end: int, name: str, model: Model
) -> Iterator[Finding]:
    written, right = document.text[start:end], spell_suggestion(document, start, end, name, model)
    head = len(commonprefix([written, right]))
    tail = len(commonprefix([written[head:][::-1], right[head:][::-1]]))
    message = document.say(
        f"“{written}”的正式名称是“{right}”。", f"「{written}」的正式名稱是「{right}」。"
    )
    if written != right:
        yield document.finding(
            start + head,
            end - tail,
            [right[head : len(right) - tail]],
            kind="missing" if head + tail == len(written) else "name",
            confidence=SURE,
            message=message,
            source="official_name",
        )
