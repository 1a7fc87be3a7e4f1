"""The measurements of the speed benchmark, as rows of its table. Each wants a new process."""

import gc
import json
import os
import resource
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory
from time import perf_counter
from timeit import timeit
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from ...engine.thorough import require_extra
from ...errors import ConfigError, ModelError
from ...text.sentences import split_sentences

_DOCUMENTS_A_TURN, _RATE_ROUNDS = 80, 2
_RATE_CHARACTERS = 600_000
_SENTENCES_A_TURN, _SENTENCE_CHARACTERS = 1000, 120_000
_THOROUGH_CHARACTERS = 10_000
_PYCORRECTOR_CHARACTERS = 2_500
_LONG_CHARACTERS = 200_000
_WORKER_CHARACTERS = 1_500_000
_COMMAND = (sys.executable, "-m", "spacy_cspell")

# What was measured, the result, and on what.
Row = tuple[str, str, str]


def rates(documents: list[str]) -> Iterator[Row]:
    """The speed against the tokenizer alone, the peak memory, and the speed against pycorrector."""
    sample = _first(documents, _RATE_CHARACTERS)
    ways = [partial(_run, nlp) for nlp in (spacy.blank("zh"), _checker())]
    for way in ways:
        way(sample)
    seconds = _in_turns(ways, sample, _DOCUMENTS_A_TURN, _RATE_ROUNDS)
    tokenizer, checker = (_size(sample) / each for each in seconds)
    yield (
        "Time against the tokenizer alone",
        f"{tokenizer / checker:.1f} times",
        f"{checker:,.0f} against {tokenizer:,.0f} characters a second, "
        f"`nlp.pipe` on the first {_size(sample):,} characters, in turns, after a warm-up",
    )
    yield "Peak memory, spaCy included", _peak_memory(), "The first row's process"
    yield "Speed against pycorrector", *_against_pycorrector(checker, documents)


def single_calls(documents: list[str]) -> Iterator[Row]:
    """The time for a sentence, with a call for each and in `nlp.pipe`."""
    sample = [s for text in _first(documents, _SENTENCE_CHARACTERS) for s in split_sentences(text)]
    nlp = _checker()
    _run(nlp, sample)
    seconds = _in_turns([partial(_call_each, nlp), partial(_run, nlp)], sample, _SENTENCES_A_TURN)
    alone, piped = (1000 * each / len(sample) for each in seconds)
    yield (
        "One sentence a call, against `nlp.pipe`",
        f"{alone / piped:.1f} times",
        f"{alone:.2f} against {piped:.2f} ms a sentence, on the first {len(sample):,} "
        f"({_size(sample):,} characters), in turns, after a warm-up",
    )


def first_result(documents: list[str]) -> Iterator[float]:
    """The seconds to add the component and check a sentence."""
    yield _first_result(spacy.blank("zh"))


def growth(documents: list[str]) -> Iterator[Row]:
    """How the component's time grows with one text's length. spaCy's tokenizer is left out."""
    nlp = _checker()
    text = "\n".join(_first(documents, 2 * _LONG_CHARACTERS))
    texts = {"with": text, "without": "".join(filter(str.isalpha, text))}
    part = max(min(_LONG_CHARACTERS, len(texts["without"])) // 10, 1)

    def seconds(text: str) -> float:
        doc = Doc(nlp.vocab, words=list(text), spaces=[False] * len(text))
        return min(_time(nlp, doc), _time(nlp, doc))

    for name, text in texts.items():
        whole = seconds(text[: 10 * part])
        # Against the mean of the ten parts, so that both sides check the same text.
        tenth = mean(seconds(text[n * part : (n + 1) * part]) for n in range(10))
        yield (
            f"Time for ten times the text, {name} punctuation",
            f"{whole / tenth:.1f} times",
            f"The component on one Doc of {10 * part:,} characters against a tenth",
        )


def workers(documents: list[str]) -> Iterator[Row]:
    """How much faster two processes are than one, in spaCy and in the command."""
    sample = _first(documents * 3, _WORKER_CHARACTERS)
    nlp = _checker()
    _run(nlp, sample[:10])
    pipe = [_time(_run, nlp, sample, batch_size=32, n_process=n) for n in (1, 2)]
    with TemporaryDirectory() as folder:
        for number, text in enumerate(sample):
            (Path(folder) / f"{number}.txt").write_text(text, encoding="utf-8")
        jobs = [_time(_check, folder, n) for n in (1, 2)]
    for way, (one, two) in (("`nlp.pipe(n_process=2)`", pipe), ("`check --jobs 2`", jobs)):
        yield (
            f"Two worker processes against one, {way}",
            f"{one / two:.2f} times",
            f"The set repeated, {_size(sample):,} characters, start-up included",
        )


def prepare_bert(documents: list[str]) -> Iterator[Row]:
    """Prepare BERT, so that neither the time nor the memory of it counts. A row says it failed."""
    try:
        require_extra()
        from ...engine.thorough.fetching import prepare

        prepare()
    except (ConfigError, ModelError) as error:
        yield "Thorough check", "not measured", str(error)


def thorough(documents: list[str]) -> Iterator[Row]:
    """The thorough check's characters a second on new text, first result, and peak memory."""
    nlp, sample = spacy.blank("zh"), _first(documents, _THOROUGH_CHARACTERS)
    first = _first_result(nlp, thorough=True)
    yield (
        "Thorough check, characters a second",
        # Only once, since BERT remembers what it has read.
        f"{_size(sample) / _time(_run, nlp, sample):,.0f}",
        f"`nlp.pipe` on the first {_size(sample):,} characters, each read for the first "
        "time, on one core with `OMP_NUM_THREADS=1`",
    )
    yield (
        "Thorough check, first result after `add_pipe`",
        f"{first:.2f} s",
        "From before `add_pipe`, one sentence, in a fresh process with BERT already prepared",
    )
    yield "Thorough check, peak memory", _peak_memory(), "The same process, spaCy included"


def _against_pycorrector(ours: float, documents: list[str]) -> tuple[str, str]:
    from ...baselines import load_system

    try:
        system = load_system("pycorrector")
    except ConfigError as error:
        return "not measured", str(error)
    sample = _first(documents, _PYCORRECTOR_CHARACTERS)
    rate = _size(sample) / _time(list, system.check_many(sample))
    method = f"It checks {rate:,.0f} a second, on the first {_size(sample):,}"
    return f"{ours / rate:,.0f} times", method


def _in_turns(
    ways: Sequence[Callable], texts: list[str], turn: int, rounds: int = 1
) -> list[float]:
    """Return each way's seconds. In turns, a machine whose speed drifts slows all alike."""
    parts = [texts[start : start + turn] for start in range(0, len(texts), turn)] * rounds
    times = [[_time(way, part) for way in ways] for part in parts]
    return [sum(own) / rounds for own in zip(*times, strict=True)]


def _checker() -> Language:
    nlp = spacy.blank("zh")
    nlp.add_pipe("cspell")
    return nlp


def _first_result(nlp: Language, **config: Any) -> float:
    started = perf_counter()
    nlp.add_pipe("cspell", config=config)
    if not nlp("这个问提很难，我们明天再讨论吧。")._.cspell_findings:
        sys.exit("The component that was timed found nothing.")
    return perf_counter() - started


def _peak_memory() -> str:
    unit = 1 if sys.platform == "darwin" else 1024
    return f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6:.0f} MB"


def _call_each(nlp: Language, texts: list[str]) -> None:
    deque(map(nlp, texts), maxlen=0)


def _run(nlp: Language, texts: list[str], **options: Any) -> None:
    deque(nlp.pipe(texts, **options), maxlen=0)


def _check(folder: str, jobs: int) -> None:
    command = [*_COMMAND, "check", folder, "--format", "json", "--jobs", str(jobs)]
    done = subprocess.run(command, capture_output=True)
    if done.returncode not in (0, 1) or b"Traceback" in done.stderr:
        sys.exit(done.stderr.decode(errors="replace"))


def _first(documents: list[str], characters: int) -> list[str]:
    """Return the first documents, up to the one that brings them to that length."""
    starts = accumulate(map(len, documents), initial=0)
    return [text for text, start in zip(documents, starts, strict=False) if start < characters]


def _size(texts: list[str]) -> int:
    return sum(map(len, texts))


def _time(action: Callable[..., object], *arguments: Any, **options: Any) -> float:
    return timeit(partial(action, *arguments, **options), number=1, setup=gc.enable)


if __name__ == "__main__":
    probe = globals()[sys.argv[1]]
    if probe is not workers and hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    print(json.dumps(list(probe(json.load(sys.stdin)))))
