"""The idioms and sayings of the dictionaries, counted in the corpus and rid of misspelt ones."""

import json

import numpy as np

from ...model.channel.likeness import Likenesses
from ...model.folder import Model
from ...model.key_table import LONGEST_KEY, KeyTable, ngram_keys, pack
from ...model.near_matches import NearMatches
from ...model.set_phrases import TOLERATED
from ...resources import rule_rows
from ...text.codes import Array, is_han, to_codes
from ..job import Job, progress
from ..sources.dictionaries import jieba_entries, opencc_table, package_file
from ..vocabulary.characters import training_ids

_LONGEST = 10
_PIECE = 2_000_000
_SAYING_TAGS = ("l", "z")
_ALL_VOTES = 3
_COMMON_WORD = 300
_NAME_TAGS = ("nt", "ns", "nz", "m")
# An entry is taken for a misspelling if a like one is this many times commoner. pypinyin's list
# comes from a dictionary of idioms, so its variants are still tolerated, though never suggested.
_OUTNUMBERED, _OUTNUMBERED_IN_DICTIONARY = 5, 12


def build_idioms(job: Job) -> None:
    """Write `idioms.npz`. It needs the lexicon and the confusion sets."""
    model = job.model()
    votes, vouched = _entries(model)
    phrases = sorted(votes)
    counts = _count_openings(phrases, job, model)
    outnumbered = _outnumbered(phrases, counts, vouched, model)
    votes |= dict.fromkeys(outnumbered, TOLERATED)
    misspelt = (outnumbered - vouched) | {row[0] for row in rule_rows("templates.tsv")}
    kept = [index for index, phrase in enumerate(phrases) if phrase not in misspelt]
    phrases = [phrases[index] for index in kept]
    np.savez(
        job.output / "idioms.npz",
        characters=to_codes("".join(phrases)).astype(np.uint16),
        lengths=np.array([len(phrase) for phrase in phrases], np.uint8),
        counts=np.minimum(counts[kept], 0xFFFF).astype(np.uint16),
        votes=np.array([votes[phrase] for phrase in phrases], np.int8),
    )


def _entries(model: Model) -> tuple[dict[str, int], set[str]]:
    """Return how many sources take each phrase for an idiom, and pypinyin's phrases."""

    def usable(words: list[str]) -> set[str]:
        words = [w for w in words if LONGEST_KEY <= len(w) <= _LONGEST and all(map(is_han, w))]
        return set(model.folding.fold("\n".join(words), False).split())

    rows = jieba_entries()
    tagged = usable([word for word, _, tag in rows if tag == "i"])
    sayings = usable([word for word, _, tag in rows if tag in _SAYING_TAGS])
    names = usable([word for word, _, tag in rows if tag in _NAME_TAGS])
    read = usable(list(json.loads(package_file("pypinyin", "phrases_dict.json").read_bytes())))
    converted = usable(list(opencc_table("STPhrases")))
    # The lists also hold plain runs of words (市场调节), whose homophones may be just as good.
    common = {word for word, count, _ in model.lexicon.words() if count >= _COMMON_WORD}
    phrases = {
        phrase
        for phrase in tagged | sayings | (read - names) | (read & converted)
        if (phrase in tagged and phrase in read) or not _is_transparent(phrase, common)
    }
    ours = {idiom for (line,) in rule_rows("idioms.txt") for idiom in line.split()}
    votes = {p: (p in tagged) + (p in read) + (p in converted) for p in phrases}
    return votes | dict.fromkeys(ours, _ALL_VOTES), read | ours


def _is_transparent(phrase: str, common: set[str]) -> bool:
    if len(phrase) > LONGEST_KEY + 1:
        return False
    head, tail = phrase[:2], phrase[-2:]
    return head in common and tail in common


def _count_openings(phrases: list[str], job: Job, model: Model) -> Array:
    ids = model.alphabet.ids("".join(phrase[:LONGEST_KEY] for phrase in phrases))
    keys, rows = np.unique(pack(ids.reshape(-1, LONGEST_KEY)), return_inverse=True)
    table, counts = KeyTable(keys), np.zeros(len(keys), np.int64)
    for text in progress([ids for _, ids in training_ids(job)], "Counting idioms"):
        for piece in np.array_split(text, len(text) // _PIECE + 1):
            counts += np.bincount(table.find(ngram_keys(piece)[-1])[1], minlength=len(keys))
    return counts[rows]


def _outnumbered(phrases: list[str], counts: Array, vouched: set[str], model: Model) -> set[str]:
    idioms = [(p, int(n)) for p, n in zip(phrases, counts, strict=True) if len(p) == LONGEST_KEY]
    index = NearMatches.of(idiom for idiom, _ in idioms)
    likenesses = Likenesses(model)
    misspelt = set()
    for start, row in index.find("".join(f"{idiom}\n\n" for idiom, _ in idioms)):
        number, offset = divmod(start, LONGEST_KEY + 2)
        (idiom, count), (rival, rival_count) = idioms[number], idioms[row]
        factor = _OUTNUMBERED_IN_DICTIONARY if idiom in vouched else _OUTNUMBERED
        if not offset and rival_count >= factor * (count + 1):
            pair = next(pair for pair in zip(idiom, rival, strict=True) if pair[0] != pair[1])
            likeness = likenesses.between(*pair)
            if likeness and (
                likeness.sound >= 0.8 or idiom not in vouched and likeness.sound > 0.5
            ):
                misspelt.add(idiom)
    return misspelt
