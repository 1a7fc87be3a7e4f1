"""Running one system over the benchmark's sets."""

import platform
import time
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from ...baselines import SYSTEM_NAMES, System, load_system
from ...baselines.published.pycorrector import Pycorrector
from ...checker import Checker
from ...kinds import SPELLING_KINDS
from ...model.folder import Model
from ..scoring.scores import score
from ..sets.example import Example
from .sets import SETS, sample_step

THOROUGH = "cspell-thorough"
BENCHMARK_SYSTEMS = (SYSTEM_NAMES[0], THOROUGH, *SYSTEM_NAMES[1:], "pycorrector")
# The checker's other modes get a row each.
OTHER_MODES = {f"cspell, {mode}": mode for mode in ("precision", "detection")}
SPEED_STEP = 200

_LEAST_SECONDS = 1.0
_KEPT = (
    "false_positive_rate",
    "false_alarms_per_character",
    "char_detection_f",
    "strict_correction_f",
)


def measure(name: str, model: Model, sets: Mapping[str, list[Example]]) -> dict[str, Any]:
    """Return a system's rows of the results, by their titles."""
    # The sets mark no punctuation, numbers or names.
    checker = partial(Checker, model=model, kinds=SPELLING_KINDS)
    if name == THOROUGH:
        return {name: _row(checker(thorough=True), sets, is_slow=True)}
    systems: dict[str, System] = {name: checker() if name == "cspell" else load_system(name, model)}
    if name == "cspell":
        systems |= {row: checker(mode=mode) for row, mode in OTHER_MODES.items()}
    return {row: _row(system, sets, name == "pycorrector") for row, system in systems.items()}


def processor() -> str:
    """Return the name of this machine's processor."""
    details = Path("/proc/cpuinfo")
    lines = details.read_text().splitlines() if details.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.processor() or platform.machine())


def _row(system: System, sets: Mapping[str, list[Example]], is_slow: bool) -> dict[str, Any]:
    """Score a system on the samples and, unless it is slow, on the whole sets."""
    every_row = [example.source for examples in sets.values() for example in examples]
    row: dict[str, Any] = {"speed": round(_speed(system, every_row[::SPEED_STEP], is_slow))}
    row |= {"whole": {}, "sample": {}}
    if isinstance(system, Pycorrector):
        system.remember_look_ups()
    for entry in SETS:
        examples = sets[entry.stem]
        step = sample_step(examples)
        if is_slow:
            parts, examples = {"sample": 1}, examples[::step]
        else:
            parts = {"sample": step, "whole": 1}
        findings = list(system.check_many(example.source for example in examples))
        for part, every in parts.items():
            scores = score(examples[::every], findings[::every])
            kept = (key for key in (entry.metric, *_KEPT) if key in scores)
            row[part][entry.stem] = {key: round(scores[key], 6) for key in kept}
    return row


def _speed(system: System, texts: list[str], is_slow: bool) -> float:
    """Return the characters checked in a second of CPU time, once the tables are loaded."""
    # A slow system reads them only once, since BERT remembers what it has read.
    list(system.check_many(texts[:1] if is_slow else texts))
    start, characters = time.process_time(), 0
    while True:
        list(system.check_many(texts))
        seconds, characters = time.process_time() - start, characters + sum(map(len, texts))
        if is_slow or seconds >= _LEAST_SECONDS:
            return characters / seconds
