"""A project's Latin words as evidence. A document is the smallest project."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np

from ...finding import Finding
from ...model.folder import Model
from ...model.speller import Speller, likeliest_words
from ...text.codes import Array
from ...text.document import Document
from ...text.layout import Span
from ..merge import messages
from ..project import Project, Sentences
from .guesses import Guess, settled
from .latin import FREE_WORDS, WORDS, LatinWords, may_be_names

# Uses are counted in distinct sentences.
_FREQUENT = 4
# The ratio of a word's uses to a slip's at which the word is as good as a glossary's term.
_TELLING_RATIO = 20
_MOST_FROM_RATIO = 1.0
_OWN_USES = 2
_PLAIN_TYPO, _COINED = 4.5, 1.2  # In the scores of the `english` check.


class _Uses:
    """The sentences that each word stands in, whatever its case."""

    def __init__(self, sentences: Sentences) -> None:
        words = np.char.lower(sentences.latin_words)
        order = words.argsort(kind="stable")
        self._words, self._spellings = words[order], sentences.latin_words[order]
        self._sentences = sentences.latin_sentences[order]

    def sentences(self, word: str) -> Array:
        return self._sentences[self._rows(word)]

    def spellings(self, word: str) -> Counter[str]:
        return Counter(self._spellings[self._rows(word)].astype(str).tolist())

    def frequent(self) -> list[str]:
        words, counts = np.unique(self._words, return_counts=True)
        return [
            self.spellings(word).most_common(1)[0][0]
            for word in words[counts >= _FREQUENT].astype(str).tolist()
        ]

    def _rows(self, word: str) -> slice:
        key = word.lower().encode()
        return slice(self._words.searchsorted(key), self._words.searchsorted(key, side="right"))


class LatinUsage:
    """Finds the rare words that are a slip from a frequent one, and knows the project's own."""

    def __init__(self, project: Project | None, model: Model) -> None:
        self._project, self._model = project, model

    def find(self, document: Document, closed: Sequence[Span]) -> list[Finding]:
        """Return a document's findings, which keep out of its `closed` spans."""
        words = WORDS.findall(document.text)
        if len(words) <= (0 if self._project else _FREQUENT):
            return []
        source = "context" if self._project else "consistency"
        return settled(document, list(self._guesses(document, Counter(words))), closed, source)

    def without_own_words(self, document: Document, findings: list[Finding]) -> list[Finding]:
        """Drop the `english` check's findings on words that the project uses on purpose."""
        if not self._project or all(finding.kind != "english" for finding in findings):
            return findings
        tables = self._tables(document)
        return [
            f for f in findings if f.kind != "english" or not self._is_own(f.text.lower(), tables)
        ]

    @cached_property
    def _of_project(self) -> list[_Uses]:
        return [_Uses(self._project.sentences)] if self._project else []

    @cached_property
    def _frequent(self) -> LatinWords:
        return LatinWords((w for uses in self._of_project for w in uses.frequent()), self._model)

    def _tables(self, document: Document) -> list[_Uses]:
        return [*self._of_project, _Uses(Sentences.of([document.text], self._model))]

    def _guesses(self, document: Document, counts: Counter[str]) -> Iterator[Guess]:
        repeated = [word for word, count in counts.most_common() if count >= _FREQUENT]
        if not (repeated or self._frequent):
            return
        lists = self._frequent, LatinWords(repeated, self._model)
        near = {
            word: found
            for word in counts
            if (found := [e for each in lists for e in each.meant_by(word)])
        }
        if not near:
            return
        tables, places = self._tables(document), defaultdict(list)
        for match in FREE_WORDS.finditer(document.text):
            places[match[0]].append(match.span())
        for written, found in near.items():
            for meant, log_odds in found if written in places else ():
                # The sentence that is judged is one of those that have the word as written.
                uses, own_uses = _count(meant, tables), max(_count(written, tables), 1)
                if uses < _FREQUENT * own_uses:
                    continue
                log_odds += min(math.log(uses / own_uses / _TELLING_RATIO), _MOST_FROM_RATIO)
                new = _usual_spelling(meant, written, tables)
                message = messages.usage(document, new, uses, self._project is not None)
                evidence = {"uses_as_written": own_uses - 1, "uses_as_suggested": uses}
                for span in places[written]:
                    yield Guess(*span, new, log_odds, message, evidence, may_be_names(written, new))

    def _is_own(self, written: str, tables: Sequence[_Uses]) -> bool:
        words, elsewhere = self._model.derived(Speller).words, _count(written, tables) - 1
        guesses = likeliest_words(written, words)
        if elsewhere < _OWN_USES or not guesses:
            return False
        # Nobody types a capital into the middle of a misspelling.
        if any(not (word[1:].islower() or word.isupper()) for word in _spellings(written, tables)):
            return True
        meant, score = guesses[0]
        if meant[:2] != written[:2]:  # Few misspellings start wrong, as bboxes would.
            return _count(meant, tables) < _TELLING_RATIO * elsewhere
        # A coined word is often a short form and a whole word, as resnet is.
        endings = [written[cut:] for cut in range(3, len(written) - 2)]
        if any(not meant.endswith(ending) for ending in words.frequencies(endings)):
            score -= _COINED
        return score < _PLAIN_TYPO and _count(meant, tables) <= elsewhere


def _count(word: str, tables: Iterable[_Uses]) -> int:
    return len(np.unique(np.concatenate([uses.sentences(word) for uses in tables])))


def _spellings(word: str, tables: Iterable[_Uses]) -> Counter[str]:
    return sum((uses.spellings(word) for uses in tables), Counter())


def _usual_spelling(meant: str, written: str, tables: Iterable[_Uses]) -> str:
    """Keep the writer's case if the project has it too."""
    spellings = _spellings(meant, tables)
    alike = (
        case(meant) for case in (str.lower, str.capitalize, str.upper) if case(written) == written
    )
    return next((word for word in alike if word in spellings), spellings.most_common(1)[0][0])
