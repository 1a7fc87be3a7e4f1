"""The user's `rules`: wrong words and their right forms."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

from ...errors import ConfigError
from ...model.folder import load_model
from ...settings import PathLike
from ...text.patterns import lazy_pattern
from .cells import (
    ARROW,
    DAMAGE,
    EXPLANATION,
    MARKER,
    PLACEHOLDER,
    alternatives,
    is_alike,
    likeness,
    quotation,
    split_note,
    unquoted,
)
from .headings import Role, role_of
from .pairs import Habits, UnclearLine, pair_in
from .tables import Row, Table, entries_of, read_tables

Pair = tuple[str, str]

# A house style may well prefer a rarer word, but seldom one that is this many times as rare.
_RARER = 20
_SAMPLE = 200
_INSTRUCTION = lazy_pattern("[改删刪用应應请請勿，。]|避免|建[议議]|(?i:use|avoid|remove|delete)")
# Under any heading or none, this is said to the list's reader.
_ADVICE = lazy_pattern(
    "(?:建[议議]|[应應请請]|直接)(?:[删刪]|改[为為成用作])|改[为為成用作].."
    "|(?:建[议議]|[请請])?(?:不要|不宜|不得|不建[议議]|勿|避免|禁止)(?:使用|[用写寫])"
)
_LABELLED = lazy_pattern(
    r"\A[✅✓✔√❌✗✘×]\w|\w\W?[✅✓✔√❌✗✘×]\W?\Z|\A(?:正[确確]?|[错錯]?[误誤])[：:]"
)
_CHANGE_TO = lazy_pattern(
    "(?:建[议議]|[应應请請])?(?:改[为為成用作]|[应應][为為作])[：:]?(?=[“「])"
)
_AFTER_ITEM = lazy_pattern(rf"{EXPLANATION.pattern}|，|[。；;]$")


def parse_rules(
    value: Mapping[str, str] | Iterable[Iterable[str]] | PathLike | None,
) -> dict[str, str]:
    """Return the `{wrong: right}` mapping of a `rules` setting, which may also be pairs."""
    if isinstance(value, str | os.PathLike):
        return rules_of(read_tables("rules", value))
    given = value.items() if isinstance(value, Mapping) else value
    pairs = entries_of("rules", given, "a {wrong: right} mapping or a file's path")
    rules = {}
    for number, pair in enumerate(pairs, start=1):
        match pair:
            case [str(wrong), str(right)] if wrong:
                rules[wrong] = right
            case _:
                raise ConfigError(
                    f"Entry {number} of `rules` must be a wrong word and its right form, "
                    f"not {pair!r}."
                )
    return rules


def rules_of(tables: list[Table]) -> dict[str, str]:
    """Return the rules of a file's tables. Of two rules for a word, the last holds."""
    rules: dict[str, str] = {}
    has_pairs = any(table.is_sheet and _has_tabs(table) for table in tables)
    for table in tables:
        # Beside a sheet of pairs, one of lone cells has remarks.
        table.is_aside |= has_pairs and not (table.heading.cells or _has_tabs(table))
        columns, habits, own = rule_columns(table), Habits.of(table), dict[str, str]()
        for row in _rows(table):
            try:
                for wrong, right in _pairs(table, row, columns, habits):
                    is_plain = not (row.cells or row.marker)
                    own |= _rules(wrong, right, is_plain)
            except UnclearLine as error:
                raise table.refusal(row, str(error)) from None
        if not columns and (slip := _backwards(own)):
            raise table.refusal(
                next((row for row in table.rows if slip in row.line), table.rows[0]),
                "has its right form first, it seems, as most of the list does. "
                "Put the heading 正确,错误 above it, or 错误,正确 if it is as you mean it",
            )
        rules |= own
    return rules


def _has_tabs(table: Table) -> bool:
    return any("\t" in row.line for row in table.rows)


def _backwards(rules: dict[str, str]) -> str:
    """Return a rule's right form, if most of those that respell a word make it a far rarer one."""
    pairs = islice(rules.items(), _SAMPLE)
    respelt = [(a, b) for a, b in pairs if len(a) == len(b) and not a.isascii() and is_alike(a, b)]
    if len(respelt) < 2:
        return ""
    model = load_model()

    def count(word: str) -> int:
        return model.lexicon.count(model.folding.fold(word))

    rarer = [right for wrong, right in respelt if count(wrong) > _RARER * (count(right) + 1)]
    commoner = sum(count(right) > _RARER * (count(wrong) + 1) for wrong, right in respelt)
    return rarer[0] if len(rarer) > max(1, 4 * commoner, len(respelt) / 3) else ""


def rule_columns(table: Table) -> list[tuple[int, int]]:
    """Return each column of wrong forms, with the column of their right ones."""
    if not table.heading.cells:
        return []
    wrong = table.columns(Role.WRONG) or table.columns(Role.OLD)
    right = table.columns(Role.RIGHT) or table.columns(Role.NEW) or table.columns(Role.ADVICE)
    terms = table.columns(Role.TERM)
    if not wrong and table.columns(Role.NEW) and len(terms) == 1:
        wrong = terms
    # A glossary's terms are the right forms of its mistakes only if the two are alike.
    if wrong and not right:
        right = [at for at in terms if _are_alike(table, wrong[0], at)]
    if not (wrong and right):
        raise table.unclear("the wrong forms, and which the right ones")
    # Two tables may stand side by side.
    has_two = len({table.heading.cells[at] for at in right}) < len(right) == len(wrong)
    return list(zip(wrong, right if has_two else right[:1] * len(wrong), strict=True))


def _are_alike(table: Table, wrong: int, right: int) -> bool:
    rows = (row.cells for row in table.rows if len(row.cells) > max(wrong, right))
    alike = [
        any(is_alike(form, cells[right]) for form in alternatives(cells[wrong]))
        for cells in rows
        if not PLACEHOLDER.fullmatch(cells[wrong])
    ]
    return 2 * sum(alike) > len(alike)


def _rows(table: Table) -> Iterator[Row]:
    if table.has_columns and not (table.heading.cells or table.is_aside):
        is_parted = [bool(re.search(f"[\t,;，]|{ARROW.pattern}", r.line)) for r in table.rows[:5]]
        if any(is_parted) and not is_parted[0]:
            raise table.refusal(table.rows[0], "has one cell. If it is a title, put # before it")
    for row in table.rows:
        if table.is_aside and not ARROW.search(row.line):
            continue
        if table.is_sheet and not row.cells and "\t" not in row.line:
            row = row._replace(line=unquoted(row.line))
        # In a line's first two cells a quote may be a rule's, and not a spreadsheet's.
        if not row.cells and re.match(r'(?:[^\t,;\n]*[\t,;])?"(?:[^"\n]|"")*+\n', row.line):
            lines = enumerate(row.line.split("\n"), start=row.number)
            yield from (Row(number, line) for number, line in lines if line.strip())
        else:
            yield row


def _pairs(table: Table, row: Row, columns: list[tuple[int, int]], habits: Habits) -> list[Pair]:
    """Return a row's wrong and right cells."""
    width = len(table.heading.cells)
    cells = row.cells + ("",) * (width - len(row.cells))
    if not row.cells and table.is_sheet and row.item.count("\t") > 1:
        raise table.unclear("the wrong forms, and which the right ones")
    if len(row.cells) < 2 or any(cells[width:]):
        if columns not in ([], [(0, 1)]) and (width > 2 or len(row.cells) < 2):
            raise UnclearLine("does not have the heading's columns. Quote a cell that has a comma")
        first, second = pair_in(row, habits)
        return [(second, first) if columns == [(1, 0)] else (first, second)]
    if row.marker[-1:].isspace() and (marker := MARKER.match(cells[0])):
        cells = (cells[0][marker.end() :], *cells[1:])
    pairs = []
    for at_wrong, at_right in columns:
        wrong, right = cells[at_wrong], cells[at_right]
        if not wrong or (PLACEHOLDER.fullmatch(wrong) and re.search(r"\w\w", right)):
            continue
        if right == '""' or (not right and len(row.cells) == 2 and '""' in row.line):
            right = ""
        elif not right or (PLACEHOLDER.fullmatch(right) and re.search(r"\w\w", wrong)):
            raise UnclearLine('has no right form. To delete the wrong one, write ""')
        elif change := _CHANGE_TO.match(right):
            right = quotation(right[change.end() :].rstrip("。")) or right
        if (
            role_of(table.heading.cells[at_right]) is Role.ADVICE
            and _INSTRUCTION.search(right)
            and (len(right) > len(wrong) + 1 or not is_alike(wrong, right))
        ):
            raise UnclearLine("has advice, not a right form. If it is one, head its column 正确")
        pairs.append((wrong, right))
    return pairs


def _rules(wrong: str, right: str, is_plain: bool) -> dict[str, str]:
    """Return what two cells mean. `is_plain` is true of a line with no heading and no bullet."""
    if not wrong:
        raise UnclearLine("has no wrong form")
    if re.search(DAMAGE, right):
        raise UnclearLine("has a control character, or one that was lost in saving")
    if _ADVICE.match(right) and likeness(wrong, right) < 0.6:
        raise UnclearLine("has advice, not a right form. If it is one, give it in the settings")
    if _LABELLED.search(wrong) and _LABELLED.search(right):
        raise UnclearLine("marks its forms as right and wrong. Say that in a heading instead")
    if quotation(wrong) and quotation(right) and wrong[0] == right[0]:
        return {wrong[1:-1]: right[1:-1]}
    right = _right_form(wrong, right, is_plain)
    if (inner := quotation(wrong)) and inner != right and len(alternatives(inner)) > 1:
        return {inner: right}
    forms = alternatives(wrong)
    parts = re.split(r"[,，\s]+", wrong)
    if len(forms) < 2 and not is_plain and all(is_alike(p, right) and p != right for p in parts):
        forms = parts
    if (
        len(forms) < 2
        or min(map(len, forms)) < 2
        or re.search(r"[^\w\s]", right)
        or _is_one_phrase(forms, right)
        or (is_plain and not all(is_alike(form, right) for form in forms))
    ):
        forms = [wrong]
    for form in forms:
        bare, note = split_note(form)
        if note and not is_plain and bare != right and note not in right and right.isalnum():
            raise UnclearLine("has a note on its wrong form, which a rule cannot heed. Move it")
    return dict.fromkeys(forms, right)


def _right_form(wrong: str, right: str, is_plain: bool) -> str:
    """Return the text that replaces a wrong form, less what is written to the list's reader."""
    inner = quotation(right)
    if inner and inner != wrong and (split_note(inner)[1] or len(alternatives(inner)) > 1):
        return inner
    # A rule about marks has them on purpose.
    has_marks = re.search(r"[^\w\s/／、]", wrong)
    bare, note = split_note(right)
    if note and not has_marks and bare != wrong and note not in wrong:
        right = bare
    head = _AFTER_ITEM.split(right)[0].strip()
    is_sentence = head == wrong or likeness(wrong, head) < likeness(wrong, right)
    if head and not (is_plain or has_marks or is_sentence):
        right = head
    forms = alternatives(right)
    is_choice = len(forms) > 1 and not has_marks and not wrong.isascii()
    if is_choice and len(alternatives(wrong)) != len(forms) and not _is_one_phrase(forms, wrong):
        raise UnclearLine("has several right forms. Keep one. If all is meant, put it in “ ”")
    return right


def _is_one_phrase(forms: list[str], other: str) -> bool:
    """Tell 输入/输出 beside 输入输出 from 作为/当作 beside 做为: is the whole the more alike?"""
    return likeness("".join(forms), other) > max(likeness(form, other) for form in forms)
