"""The first step: the folding table, the alphabet, and the corpus as symbol ids."""

import unicodedata
from collections.abc import Iterator

import numpy as np

from ...text.alphabet import Alphabet, han_characters
from ...text.codes import BMP_SIZE, Array, is_han, look_up, to_codes
from ...text.folding import FOLDED_FORM, SIMPLIFIED_ONLY, TRADITIONAL_ONLY, Folding
from ...text.sentences import split_sentences
from ..job import Job, progress
from ..sources.corpus import CorpusFile
from ..sources.dictionaries import opencc_table

# Spellings that OpenCC keeps apart, though they are one word to a language model.
_ALSO_FOLDED = {"妳": "你", "牠": "它", "祂": "他", "裏": "里", "麽": "么", "瞭": "了", "祕": "秘"}
_SHORTEST_FORMULA = 12


def build_characters(job: Job) -> None:
    """Write `characters.npz`, and the training text's ids to the work folder."""
    files = job.corpus_files()
    texts = {file: _without_repeats(file) for file in progress(files, "Reading the corpus")}
    counts = np.zeros((2, BMP_SIZE), np.int64)
    for file, text in texts.items():
        codes = np.minimum(to_codes(text), BMP_SIZE - 1)
        counts[int(file.variety != "zh-CN")] += np.bincount(codes, minlength=BMP_SIZE)
    folding = _build_folding(counts)
    folded_counts = np.bincount(folding.table, counts.sum(axis=0), BMP_SIZE)
    han = [char for char in han_characters() if folding.table[ord(char)] == ord(char)]
    han.sort(key=lambda char: -folded_counts[ord(char)])
    alphabet = Alphabet("".join(han))

    (job.work / "ids").mkdir(parents=True, exist_ok=True)
    for stale in (job.work / "ids").glob("*.npy"):
        stale.unlink()
    frequencies = np.zeros((2, len(alphabet)), np.int64)
    for file in progress(files, "Encoding the corpus"):
        traditional = file.variety != "zh-CN"
        ids, _ = alphabet.encode(folding.fold(texts.pop(file), traditional))
        frequencies[int(traditional)] += np.bincount(ids, minlength=len(alphabet))
        np.save(job.work / "ids" / f"{file.name.replace('/', '_')}.npy", ids)
    np.savez(
        job.output / "characters.npz",
        folding=folding.table,
        scripts=folding.scripts,
        han=to_codes("".join(han)).astype(np.uint16),
        counts=frequencies.astype(np.uint32),
    )


def training_ids(job: Job) -> Iterator[tuple[str, Array]]:
    """Yield the name and the symbol ids of each corpus file's training split."""
    for path in sorted((job.work / "ids").glob("*.npy")):
        yield path.stem, np.load(path)


def _without_repeats(file: CorpusFile) -> str:
    """Drop repeated sentences, which would make official formulas look like common usage."""
    seen: set[str] = set()
    lines = []
    for line in "\n".join(file.documents("train")).split("\n"):
        fresh = [sentence for sentence in split_sentences(line) if sentence not in seen]
        seen.update(sentence for sentence in fresh if len(sentence) >= _SHORTEST_FORMULA)
        lines.append("".join(fresh))
    return "\n".join(lines)


def _build_folding(counts: Array) -> Folding:
    to_simplified = opencc_table("TSCharacters")
    to_traditional = opencc_table("STCharacters")
    regional = {
        variant: standard
        for name in ("TWVariants", "HKVariants")
        for standard, variants in opencc_table(name).items()
        for variant in variants
        if variant not in to_traditional and variant not in to_simplified and len(variant) == 1
    }
    simplified_forms = {forms[0] for forms in to_simplified.values()}
    table = np.arange(BMP_SIZE, dtype=np.uint16)
    for code in range(0x2E80, 0xFB00):
        char = unicodedata.normalize("NFKC", chr(code))
        if len(char) != 1 or not is_han(char) or char in FOLDED_FORM:
            continue
        # A regional form that Simplified text also uses (吃, 群, 床) is already folded.
        if char not in simplified_forms and not _is_common(counts[0], char):
            char = regional.get(char, char)
        char = _ALSO_FOLDED.get(char) or to_simplified.get(char, [char])[0]
        if is_han(char):
            table[code] = ord(char)
    table = table[table]

    scripts = np.zeros(BMP_SIZE, np.uint8)
    for char in han_characters():
        if table[ord(char)] != ord(char):
            scripts[ord(char)] = TRADITIONAL_ONLY
        elif char not in to_traditional.get(char, [char]) and not _is_common(counts[1], char):
            scripts[ord(char)] = SIMPLIFIED_ONLY
    scripts[to_codes("".join(FOLDED_FORM))] = 0
    return Folding(table, scripts)


def _is_common(counts: Array, char: str) -> bool:
    return bool(look_up(counts, to_codes(char))[0] > counts.sum() * 2e-6)
