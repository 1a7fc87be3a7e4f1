"""`fix --interactive`: asking about each finding."""

import sys
from collections.abc import Callable
from dataclasses import replace

from ....errors import InputError
from ....finding import Finding
from ....formats.passage import Passage
from ....user.configuration.allowing import add_word, allow_list_of, word_around
from ..reporting.excerpt import Excerpts
from ..reporting.located import locate
from ..running.neighbours import why_left
from ..running.sources import Source
from ..terminal import printable, tell


class Interview:
    """Questions go to standard error and answers come from standard input."""

    def __init__(self, before_asking: Callable[[], None]) -> None:
        self._before_asking = before_asking
        self._excerpts = Excerpts(sys.stderr)
        self._allowed: list[str] = []
        self._has_quit = False

    def choose(self, source: Source, passage: Passage, findings: list[Finding]) -> list[Finding]:
        """Return the findings that the user accepts, each with the suggestion that they chose."""
        chosen, text = [], passage.prose.text
        for finding, located in zip(findings, locate(source, passage, findings), strict=True):
            if self._has_quit or any(_touches(word, finding, text) for word in self._allowed):
                continue
            self._before_asking()
            print(f"\n{self._excerpts.show(located)}", file=sys.stderr)
            if reason := why_left(source, passage, finding):
                tell(f"Without --interactive this is left: {reason}.")
            suggestions = self._ask(source, finding, text)
            if suggestions is not None:
                chosen.append(replace(finding, suggestions=suggestions))
        return chosen

    def _ask(self, source: Source, finding: Finding, text: str) -> tuple[str, ...] | None:
        word = word_around(source.settings, finding, text)
        numbers = {str(n): choice for n, choice in enumerate(finding.suggestions[:9], start=1)}
        choices = [f"[{n}] {choice or '(delete)'}" for n, choice in numbers.items()]
        menu = ["[y]es", *(choices if len(choices) > 1 else []), "[n]o", "[e]dit"]
        menu += [f"[a]llow {word}", "[q]uit"]
        while (answer := _read("  ".join(menu))) is not None:
            key, _, rest = answer.partition(" ")
            key, rest = key.lower(), rest.strip()
            if key in ("y", "yes"):
                return finding.suggestions
            if key in numbers:
                return (numbers[key],)
            if key in ("n", "no"):
                return None
            if key in ("q", "quit"):
                break
            if key in ("e", "edit"):
                if typed := rest or _read(f"Replace “{finding.text}” with"):
                    return (typed,)
            elif key in ("a", "allow"):
                if self._allow(source, rest or word, finding, text):
                    return None
            else:
                tell("Answer y, n, e, a or q. `a WORD` allows a longer word; q keeps your answers.")
        self._has_quit = True
        return None

    def _allow(self, source: Source, word: str, finding: Finding, text: str) -> bool:
        if not _touches(word, finding, text):
            tell(f"“{word}” is not the text at this finding.")
            return False
        path = allow_list_of(source.config, source.settings)
        try:
            add_word(path, word)
            tell(f"Added “{word}” to {path}.")
        except (OSError, InputError) as error:
            tell(f"Allowed for this run only: could not write {path}: {error}")
        self._allowed.append(word)
        return True


def _read(prompt: str) -> str | None:
    """Return a line of input, or None at its end."""
    print(f"{printable(prompt)}: ", end="", file=sys.stderr, flush=True)
    line = sys.stdin.readline()
    if not (line and sys.stdin.isatty()):
        print(file=sys.stderr)
    return line.strip() if line else None


def _touches(word: str, finding: Finding, text: str) -> bool:
    """Say whether a use of the word overlaps a finding, or has an insertion inside it."""
    reach = len(word) - 1
    return word in text[max(finding.start - reach, 0) : finding.end + reach]
