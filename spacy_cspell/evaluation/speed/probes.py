"""The measurements of the speed benchmark. Each is meant for a process of its own."""

import json
import os
import resource
import subprocess
import sys
from collections import deque
from collections.abc import Callable
from functools import partial
from itertools import accumulate
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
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


def rates(documents: list[str]) -> dict[str, Any]:
    """Characters a second with and without the checker, and the peak memory."""
    sample = _first(documents, _RATE_CHARACTERS)
    characters = sum(map(len, sample))
    pipelines = {"tokenizer": spacy.blank("zh"), "checker": _checker()}
    seconds = dict.fromkeys(pipelines, 0.0)
    for nlp in pipelines.values():
        _run(nlp, sample)
    # They take turns on small parts, so that a machine whose speed drifts slows both alike.
    for start in [*range(0, len(sample), _DOCUMENTS_A_TURN)] * _RATE_ROUNDS:
        for name, nlp in pipelines.items():
            seconds[name] += _best_time(partial(_run, nlp, sample[start:][:_DOCUMENTS_A_TURN]), 1)
    result = {name: _RATE_ROUNDS * characters / total for name, total in seconds.items()}
    return {**result, "characters": characters, "megabytes": _peak_megabytes()}


def single_calls(documents: list[str]) -> dict[str, Any]:
    """The seconds for a sentence, with a call for each and in `nlp.pipe`."""
    sample = [s for text in _first(documents, _SENTENCE_CHARACTERS) for s in split_sentences(text)]
    nlp = _checker()
    ways = {"alone": partial(_call_each, nlp), "piped": partial(_run, nlp)}
    seconds = dict.fromkeys(ways, 0.0)
    _run(nlp, sample)
    for start in range(0, len(sample), _SENTENCES_A_TURN):
        for name, way in ways.items():
            seconds[name] += _best_time(partial(way, sample[start:][:_SENTENCES_A_TURN]), 1)
    result = {name: total / max(len(sample), 1) for name, total in seconds.items()}
    return {**result, "sentences": len(sample), "characters": sum(map(len, sample))}


def prepare_bert(documents: list[str]) -> dict[str, Any]:
    """Prepare BERT, so that neither the time nor the memory of doing so counts."""
    try:
        require_extra()
        from ...engine.thorough.fetching import prepare

        prepare()
    except (ConfigError, ModelError) as error:
        return {"error": str(error)}
    return {}


def thorough(documents: list[str]) -> dict[str, Any]:
    """The thorough check's first result, characters a second on new text, and peak memory."""
    nlp = spacy.blank("zh")
    first = _first_result(nlp, thorough=True)
    sample = _first(documents, _THOROUGH_CHARACTERS)
    characters = sum(map(len, sample))
    # Only once, since BERT remembers what it has read.
    rate = characters / _best_time(partial(_run, nlp, sample), 1)
    return {**first, "rate": rate, "characters": characters, "megabytes": _peak_megabytes()}


def pycorrector(documents: list[str]) -> dict[str, Any]:
    """pycorrector's characters a second, once it is loaded."""
    from ...baselines import load_system

    try:
        system = load_system("pycorrector")
    except ConfigError as error:
        return {"error": str(error)}
    sample = _first(documents, _PYCORRECTOR_CHARACTERS)
    characters = sum(map(len, sample))
    seconds = _best_time(lambda: list(system.check_many(sample)), 1)
    return {"rate": characters / seconds, "characters": characters}


def first_result(documents: list[str]) -> dict[str, Any]:
    """The time to add the component and correct a sentence."""
    return _first_result(spacy.blank("zh"))


def growth(documents: list[str]) -> dict[str, Any]:
    """How the component's time grows with one text's length. spaCy's tokenizer is left out."""
    nlp = _checker()
    text = "\n".join(_first(documents, 2 * _LONG_CHARACTERS))
    texts = {"with": text, "without": "".join(filter(str.isalpha, text))}
    part = max(min(_LONG_CHARACTERS, len(texts["without"])) // 10, 1)

    def seconds(text: str) -> float:
        doc = Doc(nlp.vocab, words=list(text), spaces=[False] * len(text))
        return _best_time(partial(nlp, doc), 2)

    # Against the mean of the ten parts, so that both sides check the same text.
    result = {
        name: 10
        * seconds(text[: 10 * part])
        / sum(seconds(text[n * part : (n + 1) * part]) for n in range(10))
        for name, text in texts.items()
    }
    return {**result, "characters": 10 * part}


def workers(documents: list[str]) -> dict[str, Any]:
    """How much faster two processes are than one, in spaCy and in the command."""
    sample = _first(documents * 3, _WORKER_CHARACTERS)
    nlp = _checker()
    _run(nlp, sample[:10])
    pipe = [_best_time(partial(_run, nlp, sample, batch_size=32, n_process=n), 1) for n in (1, 2)]
    with TemporaryDirectory() as folder:
        for number, text in enumerate(sample):
            (Path(folder) / f"{number}.txt").write_text(text, encoding="utf-8")
        jobs = [_best_time(partial(_check, folder, n), 1) for n in (1, 2)]
    return {
        "pipe": pipe[0] / pipe[1],
        "jobs": jobs[0] / jobs[1],
        "characters": sum(map(len, sample)),
    }


def _checker() -> Language:
    nlp = spacy.blank("zh")
    nlp.add_pipe("cspell")
    return nlp


def _first_result(nlp: Language, **config: Any) -> dict[str, Any]:
    started = perf_counter()
    nlp.add_pipe("cspell", config=config)
    corrected = nlp("这个问提很难，我们明天再讨论吧。")._.cspell_corrected
    return {"seconds": perf_counter() - started, "corrected": corrected}


def _peak_megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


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


def _best_time(action: Callable[[], object], rounds: int) -> float:
    times = []
    for _ in range(rounds):
        started = perf_counter()
        action()
        times.append(perf_counter() - started)
    return min(times)


if __name__ == "__main__":
    probes = rates, single_calls, pycorrector, first_result, growth, workers, prepare_bert, thorough
    probe = {each.__name__: each for each in probes}[sys.argv[1]]
    if probe is not workers and hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    print(json.dumps(probe(json.loads(Path(sys.argv[2]).read_bytes()))))
