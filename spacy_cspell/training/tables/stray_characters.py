"""Finding the characters that seldom belong in a text, and the few places where they do."""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator

import numpy as np

from ...model.folder import Model
from ...model.traditional import TraditionalForms, distinct_forms, equal_forms
from ...text.alphabet import FIRST_HAN, han_characters
from ...text.codes import BMP_SIZE, Array, from_codes, is_han, to_codes
from ...text.folding import SIMPLIFIED_ONLY, TRADITIONAL_ONLY
from ...text.phrases import Phrases
from ..job import Job, progress
from ..sources.dictionaries import opencc_table, read_unihan
from .look_alikes import look_alikes

_COMMON = 3500  # A stray form stands for one of so many commonest characters.
_STRAY_SHARE = 0.08  # A form that is written more often than this is a variant in its own right.
_KEPT_SHARE, _SHARED_SHARE = 0.12, 0.2
_PIECE = 1_000_000
_LAST_COMMON_BIG5 = b"\xc6\x7e"


def build_stray_characters(job: Job) -> None:
    """Write `stray_characters.json`. It needs the lexicon, confusions and Traditional forms."""
    model = job.model()
    texts: list[list[str]] = [[], []]
    for file in progress(job.corpus_files(), "Reading the corpus"):
        texts[file.variety != "zh-CN"] += file.documents("train")
    written = [_bmp_codes("\n".join(["", *documents, ""])) for documents in texts]
    del texts
    counts = np.array([np.bincount(codes, minlength=BMP_SIZE) for codes in written])
    unihan = read_unihan(job.unihan)
    standard = {char for char in unihan["kTGHZ2013"] if is_han(char)}
    foreign = model.folding.scripts == TRADITIONAL_ONLY, model.folding.scripts == SIMPLIFIED_ONLY
    folded_counts = np.bincount(model.folding.table, counts[1], BMP_SIZE)
    data = {
        # Japanese, radical and look-alike forms, with the folded character that each stands for.
        "forms": _stray_forms(job, model, standard, written, counts.sum(axis=0)),
        # Traditional characters that Simplified text has its own uses for.
        "standard": "".join(sorted(char for char in standard if foreign[0][ord(char)])),
        # Simplified characters that Traditional text uses as well.
        "shared": from_codes(
            np.flatnonzero(foreign[1] & (counts[1] > _SHARED_SHARE * folded_counts + 2))
        ),
        # Pairs in which a character of the other script is usual: 哪吒, 瞭望.
        "kept_pairs": [
            sorted(_kept_pairs(codes, mask, model))
            for codes, mask in zip(written, foreign, strict=True)
        ],
    }
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    (job.output / "stray_characters.json").write_text(text, encoding="utf-8")


def _bmp_codes(text: str) -> Array:
    return np.minimum(to_codes(text), BMP_SIZE - 1).astype(np.uint16)


def _kept_pairs(codes: Array, foreign: Array, model: Model) -> Iterator[str]:
    places = np.flatnonzero(foreign[codes]).tolist()
    pairs = Counter(from_codes(codes[at : at + 2]) for place in places for at in (place - 1, place))
    plain = {p: model.folding.fold(p, False) for p in pairs if pairs[p] > 1 and all(map(is_han, p))}
    phrases, totals = Phrases(plain.values()), Counter[str]()
    for piece in np.array_split(codes, len(codes) // _PIECE + 1):
        folded = from_codes(model.folding.table[piece])
        totals.update(folded[start:end] for start, end in phrases.spans(folded))
    return (pair for pair in plain if pairs[pair] >= _KEPT_SHARE * totals[plain[pair]])


def _stray_forms(
    job: Job, model: Model, standard: set[str], written: list[Array], counts: Array
) -> dict[str, str]:
    table = model.derived(TraditionalForms)
    common = set(model.alphabet.symbols[FIRST_HAN : FIRST_HAN + _COMMON])
    in_use = {*equal_forms(), *distinct_forms()}
    rare = {
        char
        for char in han_characters()
        if char not in in_use
        and char not in standard
        and not b"" < char.encode("big5", "ignore") <= _LAST_COMMON_BIG5
    }

    def fold(char: str) -> str:
        return model.folding.fold(char, False)

    forms = look_alikes(
        {char for char in rare if fold(char) == char}, written, job.unihan, _COMMON, model
    )
    for char, older in opencc_table("JPShinjitaiCharacters").items():
        if char in rare and (usual := [fold(form) for form in older if fold(form) in common]):
            forms[char] = usual[0]
    # Of the variants that OpenCC knows, those of Big5 are a writer's choice (祂, 遶), unless they
    # differ from the usual form by a stroke or two (彔).
    codes = read_unihan(job.unihan)["kCangjie"]
    for char in rare:
        meant = fold(char)
        alike = set(codes.get(meant, "?")) < set(codes.get(char, "")) and len(codes[char]) == len(
            codes[meant]
        )
        if (
            meant != char
            and char not in table.forms(meant)
            and (alike or not char.encode("big5", "ignore"))
        ):
            forms.setdefault(char, meant)
    totals = np.bincount(model.folding.table, counts, BMP_SIZE)
    forms = {
        char: meant
        for char, meant in forms.items()
        if meant in common
        and meant != char
        and counts[ord(char)] <= _STRAY_SHARE * totals[ord(meant)]
    }
    for char, unified in _duplicates(job):
        if (meant := forms.get(unified, fold(unified))) in model.alphabet.symbols[: 2 * _COMMON]:
            forms[char] = meant
    return dict(sorted(forms.items()))


def _duplicates(job: Job) -> Iterator[tuple[str, str]]:
    """Yield the radicals and compatibility ideographs, each with the character that it repeats."""
    for char in map(chr, [*range(0x2E80, 0x2FD6), *range(0xF900, 0xFADA)]):
        if (unified := unicodedata.normalize("NFKC", char)) != char and is_han(unified):
            yield char, unified
    # Most of the radical supplement has no decomposition. Unihan.zip alone lacks this file.
    path = job.unihan / "EquivalentUnifiedIdeograph.txt"
    text = path.read_text(encoding="utf-8") if path.exists() else ""
    for first, last, code in re.findall(r"^(2E\w\w)(?:\.\.(\w+))? *; (\w+)", text, re.MULTILINE):
        for radical in range(int(first, 16), int(last or first, 16) + 1):
            yield chr(radical), chr(int(code, 16))
