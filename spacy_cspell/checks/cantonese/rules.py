"""The rules of `cantonese.tsv`, and where they match."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...model.folder import Model
from ...resources import rule_rows
from ...text.document import Document
from ...text.phrases import Phrases

Span = tuple[int, int]

_CLASS = re.compile(r"\{([a-z]+)\}")
_GROUP = re.compile("[1-9]")
_LOOK_BACK = 10
_NO_GROUPS: list[Span] = []


@dataclass
class Condition:
    """What must, or must not, stand on one side of a form. It compiles when first needed."""

    source: str
    classes: Mapping[str, str]
    looks_back: bool

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """The regular expression, with its classes written out."""
        body = _CLASS.sub(lambda name: f"(?:{self.classes[name[1]]})", self.source.lstrip("!"))
        return re.compile(rf"(?:{body})\Z" if self.looks_back else body)

    @property
    def vouches(self) -> bool:
        """Whether it names what stands on its side, so that the word must end there."""
        return self.source[:1] not in ("", "!")

    def groups(self, folded: str, position: int) -> list[Span] | None:
        """Return the spans of the pattern's groups, or None if the condition fails."""
        if not self.source:
            return _NO_GROUPS
        if self.looks_back:
            match = self.pattern.search(folded, max(0, position - _LOOK_BACK), position)
        else:
            match = self.pattern.match(folded, position)
        if self.source[0] == "!":
            return None if match else _NO_GROUPS
        return match and [match.span(group + 1) for group in range(self.pattern.groups)]


class CantoneseRule(NamedTuple):
    """One form of one row."""

    # The form's only spelling, if its folded one is not enough.
    exact: str
    # Whether it holds a character that only Cantonese uses.
    is_dialect: bool
    suggestions: str
    level: str
    before: Condition
    after: Condition


class Hit(NamedTuple):
    """A place where a rule holds. The span takes in the conditions' groups."""

    start: int
    end: int
    form: Span
    suggestions: list[str]
    rule: CantoneseRule


class RuleSet:
    """Rules by their folded form."""

    def __init__(
        self, rules: Mapping[str, list[CantoneseRule]], reword: Callable[[str], str]
    ) -> None:
        self.rules = rules
        self._reword = reword

    @cached_property
    def _forms(self) -> Phrases:
        return Phrases(self.rules)

    def hits(self, document: Document, start: int, end: int) -> Iterator[Hit]:
        """Yield every match within a span, overlapping ones too."""
        folded = document.folded
        for low, high in self._forms.spans(folded[start:end]):
            form = low, high = low + start, high + start
            for rule in self.rules[folded[low:high]]:
                if rule.exact and not document.text.startswith(rule.exact, low):
                    continue
                if (after := rule.after.groups(folded, high)) is None:
                    continue
                if (before := rule.before.groups(folded, low)) is not None:
                    yield self._hit(document.text, form, before + after, rule)

    def _hit(self, text: str, form: Span, groups: list[Span], rule: CantoneseRule) -> Hit:
        def moved(digit: re.Match[str]) -> str:
            return self._reword(text[slice(*groups[int(digit[0]) - 1])])

        suggestions = [
            _GROUP.sub(moved, suggestion).replace("_", "")
            for suggestion in rule.suggestions.split()
            if suggestion != "-"
        ]
        starts, ends = zip(form, *groups, strict=True)
        return Hit(min(starts), max(ends), form, suggestions, rule)


class CantoneseRules:
    """The rules that stand alone, and the weak ones that need their company."""

    def __init__(self, model: Model) -> None:
        classes = dict(_folded(rule_rows("cantonese-classes.tsv"), model))
        dialect = re.compile(classes["dialect"])
        self.grammar = re.compile(classes["grammar"])
        self.personal = re.compile(classes["personal"])
        self._moved = re.compile(classes["moved"])
        self._folding = model.folding
        firm: dict[str, list[CantoneseRule]] = {}
        weak: dict[str, list[CantoneseRule]] = {}
        rows = rule_rows("cantonese.tsv")
        for row, folded_row in zip(rows, _folded(rows, model), strict=True):
            forms, _, level, before, after = (*folded_row, "", "")[:5]
            conditions = Condition(before, classes, True), Condition(after, classes, False)
            for written, form in zip(row[0].split(), forms.split(), strict=True):
                exact = written[1:] if written[0] == "=" else ""
                rule = CantoneseRule(exact, bool(dialect.search(form)), row[1], level, *conditions)
                (weak if level == "weak" else firm).setdefault(form.lstrip("="), []).append(rule)
        self.firm = RuleSet(firm, self._reword)
        self.weak = RuleSet(weak, self._reword)

    def _reword(self, text: str) -> str:
        """Put a word that a rule moves into standard Chinese: 食緊 gives 正在吃."""
        for match in reversed(list(self._moved.finditer(self._folding.fold(text, True)))):
            rule = (self.firm.rules.get(match[0]) or self.weak.rules[match[0]])[0]
            text = text[: match.start()] + rule.suggestions.split()[0] + text[match.end() :]
        return text


def _folded(rows: list[list[str]], model: Model) -> list[list[str]]:
    # In a rule 著 is always the particle, whatever its neighbours in a character class.
    table = "\n".join(map("\t".join, rows)).replace("著", "着")
    return [line.split("\t") for line in model.folding.fold(table, True).split("\n")]
