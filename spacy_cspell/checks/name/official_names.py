"""Near misses of well-known official names."""

from collections.abc import Iterable, Iterator
from functools import cache
from os.path import commonprefix

from ... import registry
from ...finding import Finding
from ...model.folder import Model
from ...model.key_table import LONGEST_KEY
from ...model.near_matches import NearMatches
from ...model.traditional import spell_suggestion
from ...resources import rule_rows
from ...text.codes import is_han
from ...text.document import Document
from ...text.trimming import trimmed
from ..cued import Cue, Cued
from ..rules.patterns import SURE
from .slips import is_slip

# A shorter name with a character more or less is too often other words.
_LONG = 7
_CONNECTIVES = "的和与及暨之等在是对向为以"
_LEAST_GAIN = 3.0
_COMMON_WORD = 100


@cache
def _names() -> tuple[NearMatches, list[tuple[str, ...]]]:
    """Return an index of openings, and for each its name and that name's listed wrong forms."""
    entries = [
        (opening, (name, *forms))
        for name, *forms in rule_rows("official_names.tsv")
        for opening in (name, *forms, *_shifted(name))
    ]
    return NearMatches.of(opening for opening, _ in entries), [row for _, row in entries]


def _shifted(name: str) -> list[str]:
    """Return the slips that change more than one of a name's first four characters."""
    swapped = [name[:at] + name[at + 1] + name[at] + name[at + 2 :] for at in range(3)]
    return swapped + [name[:2] + name[3:], f"{name[:2]}?{name[2:]}"] * (len(name) >= _LONG)


def _openings(folded: str, _: Model) -> Iterable[Cue]:
    return _names()[0].find(folded)


def _near_misses(document: Document, model: Model, cues: list[Cue]) -> Iterator[Finding]:
    """Find the listed wrong forms of a name, and the forms that are one slip from it."""
    text, rows = document.folded, _names()[1]
    misses: dict[tuple[int, int], str] = {}
    right: set[int] = set()
    for start, (name, *forms) in sorted({(start, rows[row]) for start, row in cues}):
        misses |= {(start, start + len(f)): name for f in forms if text.startswith(f, start)}
        if text.startswith(name, start):
            right.update(range(start, start + len(name)))
        # Most openings are everyday words, with nothing else of the name near them.
        elif len(set(name).difference(text[start : start + len(name) + 1])) < 2:
            ends = (start + len(name) + growth for growth in (0, -1, 1))
            if end := next((end for end in ends if _is_near(text, start, end, name, model)), 0):
                misses.setdefault((start, end), name)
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
    head, tail, (old, new) = trimmed(written, right)
    message = document.say(
        f"“{written}”的正式名称是“{right}”。", f"「{written}」的正式名稱是「{right}」。"
    )
    if written != right:
        yield document.finding(
            start + head,
            end - tail,
            [new],
            kind="name" if old else "missing",
            confidence=SURE,
            message=message,
            source="official_name",
        )


registry.checks.register("spacy_cspell.name", func=Cued(_openings, _near_misses))
