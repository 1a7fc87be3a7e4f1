"""Choosing each character's confusion set."""

import numpy as np

from ...model.channel.confusions import BIT
from ...text.alphabet import FIRST_HAN
from ..job import Job, progress
from ..sources.real_errors import aligned_ids, read_corrections
from .error_model import typed_by_people
from .similarity import Similarity

# Roughly the log10 of how much each relation raises the odds of a mix-up. These only choose which
# pairs are kept: the error model is fitted.
_WORTH = {
    "same_tone": 2.8,
    "other_tone": 2.4,
    "near_sound": 1.4,
    "loose_sound": 0.7,
    "usual_reading": 0.3,
    "cantonese": 0.5,
    "phonetic": 0.9,
    "cangjie1": 0.5,
    "cangjie2": 0.3,
}
_WORTH_OF_SHAPE = 0.22
_LEAST_WORTH = 0.5
_PAPER_RELATIONS = ("cangjie1", "cangjie2", "same_tone", "other_tone")
_PAPER_TOP_K = 10


def build_confusions(job: Job) -> None:
    """Write `confusions.npz`."""
    model, config = job.model(), job.config["confusions"]
    similarity = Similarity(model, job.unihan, job.lists / "ids.tsv.xz", config["meant"])
    relations, shape = similarity.compare()
    observed = np.zeros(relations.shape, np.bool_)
    for _, source, target in aligned_ids(typed_by_people(job, read_corrections(job.errors)), model):
        wrong = (source != target) & (target < config["meant"])
        observed[source[wrong], target[wrong]] = True

    every = np.arange(1 << len(BIT))
    worth = np.sum([value * (every & BIT[name] > 0) for name, value in _WORTH.items()], axis=0)
    commonness = 0.55 * np.log10(model.character_counts[: config["meant"]] + 1)
    kept = np.zeros(relations.shape, np.bool_)
    for written in progress(range(FIRST_HAN, len(relations)), "Ranking confusion sets"):
        is_common = written < config["common"]
        likeness = (
            worth[relations[written]] + _WORTH_OF_SHAPE * np.maximum(shape[written], 2) - 0.44
        )
        likeness[written : written + 1] = 0
        related = np.flatnonzero(likeness >= _LEAST_WORTH)
        ranked = related[np.argsort(-(likeness + commonness)[related], kind="stable")]
        kept[written, ranked[: config["common_size" if is_common else "rare_size"]]] = True
        top_k = _PAPER_TOP_K if is_common else _PAPER_TOP_K // 2
        for name in _PAPER_RELATIONS:
            members = np.flatnonzero(relations[written] & BIT[name])
            kept[written, members[members != written][:top_k]] = True
    kept |= observed
    syllables = [similarity.syllable(char) for char in model.alphabet.symbols]
    np.savez(
        job.output / "confusions.npz",
        sizes=kept.sum(axis=1).astype(np.uint16),
        meant=np.nonzero(kept)[1].astype(np.uint16),
        relations=relations[kept],
        shape=shape[kept],
        # Numbered in alphabetical order, so no reading is 0.
        syllables=np.unique(syllables, return_inverse=True)[1].astype(np.uint16),
    )
