"""Making up errors of which the sets have too few: missing, extra, swapped, and from frames."""

import random
import re
from collections.abc import Mapping, Sequence
from os.path import commonprefix

from ...model.folder import Model
from ...resources import rule_rows
from ...text.codes import HAN, is_han
from ..sources.real_errors import Correction
from .texts import FRAMES, MADE_UP, Row

# How often each error is made, relative to the others.
SHARES = {
    "doubled_character": 9,
    "doubled_particle": 4,
    "doubled_word": 7,
    "looped_word": 2,
    "repeated_word": 8,
    "stray_particle": 12,
    "stray_partner": 8,
    "stray_character": 6,
    "dropped_from_word": 30,
    "dropped_word": 12,
    "swapped_in_word": 12,
    "swapped": 4,
}
_PARTICLES = "的的的了了是在有和为也一到"
_UNPUNCTUATED_SHARE = 0.1
_PUNCTUATION = re.compile(r"[^\w]")
_SEAM = re.compile(f"([{HAN}]{{1,2}})[，、；：。！？]\\1")
_SEAM_REACH = 14
_ERROR = re.compile(r"\[(.*?)>(.*?)\]")


def with_made_up_errors(
    rows: Sequence[Row], shares: Mapping[str, int], model: Model, seed: int
) -> list[Row]:
    """Return right sentences, each with one error. Some have also lost their punctuation."""
    chance, made = random.Random(seed), []
    errors = chance.choices(list(shares), list(shares.values()), k=len(rows))
    for row, error in zip(rows, errors, strict=True):
        meant = row.correction.meant
        meant = _PUNCTUATION.sub("", meant) if chance.random() < _UNPUNCTUATED_SHARE else meant
        if (written := make_error(meant, error, model, chance)) != meant:
            focus = len(commonprefix([written, meant]))
            # A doubling is proposed at its last copy.
            focus += max(len(written) - len(meant) - 1, 0)
            made.append(Row(Correction(MADE_UP, written, meant), row.fold, focus))
    return made


def unpunctuated_seams(documents: Sequence[str], folds: int) -> list[Row]:
    """Return right text in which a clause starts as the last one ended, less its punctuation."""
    rows = []
    for number, text in enumerate(documents):
        for match in _SEAM.finditer(text):
            seam = match.end(1)
            sides = text[max(seam - _SEAM_REACH, 0) : seam], text[seam : seam + _SEAM_REACH]
            before, after = (_PUNCTUATION.sub("", side) for side in sides)
            rows.append(
                Row(
                    Correction(MADE_UP, before + after, before + after), number % folds, len(before)
                )
            )
    return rows


def make_error(sentence: str, error: str, model: Model, chance: random.Random) -> str:
    """Return the sentence with one error of a kind, or as it is if it has no place for one."""
    folded = model.folding.fold(sentence)
    every = model.lexicon.segment(folded)
    words = [(a, b) for a, b in every if is_han(folded[a])]
    if error in ("doubled_word", "dropped_from_word", "swapped_in_word"):
        words = [(a, b) for a, b in words if b - a == 2 or (b - a > 2 and error != "doubled_word")]
    elif error in ("looped_word", "repeated_word"):
        words = [(a, b) for a, b in words if b - a <= 2]
    elif error == "dropped_word":
        words = [(a, b) for a, b in words if b - a == 1]
    elif error == "doubled_particle":
        words = [(a, b) for a, b in words if b - a == 1 and folded[a] in _PARTICLES]
    if not words:
        return sentence
    start, end = chance.choice(words)
    at = chance.randrange(start, end - (error == "swapped_in_word"))
    if error.startswith("dropped"):
        return sentence[:at] + sentence[at + 1 :]
    if error.startswith("swapped"):
        return sentence[:at] + sentence[at : at + 2][::-1] + sentence[at + 2 :]
    if error in ("doubled_word", "doubled_particle", "looped_word"):
        copies = chance.choice([2, 2, 3, 4, 6]) if error == "looped_word" else 1
        return sentence[:end] + sentence[start:end] * copies + sentence[end:]
    if error == "repeated_word":  # It was moved by a word or two, and stayed where it was as well.
        steps = chance.choice([-2, -1, -1, 2, 2, 3])
        edges = [a for a, _ in every] + [len(sentence)]
        place = edges[min(max(edges.index(start) + steps, 0), len(every))]
        is_in_clause = not _PUNCTUATION.search(sentence, min(place, start), max(place, end))
        return sentence[:place] + sentence[start:end] * is_in_clause + sentence[place:]
    if error == "doubled_character":
        return sentence[: at + 1] + sentence[at:]
    if error == "stray_particle":
        return sentence[:end] + chance.choice(_PARTICLES) + sentence[end:]
    if error == "stray_partner":  # An input method offered a longer word than was wanted.
        row = model.bigrams.rows(model.alphabet.ids(folded[at]))[0]
        stray = model.alphabet.symbols[chance.choice(model.bigrams.followers[row])].strip()
    else:
        stray = model.alphabet.symbols[min(20 + int(chance.expovariate(1 / 400)), 3000)]
    return sentence[: at + 1] + stray + sentence[at + 1 :]


def frame_rows(draws: int, folds: int, seed: int) -> list[Row]:
    """Fill the model-labelled frames, of patterns that the sets seldom show, `draws` times each."""
    rows, chance = rule_rows("frames.tsv"), random.Random(seed)
    slots = {name[1:]: fillers[0].split() for name, *fillers in rows if name.startswith("@")}
    frames = [frame for frame, *_ in rows if not frame.startswith("@")]
    texts = dict.fromkeys(
        frame.format_map({name: chance.choice(fillers) for name, fillers in slots.items()})
        for frame in frames
        for _ in range(draws)
    )
    return [
        Row(Correction(FRAMES, _ERROR.sub(r"\1", text), _ERROR.sub(r"\2", text)), number % folds)
        for number, text in enumerate(texts)
    ]
