"""Compare the fast check's CPU time and memory with another checkout's.

python benchmarks/side_by_side.py CHECKOUT ROWS.jsonl NEWS.jsonl BOOK.txt

Each checkout has a process. They take turns on small parts, so that a machine whose speed drifts
slows both alike.
"""

import json
import os
import resource
import subprocess
import sys
from collections.abc import Iterator
from itertools import accumulate, groupby
from pathlib import Path
from time import process_time

CHARACTERS, TURN, ROUNDS = 150_000, 30_000, 3
SINGLE_CALLS = 300
LEFT_IN_PINYIN = str.maketrans(
    {"的": "de", "是": "shi", "有": "you", "国": "guo", "中": "zhong", "大": "da", "会": "hui"}
    | {"人": "ren", "年": "nian", "发": "fa", "生": "sheng", "时": "shi", "家": "jia", "理": "li"}
)


def work() -> None:
    """Answer each line's texts with the seconds that they took, and the peak memory."""
    import spacy

    from spacy_cspell import Checker

    spacy.blank("zh").add_pipe("cspell")  # So that the memory is a pipeline's.
    checker = Checker()
    for line in sys.stdin:
        texts, alone = json.loads(line)
        started = process_time()
        list(map(checker.check, texts) if alone else checker.check_many(texts))
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
        print(json.dumps([process_time() - started, peak]), flush=True)


def turns(texts: list[str], size: int = TURN, characters: int = CHARACTERS) -> Iterator[list[str]]:
    starts = accumulate(map(len, texts), initial=0)
    for turn, own in groupby(zip(texts, starts, strict=False), lambda pair: pair[1] // size):
        if turn * size < characters:
            yield [text for text, _ in own]


def main() -> None:
    from spacy_cspell.evaluation.sets.genres import split_documents
    from spacy_cspell.evaluation.sets.readers import read_examples
    from spacy_cspell.evaluation.speed.table import documents_of
    from spacy_cspell.training.sources.corpus import read_text

    other, rows_file, news_file, book = map(Path, sys.argv[1:])
    rows = [row.source for row in read_examples(rows_file)]
    news = documents_of(read_examples(news_file))
    cases = {
        "Rows": (list(turns(rows)), False),
        "News": (list(turns(news)), False),
        "A book": (list(turns(split_documents(read_text(book)))), False),
        "One sentence a call": (list(turns(rows[:SINGLE_CALLS], TURN // 10)), True),
        "News, dense with pinyin": (
            list(turns([text.translate(LEFT_IN_PINYIN) for text in news], characters=2 * TURN)),
            False,
        ),
    }
    workers = [
        subprocess.Popen(
            [sys.executable, __file__],
            env={**os.environ, "PYTHONPATH": str(root), "OPENBLAS_NUM_THREADS": "1"},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        for root in (Path(__file__).parents[1], other)
    ]
    print("| | Here, µs a character | There | Ratio | Peak here, MB | There |\n|---" + "|--:" * 5)
    for name, (parts, alone) in cases.items():
        seconds, peaks = [0.0, 0.0], [0.0, 0.0]
        for texts in parts:
            times: list[list[float]] = [[], []]
            for side, worker in [*enumerate(workers)] * ROUNDS:
                assert worker.stdin and worker.stdout
                print(json.dumps([texts, alone]), file=worker.stdin, flush=True)
                taken, peaks[side] = json.loads(worker.stdout.readline())
                times[side].append(taken)
            seconds = [total + min(own) for total, own in zip(seconds, times, strict=True)]
        here, there = (1e6 * total / sum(map(len, sum(parts, []))) for total in seconds)
        cells = f"{here:.1f} | {there:.1f} | {here / there:.2f} | {peaks[0]:.0f} | {peaks[1]:.0f}"
        print(f"| {name} | {cells} |", flush=True)
    for worker in workers:
        worker.communicate()


if __name__ == "__main__":
    main() if sys.argv[1:] else work()
