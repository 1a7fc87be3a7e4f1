"""The benchmark: `python -m spacy_cspell.evaluation.benchmark --sets DIR --output docs`."""

import argparse
import json
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import track

from ...baselines import load_system
from ...engine.thorough import require_extra
from ...errors import ConfigError, CspellError, InputError, missing_extra
from ...model.folder import load_model
from ...settings import require_choice
from ..sets.example import Example
from .experiments import COMPARED, EXPERIMENT_SETS, experiment_step, run_experiments
from .measurement import BENCHMARK_SYSTEMS, THOROUGH, measure, processor
from .page import has_experiments, updated_page
from .plots import draw_plots
from .sets import SETS, sample_step

_NEW_PAGE = "# Benchmark\n"


def run_benchmark(
    folder: Path, output: Path, systems: Sequence[str], model_folder: Path | None = None
) -> None:
    """Measure some systems, and rewrite the page. The others keep their stored results."""
    for name in systems:
        require_choice("--systems", name, BENCHMARK_SYSTEMS)
    if find_spec("matplotlib") is None:
        raise ConfigError(missing_extra("Plotting the benchmark", "matplotlib", "train"))
    sets = {entry.stem: entry.read(folder) for entry in SETS}
    model = load_model(model_folder)
    if "pycorrector" in systems and find_spec("pycorrector") is None:
        load_system("pycorrector", model)  # Says how to install it, before minutes are spent.
    if THOROUGH in systems:
        require_extra()
    output.mkdir(parents=True, exist_ok=True)
    store, page = output / "benchmark.json", output / "benchmark.md"
    sizes = {stem: _size(examples) for stem, examples in sets.items()}
    results: dict[str, Any] = {"sets": sizes, "systems": {}, "experiments": {}}
    if store.exists() and set(systems) != set(BENCHMARK_SYSTEMS):
        results = _stored_results(store, sizes)
    results["processor"] = processor()
    for name in track(systems, "Measuring", console=Console(stderr=True)):
        results["systems"] |= measure(name, model, sets)
        for entry in EXPERIMENT_SETS if name in COMPARED else ():
            curves = run_experiments(name, model, sets[entry.stem])
            results["experiments"].setdefault(entry.stem, {})[name] = curves
    store.write_text(json.dumps(results) + "\n", encoding="utf-8")
    text = page.read_text(encoding="utf-8") if page.exists() else _NEW_PAGE
    page.write_text(updated_page(text, results), encoding="utf-8")
    if has_experiments(results):
        draw_plots(results["experiments"], output / "images")


def _size(examples: list[Example]) -> dict[str, int]:
    return {
        "rows": len(examples),
        "erroneous": sum(bool(example.positions) for example in examples),
        "characters": sum(len(example.source) for example in examples),
        "step": sample_step(examples),
        "experiment_step": experiment_step(examples),
    }


def _stored_results(path: Path, sizes: dict[str, dict[str, int]]) -> dict[str, Any]:
    remedy = "Delete it, or measure every system by leaving out --systems."
    try:
        results = dict(json.loads(path.read_bytes()))
    except (ValueError, TypeError) as error:
        raise InputError(f"{path} is damaged. {remedy}") from error
    if results.get("sets") != sizes:
        raise InputError(f"{path} holds results for other sets. {remedy}")
    return results


def main() -> None:
    """Run the benchmark from the command line."""
    parser = argparse.ArgumentParser(description="Measure every system on the public sets.")
    parser.add_argument("--sets", type=Path, required=True, help="the folder of test sets")
    parser.add_argument("--output", type=Path, required=True, help="the folder of benchmark.md")
    parser.add_argument("--systems", nargs="+", help="measure only these, and keep the rest")
    parser.add_argument("--model", type=Path, help="a model folder, in place of the package's")
    given = parser.parse_args()
    names = ",".join(given.systems or BENCHMARK_SYSTEMS).split(",")
    try:
        run_benchmark(given.sets, given.output, names, given.model)
    except (CspellError, OSError) as error:
        parser.exit(2, f"error: {error}\n")
