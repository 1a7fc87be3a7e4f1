"""Counting real errors, and fitting the prior that smooths the counts."""

from collections.abc import Iterable, Sequence

import numpy as np

from ...engine.proposals.extra import COPY_REACH
from ...model.channel.confusions import BIT
from ...model.channel.error_model import commonness_traits, likeness_traits
from ...model.folder import Model
from ...model.key_table import pack, pair_keys, unpack
from ...text.alphabet import FIRST_HAN, GAP, are_punctuation
from ...text.codes import Array
from ..job import Job
from ..sources.real_errors import Correction, aligned_ids, read_corrections, read_proofread

_NEWTON_STEPS = 12
_LEAST_WORD_COUNT, _LEAST_USES = 15, 20
_TELLING = sum(BIT.values()) - BIT["usual_reading"] - BIT["same_initial"] - BIT["same_final"]
_MOST_COUNTED = 8  # Or a few famous mix-ups (的/地) would decide the prior for all.


def build_error_model(job: Job) -> None:
    """Write `error_model.npz`."""
    model = job.model()
    corrections = typed_by_people(job, read_corrections(job.errors) + read_proofread(job.proofread))
    arrays = count_errors(corrections, model) | count_wordings(corrections, model)
    weights = np.array([_fit_prior(arrays, model, script) for script in (0, 1)], np.float32)
    np.savez(job.output / "error_model.npz", weights=weights, **arrays)  # type: ignore[arg-type]


def typed_by_people(job: Job, corrections: Iterable[Correction]) -> list[Correction]:
    """Leave out the sets whose errors a machine made, which say nothing of typing."""
    return [c for c in corrections if c.origin not in job.config["ranker"].get("not_typed", [])]


def count_wordings(corrections: Sequence[Correction], model: Model) -> dict[str, Array]:
    """Count the pairs of characters that were meant, and the words that were written for others."""
    meant_texts = "\n".join(dict.fromkeys(correction.meant for correction in corrections))
    ids = model.alphabet.ids(model.folding.fold(meant_texts, False))
    pairs = pair_keys(ids[:-1], ids[1:])[np.minimum(ids[:-1], ids[1:]) >= FIRST_HAN]
    pairs, uses = np.unique(pairs.astype(np.uint32), return_counts=True)
    mistakes = [np.zeros((0, 4), np.uint16)]
    for _, written, meant in aligned_ids((c for c in corrections if c.written != c.meant), model):
        is_wrong = np.pad(written != meant, 1)
        at = np.flatnonzero(is_wrong[:-1] | is_wrong[1:])
        at = at[(at > 0) & (at < len(written))] - 1
        # A word, and no more than the word, is wrong.
        at = at[~(is_wrong[at] & is_wrong[at + 1]) & ~(is_wrong[at + 2] & is_wrong[at + 3])]
        mistakes.append(np.stack([written[at], written[at + 1], meant[at], meant[at + 1]], axis=1))
    found = np.vstack(mistakes)
    is_word = model.lexicon.table.get(pack(found[:, 2:]), model.lexicon.counts) >= _LEAST_WORD_COUNT
    words, counts = np.unique(pack(found[is_word]), return_counts=True)
    return {
        "pair_keys": pairs,
        "pair_uses": uses.astype(np.uint32),
        **_repeat_shares(ids),
        "word_keys": words,
        "word_counts": counts.astype(np.uint32),
    }


def _repeat_shares(ids: Array) -> dict[str, Array]:
    clauses = np.cumsum(are_punctuation(ids) | (ids == GAP))[:-1]
    keys, shares = [], []
    for length, words in enumerate((ids[:-1].astype(np.uint64), pair_keys(ids[:-1], ids[1:])), 1):
        recurs = np.zeros(len(words), np.bool_)
        for step in range(length + 1, COPY_REACH + 1):
            recurs[step:] |= (words[step:] == words[:-step]) & (clauses[step:] == clauses[:-step])
        is_han = np.minimum(ids[:-1], ids[length - 1 :][: len(words)]) >= FIRST_HAN
        distinct, rows, uses = np.unique(words[is_han], return_inverse=True, return_counts=True)
        is_common = uses >= _LEAST_USES
        keys.append(distinct[is_common])
        shares.append(np.log10((np.bincount(rows, recurs[is_han]) + 0.3) / (uses + 20))[is_common])
    return {
        "repeat_keys": np.concatenate(keys).astype(np.uint32),
        "repeat_shares": np.concatenate(shares).astype(np.float16),
    }


def count_errors(corrections: Iterable[Correction], model: Model) -> dict[str, Array]:
    """Count each mix-up, alone and beside each neighbour, and each character's uses."""
    uses = np.zeros((len(model.alphabet), 2), np.uint32)
    events = [np.zeros((0, 5), np.uint16)]
    for traditional, written, meant in aligned_ids(corrections, model):
        np.add.at(uses[:, int(traditional)], meant, 1)
        at = np.flatnonzero(written != meant)
        around = np.pad(written, 1)
        script = np.full(len(at), traditional, np.uint16)
        events.append(np.stack([around[at], written[at], meant[at], around[at + 2], script], 1))
    errors = np.vstack(events)
    alone = errors * np.array([0, 1, 1, 0, 1], np.uint16)
    with_left = errors[errors[:, 0] > 0] * np.array([1, 1, 1, 0, 1], np.uint16)
    with_right = errors[errors[:, 3] > 0] * np.array([0, 1, 1, 1, 1], np.uint16)
    rows = np.vstack([alone, with_left, with_right])
    keys, places = np.unique(pack(rows[:, :4]), return_inverse=True)
    counts = np.zeros((len(keys), 2), np.uint32)
    np.add.at(counts, (places, rows[:, 4]), 1)
    return {"keys": keys, "counts": counts, "uses": uses}


def _fit_prior(arrays: dict[str, Array], model: Model, script: int) -> Array:
    """Fit a Poisson regression of each pair's count on its traits."""
    confusions = model.confusions
    left, written, meant, right = unpack(arrays["keys"]).T
    rows, related = confusions.rows(written, meant)
    alone = related & (left == 0) & (right == 0)
    counts = np.zeros(len(confusions.keys))
    counts[rows[alone]] = np.minimum(arrays["counts"][alone, script], _MOST_COUNTED)
    # Pairs that are in the sets only because they were seen would look like certain errors.
    counts[(confusions.relations & _TELLING == 0) & (confusions.shape < 4)] = 0
    uses = arrays["uses"][confusions.meant, script]
    used = uses > 0
    commonness = np.log10(model.character_counts + 1)
    likeness = likeness_traits(confusions.relations[used], confusions.shape[used])
    common = commonness_traits(
        commonness[confusions.keys[used] >> 16], commonness[confusions.meant[used]]
    )
    traits = np.hstack([likeness, common]).astype(np.float64)
    counts, uses = counts[used], uses[used]
    start = np.zeros(traits.shape[1])
    start[likeness.shape[1] - 1] = np.log((counts.sum() + 1) / (uses.sum() + 1e4))
    weights = start.copy()
    for _ in range(_NEWTON_STEPS):
        expected = uses * np.exp(traits @ weights)
        curvature = (traits.T * expected) @ traits + np.eye(len(weights))
        step = np.linalg.solve(curvature, traits.T @ (counts - expected) - (weights - start))
        weights += step / max(1, np.abs(step).max())
    return weights
