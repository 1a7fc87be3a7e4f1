"""Everything that makes a Checker, small enough to send to a worker with each block."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from ...model.folder import Model, load_model
from ..word_lists import parse_allow, parse_rules, parse_terms
from ..word_lists.summary import describe_entries, describe_file
from .context_files import ContextFiles


@dataclass(frozen=True)
class Recipe:
    """The settings for one file. None means "not given"."""

    mode: str | None = None
    threshold: float | None = None
    variety: str | None = None
    kinds: tuple[str, ...] | None = None
    model: Path | None = None
    allow: tuple[str, ...] = ()
    allow_files: tuple[Path, ...] = ()
    rules: tuple[tuple[str, str], ...] = ()
    rules_files: tuple[Path, ...] = ()
    thorough: bool | None = None
    ignore: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()
    terms_files: tuple[Path, ...] = ()
    context: ContextFiles = ContextFiles()

    @property
    def word_list_files(self) -> tuple[Path, ...]:
        """The files of allowed words, terms and rules."""
        return (*self.allow_files, *self.terms_files, *self.rules_files)

    def under(self, flags: "Recipe") -> "Recipe":
        """Return these settings as a command's flags override them. Lists add up, but `kinds`."""
        sets_threshold = flags.mode is not None or flags.threshold is not None
        ignored = (name for name in self.ignore if name not in (flags.kinds or ()))
        return Recipe(
            mode=flags.mode or self.mode,
            threshold=flags.threshold if sets_threshold else self.threshold,
            variety=flags.variety or self.variety,
            kinds=self.kinds if flags.kinds is None else flags.kinds,
            model=flags.model or self.model,
            allow=self.allow,
            allow_files=flags.allow_files + self.allow_files,
            rules=self.rules,
            rules_files=self.rules_files + flags.rules_files,
            thorough=self.thorough if flags.thorough is None else flags.thorough,
            ignore=(*ignored, *flags.ignore),
            terms=self.terms,
            terms_files=self.terms_files + flags.terms_files,
            context=replace(flags.context, paths=self.context.paths + flags.context.paths),
        )

    def describe_lists(self) -> Iterator[str]:
        """Say what each word list holds. A pipe cannot be read a second time."""
        lists: dict[str, tuple[list[str] | dict[str, str], tuple[Path, ...]]] = {
            "allow": (list(self.allow), self.allow_files),
            "terms": (list(self.terms), self.terms_files),
            "rules": (dict(self.rules), self.rules_files),
        }
        for key, (entries, paths) in lists.items():
            if entries:
                yield f"The settings: {describe_entries(key, entries)}"
            files = (path for path in paths if path.expanduser().is_file())
            yield from (f"{path}: {describe_file(key, path)}" for path in files)

    def keywords(self) -> dict[str, Any]:
        """Return the arguments of `Checker` that are given, with the word lists as they now are."""
        rules = dict(self.rules)
        for path in self.rules_files:
            rules |= parse_rules(path)
        allow = self.allow + tuple(word for path in self.allow_files for word in parse_allow(path))
        terms = self.terms + tuple(term for path in self.terms_files for term in parse_terms(path))
        context = replace(self.context, word_lists=self.word_list_files)
        keywords = {
            "mode": self.mode,
            "threshold": self.threshold,
            "variety": self.variety,
            "kinds": self.kinds,
            "ignore": self.ignore or None,
            "allow": allow or None,
            "terms": terms or None,
            "rules": rules or None,
            "context": context if context.paths else None,
            "model": self.model,
            "thorough": self.thorough or None,
        }
        return {key: value for key, value in keywords.items() if value is not None}


@cache
def model_at(folder: Path | None) -> Model:
    """Return a model, opened once: opening a custom one reads all its files to check them."""
    return load_model(folder)
