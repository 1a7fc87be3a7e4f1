"""The speed benchmark: `python -m spacy_cspell.evaluation.speed SET.jsonl` prints a table.

Each figure comes from a fresh process, which runs one function of `probes`.
"""

import argparse
import json
import os
import platform
import statistics
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from ...errors import CspellError
from ..sets.example import Example
from ..sets.readers import read_examples

_ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL", "BLIS")}


def documents_of(examples: Iterable[Example]) -> list[str]:
    """Join the rows of each `doc`, one `paragraph` a line. A row with no `doc` stands alone."""
    return [
        "\n".join(
            "".join(row.source for row in paragraph)
            for _, paragraph in groupby(rows, lambda row: row.extra.get("paragraph"))
        )
        for _, rows in groupby(examples, lambda row: row.extra.get("doc", object()))
    ]


def measure(documents: list[str]) -> Iterator[Sequence[str]]:
    """Yield the table's rows."""
    against_tokenizer, memory, against_pycorrector = _probe("rates", documents)
    yield against_tokenizer
    yield from _probe("single_calls", documents)
    yield against_pycorrector
    starts = [_probe("first_result", documents)[0] for _ in range(3)]
    yield (
        "First result after `add_pipe`",
        f"{statistics.median(starts):.2f} s",
        "From before `add_pipe`, one sentence, median of 3 fresh processes",
    )
    yield memory
    yield from _probe("growth", documents)
    yield from _probe("workers", documents)
    yield from _probe("prepare_bert", documents) or _probe("thorough", documents)


def _probe(name: str, documents: list[str]) -> list[Any]:
    print(f"Measuring {name.replace('_', ' ')}", file=sys.stderr, flush=True)
    command = [sys.executable, "-m", f"{__package__}.probes", name]
    texts, environment = json.dumps(documents).encode(), os.environ | _ONE_THREAD
    done = subprocess.run(command, input=texts, stdout=subprocess.PIPE, env=environment)
    if done.returncode:
        raise CspellError(f"Measuring {name} failed; its own message is above.")
    return json.loads(done.stdout.splitlines()[-1])


def main() -> None:
    """Run the benchmark, and print its results as Markdown."""
    parser = argparse.ArgumentParser(description="Measure the checker's speed and memory.")
    parser.add_argument("set", type=Path, help="rows with `doc` and `paragraph`, as JSON lines")
    try:
        documents = documents_of(read_examples(parser.parse_args().set))
        rows = list(measure(documents))
    except CspellError as error:
        parser.exit(2, f"error: {error}\n")
    print("| | Result | Method |\n|---|--:|---|")
    for row in rows:
        print(f"| {' | '.join(row)} |")
    print(
        f"\n{len(documents):,} documents, {sum(map(len, documents)):,} characters. "
        f"Python {platform.python_version()} on {platform.system()} {platform.machine()} with "
        f"{os.cpu_count()} CPUs; one core but for the two workers."
    )
