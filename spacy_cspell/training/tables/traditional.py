"""Fitting the choice among a character's Traditional forms, on the corpus and OpenCC's phrases."""

import numpy as np

from ...model.key_table import pack, unpack
from ...model.traditional import (
    BLANK,
    REACH,
    SKIP_LEFT,
    SKIP_RIGHT,
    SLICES,
    WEIGHT_UNIT,
    distinct_forms,
    equal_forms,
)
from ...text.codes import BMP_SIZE, Array, from_codes, is_han, to_codes
from ...text.folding import Folding
from ..job import Job, progress
from ..sources.dictionaries import opencc_table

_VARIETIES = ("zh-TW", "zh-HK")
_UNKNOWN = 4  # The code of what lies beyond a phrase's ends. No feature holds it.
_PHRASE_REPEATS = 3
_MOST_EXAMPLES = 150_000  # Of one form.
_RAREST_FORM = 5
_EPOCHS, _BATCHES, _RATE, _L1, _L2 = 8, 16, 0.8, 1.45, 0.2


def build_traditional(job: Job) -> None:
    """Write `traditional.npz`."""
    folding = job.model().folding
    files = job.corpus_files()
    sources = [
        "\n".join(text for f in files if f.variety == variety for text in f.documents("train"))
        for variety in _VARIETIES
    ]
    sources.append(_phrases())
    edge = "\n" * REACH
    written = [_bmp_codes(edge + text + edge) for text in sources]
    counts = np.array([np.bincount(codes, minlength=BMP_SIZE) for codes in written[:2]])
    source_ends = np.cumsum([len(codes) for codes in written])
    folded = np.concatenate([_bmp_codes(folding.fold(edge + t + edge, True)) for t in sources])
    standard = np.arange(BMP_SIZE, dtype=np.uint16)
    for form, equals in equal_forms().items():
        standard[ord(form)] = ord(equals[0])
    labels = standard[np.concatenate(written)]

    forms = _forms(folding, standard, counts.sum(axis=0))
    several = [char for char in forms if len(forms[char]) > 1]
    places = _places(labels, "".join(forms[char] for char in several))
    random = np.random.default_rng(job.seed)
    features, weights, bounds = bytearray(), bytearray(), []
    for char in progress(several, "Fitting Traditional forms"):
        examples = [places[form] for form in forms[char]]
        names, rows = _fit_character(examples, folded, source_ends, random)
        start, first = len(features), len(weights)
        features += "\0".join(names).encode()
        weights += rows.tobytes()
        bounds.append((ord(char), start, len(features), first, len(weights)))
    table = [
        to_codes(char + form + _usual(form, counts[0]) + _usual(form, counts[1]))
        for char in forms
        for form in forms[char]
    ]
    np.savez(
        job.output / "traditional.npz",
        forms=np.array(table, np.uint16).T,
        features=np.frombuffer(features, np.uint8),
        weights=np.frombuffer(weights, np.int8),
        bounds=np.array(bounds, np.int32),
        attested=_attested_words(forms),
    )


def _bmp_codes(text: str) -> Array:
    codes = to_codes(text)
    return np.where((codes < BMP_SIZE) & (codes > _UNKNOWN), codes, _UNKNOWN).astype(np.uint16)


def _phrases() -> str:
    gap = chr(_UNKNOWN) * REACH
    phrases = [phrase for forms in opencc_table("STPhrases").values() for phrase in forms]
    return (gap + gap.join(phrases) + gap) * _PHRASE_REPEATS


def _attested_words(forms: dict[str, str]) -> Array:
    """Return OpenCC's two-character words that hold one of a character's rarer forms."""
    spellings = (spelling for row in opencc_table("STPhrases").values() for spelling in row)
    words = {word for word in spellings if len(word) == 2 and all(map(is_han, word))}
    rarer = {form for own in forms.values() for form in own[1:]} & distinct_forms().keys()
    words = {word for word in words if not rarer.isdisjoint(word)}
    return to_codes("".join(sorted(words))).astype(np.uint16)


def _forms(folding: Folding, standard: Array, counts: Array) -> dict[str, str]:
    """Return the forms that are in use of each folded character, commonest first."""
    totals = np.bincount(standard, counts, BMP_SIZE)
    listed = {form for wrong, rights in distinct_forms().items() for form in (wrong, *rights)}
    candidates = {c: list(forms) for c, forms in opencc_table("STCharacters").items() if is_han(c)}
    for form in sorted(listed | set(equal_forms())):
        candidates.setdefault(folding.fold(form, True), []).append(form)
    result = {}
    for char, forms in candidates.items():
        # OpenCC also offers other words (像 for 象). 覆 alone is both a word and a form of 复.
        own = [f for f in forms if f == "覆" or is_han(f) and folding.fold(f, True) == char]
        own = list(dict.fromkeys(chr(standard[ord(form)]) for form in own))
        own.sort(key=lambda form: -totals[ord(form)])
        used = [form for form in own if form in listed or totals[ord(form)] >= _RAREST_FORM]
        if own:
            result[char] = "".join(used or own[:1])
    return result


def _usual(form: str, counts: Array) -> str:
    return max(equal_forms().get(form, form), key=lambda char: counts[ord(char)])


def _places(labels: Array, forms: str) -> dict[str, Array]:
    wanted = np.zeros(BMP_SIZE, np.bool_)
    wanted[to_codes(forms)] = True
    places = np.flatnonzero(wanted[labels])
    places = places[labels[places].argsort(kind="stable")]
    ends = np.cumsum(np.bincount(labels[places], minlength=BMP_SIZE))
    return {form: places[ends[ord(form) - 1] : ends[ord(form)]] for form in forms}


def _fit_character(
    examples: list[Array], folded: Array, source_ends: Array, random: np.random.Generator
) -> tuple[list[str], Array]:
    """Return the features that tell one character's forms apart, and their weights."""
    samples = [random.permutation(places)[:_MOST_EXAMPLES] for places in examples]
    labels = np.repeat(np.arange(len(samples)), [len(sample) for sample in samples])
    shares = np.array([len(a) / max(len(b), 1) for a, b in zip(examples, samples, strict=True)])
    places = np.concatenate(samples)
    windows = folded[places[:, None] + np.arange(-REACH, REACH + 1)]
    windows[:, REACH] = ord(BLANK)
    keys = np.stack([pack(windows[:, start:end]) for start, end in SLICES], axis=1)
    keys[:, -2:] = keys[:, -2:] << np.uint64(16) | to_codes(SKIP_LEFT + SKIP_RIGHT)
    keys, columns, uses = np.unique(keys.ravel(), return_inverse=True, return_counts=True)
    symbols = unpack(keys)
    usable = (uses > 1) & (symbols != _UNKNOWN).all(axis=1)

    # Row 0 of the weights stays zero, and stands for every feature that is left out.
    fixed = ["", BLANK, *_VARIETIES]
    row_of = np.where(usable, np.cumsum(usable) + len(fixed) - 1, 0)
    source_rows = np.array([2, 3, 0])[source_ends.searchsorted(places, side="right")]
    rows = np.column_stack(
        [row_of[columns].reshape(-1, len(SLICES)), np.ones_like(places), source_rows]
    )
    shape = len(fixed) + int(usable.sum()), len(examples)
    weights = _logistic_regression(rows, labels, shares[labels], shape, random)
    weights = np.clip(np.rint(weights / WEIGHT_UNIT), -127, 127).astype(np.int8)
    kept = np.ptp(weights.astype(np.int16), axis=1) > 2
    kept[: len(fixed)] = [bool(name) for name in fixed]
    names = [from_codes(codes).lstrip("\0") for codes in symbols[usable][kept[len(fixed) :]]]
    return fixed[1:] + names, weights[kept]


def _logistic_regression(
    rows: Array, labels: Array, shares: Array, shape: tuple[int, int], random: np.random.Generator
) -> Array:
    """Fit by FTRL-Proximal, whose L1 penalty leaves most weights at zero."""
    weights, pull, squares = (np.zeros(shape, np.float32) for _ in range(3))
    for _ in range(_EPOCHS):
        for batch in np.array_split(random.permutation(len(rows)), _BATCHES):
            active = rows[batch]
            scores = weights.take(active.T, axis=0).sum(axis=0)
            errors = np.exp(scores - scores.max(axis=1, keepdims=True))
            errors /= errors.sum(axis=1, keepdims=True)
            errors[np.arange(len(batch)), labels[batch]] -= 1
            spread = np.repeat(errors.T * shares[batch], active.shape[1], axis=1)
            sums = [np.bincount(active.ravel(), column, shape[0]) for column in spread]
            gradient = np.stack(sums, axis=1).astype(np.float32)
            before = np.sqrt(squares)
            squares += gradient**2
            after = np.sqrt(squares)
            pull += gradient - (after - before) / _RATE * weights
            weights = (np.clip(pull, -_L1, _L1) - pull) / ((0.1 + after) / _RATE + _L2)
            weights[0] = 0
    return weights
