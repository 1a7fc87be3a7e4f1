"""Every character's Mandarin readings, numbered as `Alike` reads them."""

import numpy as np

from ...text.alphabet import FIRST_HAN
from ...text.codes import Array, to_codes
from ..channel.similarity import Similarity, blur
from ..job import Job

_MOST_READINGS = 4


def reading_arrays(job: Job) -> dict[str, Array]:
    """Return the characters that have a reading, and their readings at each level of detail."""
    model = job.model()
    similarity = Similarity(model, job.unihan, job.lists / "ids.tsv.xz", 0)
    characters = "".join(sorted(filter(similarity.readings, model.alphabet.symbols[FIRST_HAN:])))
    padding = [""] * _MOST_READINGS
    toned = [r for c in characters for r in [*similarity.readings(c), *padding][:_MOST_READINGS]]
    syllables = [reading[:-1] for reading in toned]
    levels = [blur(syllable) for syllable in syllables], syllables, toned
    numbers = np.array([np.unique(level, return_inverse=True)[1] for level in levels], np.uint16)
    return {
        "characters": to_codes(characters).astype(np.uint16),
        "readings": numbers.reshape(len(levels), len(characters), _MOST_READINGS),
    }
