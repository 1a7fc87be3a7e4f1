"""Wrong characters in idioms, and in famous lines of poems and classics."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from .. import registry
from ..finding import Finding
from ..model.channel.likeness import Likeness, Likenesses
from ..model.folder import Model
from ..model.key_table import LONGEST_KEY, ngram_keys
from ..model.set_phrases import TOLERATED, SetPhrase, SetPhrases
from ..model.traditional import spell_suggestion
from ..resources import rule_rows
from ..text.accepted_spellings import only_respells
from ..text.codes import Array, is_han
from ..text.document import Document
from .cued import Cue, Cued

_CONTEXT = 3
_LONG_LINE = 7  # From this length a line may have two wrong characters.
_DOUBLED = re.compile(r"([\u3400-\u9fff])\1")
_LEAST_GAIN = -4.0
_LONGEST_LINE = 16
_PAUSES = "，。；、？！：,.;?! \u3000\r\n"
_QUOTED = re.compile("[《〈「『“][》〉」』”]")
_SAME_SYLLABLE, _CLOSE_SHAPE = 0.8, 0.45
_DOUBT = 1.1  # Ordinary text has fewer errors than the sets that the odds were fitted on.
_ODD = 10  # Four characters that are less likely than 1e-10 as words are no ordinary wording.


@dataclass(frozen=True, slots=True)
class _Slip:
    """A phrase that the text nearly spells. It differs from `first` to `last`."""

    start: int
    phrase: SetPhrase
    first: int
    last: int
    likeness: Likeness

    @property
    def end(self) -> int:
        return self.start + len(self.phrase.text)


def _openings(folded: str, model: Model) -> Iterator[Cue]:
    yield from model.derived(SetPhrases).index.find(folded)
    for doubled in _DOUBLED.finditer(folded):
        yield from _doubled_matches(folded, doubled.start(), model)


def _judge(document: Document, model: Model, matches: list[Cue]) -> Iterable[Finding]:
    """Find set phrases with a character replaced by one that is alike in sound or shape."""
    found: dict[int, Finding] = {}
    for slip in _slips(document.folded, model, set(matches)):
        if only_respells(
            document.folded[slip.start : slip.end], slip.phrase.text, document.variety
        ):
            continue
        evidence = _evidence(document.folded, slip, model)
        if evidence and (confidence := _confidence(document.folded, slip, evidence)) >= 0.05:
            for finding in _findings(document, slip, confidence, evidence, model):
                if finding.start not in found or found[finding.start].confidence < confidence:
                    found[finding.start] = finding
    return found.values()


def _slips(folded: str, model: Model, matches: set[Cue]) -> list[_Slip]:
    phrases, likenesses = model.derived(SetPhrases), model.derived(Likenesses)
    slips = []
    # The length of the longest phrase that is rightly spelt over each position.
    covered: dict[int, int] = {}
    for start, row in sorted(matches):
        right = phrases.text(row)
        written = folded[start : start + len(right)]
        if written == right:
            for position in range(start, start + len(right)):
                covered[position] = max(covered.get(position, 0), len(right))
        elif len(written) == len(right) and (found := _differences(written, right, likenesses)):
            first, last, likeness = found
            slips.append(_Slip(start, phrases[row], start + first, start + last, likeness))
    return [
        slip
        for slip in slips
        if slip.phrase.votes != TOLERATED and covered.get(slip.first, 0) < len(slip.phrase.text)
    ]


def _doubled_matches(folded: str, position: int, model: Model) -> Iterator[tuple[int, int]]:
    index = model.derived(SetPhrases).doubled
    for row in index.get(f"__{folded[position + 2 : position + 4]}", ()):
        yield position, row
    for row in index.get(f"{folded[max(position - 2, 0) : position]}__", ()):
        yield position - 2, row


def _differences(
    written: str, right: str, likenesses: Likenesses
) -> tuple[int, int, Likeness] | None:
    """Return the first and last wrong place, if a slip of the pen would explain them all."""
    places = [place for place, char in enumerate(right) if char != written[place]]
    if len(places) > 2:
        return None
    pairs = {(written[place], right[place]) for place in places}
    if len(pairs) > 1 and len(right) < _LONG_LINE:
        return None
    found = [
        is_han(char) and is_han(meant) and likenesses.between(char, meant) for char, meant in pairs
    ]
    alike = [likeness for likeness in found if likeness]
    return (places[0], places[-1], min(alike)) if len(alike) == len(pairs) else None


def _evidence(folded: str, slip: _Slip, model: Model) -> dict[str, float]:
    """Measure the phrase against the text as written. Nothing is returned for a hopeless one."""
    left = folded[max(slip.start - _CONTEXT, 0) : slip.start].rjust(_CONTEXT, "\n")
    right = folded[slip.end : slip.end + _CONTEXT].ljust(_CONTEXT, "\n")
    written, phrase = folded[slip.start : slip.end], slip.phrase
    ids = model.alphabet.ids(f"{left}{written}{right}{left}{phrase.text}{right}").reshape(2, -1)
    before, after = model.language_model.score(ids).tolist()
    if after - before < _LEAST_GAIN and len(written) == LONGEST_KEY and not phrase.neighbours:
        return {}
    whole, ahead, core, behind = _word_scores(ids[0], len(written), model)
    return {
        "gain": after - before,
        # How unlikely the characters are as a run of words, and how much they bind their sides.
        "oddness": -core,
        "crossing": whole - ahead - core - behind,
        "frequency": math.log10(phrase.count + 1),
        "votes": phrase.votes,
        "sound": slip.likeness.sound,
        "shape": slip.likeness.shape,
        "is_word": float(model.lexicon.count(written) > 0),
        "well_known": float(_well_known_slips().get(written) == phrase.text),
    }


@cache
def _well_known_slips() -> dict[str, str]:
    return {row[0]: row[1] for row in rule_rows("templates.tsv")}


def _word_scores(ids: Array, length: int, model: Model) -> tuple[float, ...]:
    """Return the best word-by-word log10 probability of a window, and of its three parts."""
    lexicon = model.lexicon
    counts = [lexicon.single_counts[ids].tolist()]
    counts += [lexicon.table.get(keys, lexicon.counts).tolist() for keys in ngram_keys(ids)[1:]]
    if length == LONGEST_KEY:
        counts[-1][_CONTEXT] = 0  # The lexicon holds some misspelt idioms whole.

    def best(start: int, end: int) -> float:
        totals = [1.0]
        for stop in range(start + 1, end + 1):
            sizes = range(1, min(stop - start, LONGEST_KEY) + 1)
            totals.append(max(totals[-n] * counts[n - 1][stop - n] for n in sizes) / lexicon.total)
        return math.log10(totals[-1])

    end = _CONTEXT + length
    return best(0, len(ids)), best(0, _CONTEXT), best(_CONTEXT, end), best(end, len(ids))


def _idiom_odds(evidence: dict[str, float]) -> float:
    """Return the log odds of a slip: a regression on real errors, rounded and tuned on prose."""
    sound, shape, oddness = evidence["sound"], evidence["shape"], evidence["oddness"]
    is_close = sound >= _SAME_SYLLABLE or shape >= _CLOSE_SHAPE
    # Between characters that are not close, a large gain is as often a writer's own turn of phrase.
    gain = min(evidence["gain"], 8 if is_close else 4.5)
    odds = -6.5 + gain + 3.1 * sound + 1.4 * shape - 0.9 * evidence["is_word"]
    odds += 1.5 * (
        shape >= _CLOSE_SHAPE and not sound
    )  # Look-alikes are rare in the fitted errors.
    odds += 3.5 * evidence["well_known"]
    if evidence["votes"] < 2:
        # One list's idiom may be any run of ordinary words.
        return odds + (0.8 if is_close and oddness >= _ODD + 2 else -1 if oddness < _ODD else 0)
    # The language model has seen the rarer idioms too seldom to favour them, and has learnt the
    # commonest misspellings. The sign of both is characters that make no words where they stand.
    if is_close and oddness >= _ODD and evidence["crossing"] < 1:
        odds += 1.2 + min(0.3 * (oddness - _ODD), 1.5) * (evidence["frequency"] < 1)
    return odds + 1.2


def _line_odds(folded: str, slip: _Slip, evidence: dict[str, float]) -> float | None:
    """Return the log odds where the length of a line, or the line beside it, leaves no doubt."""
    if not slip.phrase.neighbours:
        return None
    before, after = slip.phrase.neighbours
    left, right = (
        folded[max(slip.start - _LONGEST_LINE, 0) : slip.start],
        folded[slip.end : slip.end + _LONGEST_LINE],
    )
    beside = left.rstrip(_PAUSES).endswith(before) or right.lstrip(_PAUSES).startswith(after)
    length = len(slip.phrase.text) - 2 * (slip.last > slip.first)
    if not beside and length == LONGEST_KEY:
        return None
    stands_alone = not is_han(left[-1:]) and not is_han(right[:1])
    if not (beside or stands_alone or length >= _LONG_LINE) and evidence["gain"] < 1:
        return None
    # Lines are often parodied, with a character that is not much like the right one.
    is_close = slip.likeness.sound >= 0.6 or slip.likeness.shape >= _CLOSE_SHAPE
    return 0.8 + 0.8 * beside + 0.6 * (length >= _LONG_LINE) if is_close else -0.7


def _confidence(folded: str, slip: _Slip, evidence: dict[str, float]) -> float:
    odds = _line_odds(folded, slip, evidence)
    if odds is None:
        # Puns on idioms are common in headlines and names, so none is ever certain.
        odds = min(0.8 * _idiom_odds(evidence), 3.4)
        sides = folded[slip.start - 1 : slip.start] + folded[slip.end : slip.end + 1]
        if _QUOTED.fullmatch(sides):
            odds = min(odds - 1, 0.8)
        elif not sides.strip():  # With no sentence around it, it may be a brand.
            odds = min(odds, 2.1)
    return 1 / (1 + math.exp(_DOUBT - odds))


def _findings(
    document: Document, slip: _Slip, confidence: float, evidence: dict[str, float], model: Model
) -> Iterator[Finding]:
    phrase = spell_suggestion(document, slip.start, slip.end, slip.phrase.text, model)
    if slip.phrase.neighbours:
        message = document.say(f"这句名句通常写作“{phrase}”。", f"這句名句通常寫作「{phrase}」。")
    else:
        message = document.say(
            f"这个成语或熟语通常写作“{phrase}”。", f"這個成語或熟語通常寫作「{phrase}」。"
        )
    together = slip.last - slip.first <= 1
    spans = [(slip.first, slip.last)] if together else [(at, at) for at in (slip.first, slip.last)]
    for first, last in spans:
        right = phrase[first - slip.start : last + 1 - slip.start]
        if right != document.text[first : last + 1]:
            yield document.finding(
                first,
                last + 1,
                [right],
                kind="idiom",
                confidence=confidence,
                message=message,
                source="quotations",
                evidence={"phrase": phrase} | {k: round(v, 2) for k, v in evidence.items()},
            )


check_quotations = Cued(_openings, _judge)
registry.checks.register("quotations", func=check_quotations)
