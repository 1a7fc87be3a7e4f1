"""Model-labelled sentences from `frames.tsv`, for the patterns that the sets show too seldom."""

import random
import re

from ...resources import rule_rows
from ..sources.real_errors import Correction
from .texts import FRAMES, Row

_ERROR = re.compile(r"\[(.*?)>(.*?)\]")


def frame_rows(draws: int, folds: int, seed: int) -> list[Row]:
    """Fill each frame so many times. They are spread over the folds."""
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
