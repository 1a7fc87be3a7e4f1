"""Measure the LLM reader on recorded answers, for docs/accuracy.md.

python benchmarks/llm.py DATA RECORDS [--on fit] [--thorough PASSES]

Requests that RECORDS has no answer to are written there, as requests-N.txt. Have a model answer
each such file in answers-N.jsonl, a line for each request as {"request": 1, "edits": [...]}, and
run this again. Findings in the books count as false unless labels.tsv has R, a tab and their line
of unlabelled.txt. With `--on fit` it also fits the weights of engine/llm/weighing.py.
"""

import argparse
import json
import os
import random
import re
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import chain, cycle
from pathlib import Path
from typing import Any
from zlib import crc32

import numpy as np
from scipy.optimize import minimize

from spacy_cspell import Checker, Finding
from spacy_cspell.engine.llm.prompt import INSTRUCTIONS
from spacy_cspell.engine.llm.weighing import WEIGHTS
from spacy_cspell.evaluation.scoring.exact_fixes import exact_fixes
from spacy_cspell.evaluation.sets.documents import inside_documents
from spacy_cspell.evaluation.sets.example import Example
from spacy_cspell.evaluation.sets.readers import read_examples
from spacy_cspell.kinds import SPELLING_KINDS
from spacy_cspell.settings import MODE_THRESHOLDS
from spacy_cspell.training.sources.real_errors import read_proofread
from spacy_cspell.training.thorough.memory import remember_passes

# The faulty rows to set inside documents, those to read alone, and the books' characters.
PLANS = {
    "test": (("commits-test", 500), ("cctc-train", 300), 100_000),
    "fit": (("commits-fit", 250), ("nlpcc2023-dev", 200), 60_000),
}
GAP, ROWS_A_DOCUMENT, STRETCH = 200, 5, 2500
FILE_SIZE = 50_000
# In the fit, the books count for as much text as would hold the rows' errors.
CHARACTERS_AN_ERROR = 500
Edits = list[dict[str, Any]]
Respond = Callable[[str, dict[int, str]], Edits]


class Records:
    """Answers by the text of their line, so that they outlast a change in how lines are packed."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._unanswered = folder, set[str]()
        labels = folder / "labels.tsv"
        rows = labels.read_text(encoding="utf-8").splitlines() if labels.exists() else []
        self._labels = {row[2:]: row[0] for row in rows}
        self._edits: dict[str, Edits] = {}
        for path in sorted(folder.glob("answers-*.jsonl")):
            asked = path.with_name(path.stem.replace("answers", "requests") + ".txt")
            requests = re.split(r"\n## Request \d+\n", asked.read_text(encoding="utf-8"))
            for answer in map(json.loads, path.read_text(encoding="utf-8").splitlines()):
                for number, line in numbered(requests[answer["request"]]).items():
                    self._edits[line] = [e for e in answer["edits"] if e["line"] == number]

    def respond(self, system: str, lines: dict[int, str]) -> Edits:
        """Answer as recorded, and note the lines that are not."""
        if new := [line for line in lines.values() if line not in self._edits]:
            text = "".join(f"{number}\t{line}\n" for number, line in enumerate(new, 1))
            self._unanswered.add(f"{system.removeprefix(INSTRUCTIONS)}\n{text}")
        return [e | {"line": n} for n, line in lines.items() for e in self._edits.get(line, ())]

    def is_real(self, quote: str) -> bool:
        """Say whether a finding is labelled as a real error."""
        return self._labels.setdefault(quote, "") == "R"

    def write_unlabelled(self) -> None:
        """Write the findings that have no label."""
        quotes = sorted(quote for quote, label in self._labels.items() if not label)
        (self._folder / "unlabelled.txt").write_text("\n".join(quotes), encoding="utf-8")
        print(f"Findings with no label: {len(quotes)}")

    def write_unanswered(self) -> bool:
        """Write the requests that had no answer, shuffled, and say whether there were any."""
        requests = sorted(self._unanswered, key=lambda request: crc32(request.encode()))
        files = -(-sum(map(len, requests)) // FILE_SIZE)
        first = len(list(self._folder.glob("answers-*.jsonl"))) + 1
        for index in range(files):
            own = (f"\n## Request {n}\n{each}" for n, each in enumerate(requests[index::files], 1))
            path = self._folder / f"requests-{first + index}.txt"
            path.write_text(INSTRUCTIONS + "".join(own), encoding="utf-8")
            print(f"Wrote {path}")
        return bool(requests)


def numbered(text: str) -> dict[int, str]:
    """Read the lines of a request."""
    return {int(n): line for n, line in re.findall(r"^(\d+)\t(.*)$", text, re.MULTILINE)}


def over_correct(respond: Respond) -> Respond:
    """Return a model that knows as much, but is also sure of a small change in one line of six."""

    def answer(system: str, lines: dict[int, str]) -> Edits:
        edits = respond(system, lines)
        for number, line in lines.items():
            if crc32(line.encode()) % 6 == 0 and (words := re.search("[一-鿿]{4}", line)):
                right = f"{words[0][:2]}的{words[0][2:]}"
                edits.append({"line": number, "wrong": words[0], "right": right, "sure": True})
        return edits

    return answer


@contextmanager
def serving(respond: Respond) -> Iterator[dict[str, Any]]:
    """Run a server on this machine, with an empty cache, and yield the settings that name it."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self) -> None:
            asked = json.loads(self.rfile.read(int(self.headers["Content-Length"])))["messages"]
            edits = respond(asked[0]["content"], numbered(asked[-1]["content"]))
            choice = {"message": {"content": json.dumps({"edits": edits})}, "finish_reason": "stop"}
            self.send_response(200)
            self.end_headers()
            self.wfile.write(json.dumps({"choices": [choice]}).encode())

        def log_message(self, *_: Any) -> None:
            pass

    with (
        ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server,
        tempfile.TemporaryDirectory() as d,
    ):
        os.environ["SPACY_CSPELL_CACHE"] = d
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield {"llm": "recorded", "llm_url": f"http://127.0.0.1:{server.server_port}/v1"}
        server.shutdown()


class Texts:
    """A fixed sample. No paragraph of the books is both a row's neighbour and measured."""

    def __init__(self, data: Path, half: str) -> None:
        *sets, size = PLANS[half]
        self.names = [name for name, _ in sets]
        self.rows = [faulty(data / "errors" / half / f"{name}.jsonl.xz", n) for name, n in sets]
        chapters = [chapter.written for chapter in read_proofread(data / "proofread" / half)]
        random.Random(0).shuffle(chapters)
        self.books: list[str] = []
        while sum(map(len, self.books)) < size:
            self.books.append(chapters.pop()[:STRETCH].rpartition("\n")[0])
        filler = cycle(line for chapter in chapters for line in chapter.split("\n")[:30])
        sources = [row.source for row in self.rows[0]]
        self._documents = list(inside_documents(sources, filler, GAP, ROWS_A_DOCUMENT))

    def check(self, checker: Checker) -> list[list[list[Finding]]]:
        """Return the findings in each set's rows, and in the books."""
        found = checker.check_many(document.text for document in self._documents)
        inside = [
            row for d, own in zip(self._documents, found, strict=True) for row in d.by_row(own)
        ]
        alone = list(checker.check_many(row.source for row in self.rows[1]))
        return [inside, alone, list(checker.check_many(self.books))]


def faulty(path: Path, count: int) -> list[Example]:
    """Draw faulty rows of one line each."""
    rows = [r for r in read_examples(path) if r.source != r.target and "\n" not in r.source]
    return random.Random(0).sample(rows, count)


def quoted(texts: Texts, in_books: Sequence[Sequence[Finding]]) -> Iterator[tuple[Finding, str]]:
    """Yield the books' findings, each as a labeller sees it: with no source or confidence."""
    for text, findings in zip(texts.books, in_books, strict=True):
        for f in findings:
            before, after = text[max(f.start - 40, 0) : f.start], text[f.end : f.end + 30]
            marked = f"{before}【{f.text}→{''.join(f.suggestions[:1])}】{after}"
            yield f, " ".join(marked.split())


def print_row(title: str, texts: Texts, checker: Checker, records: Records) -> None:
    """Print the rows fixed exactly, and the findings in the books."""
    *in_sets, in_books = texts.check(checker)
    shares = (exact_fixes(*each)["fixed_exactly"] for each in zip(texts.rows, in_sets, strict=True))
    cells = " | ".join(f"{100 * share:.1f}" for share in shares)
    real = [records.is_real(quote) for _, quote in quoted(texts, in_books)]
    print(f"| {title} | {cells} | {len(real)} | {real.count(False)} |", flush=True)


def print_weights(texts: Texts, checker: Checker, records: Records) -> None:
    """Fit a logistic regression. In a row, an edit is right if it leads nearer to the target."""
    *in_sets, in_books = texts.check(checker)
    pairs = list(zip(chain(*texts.rows), chain(*in_sets), strict=True))
    edits = [(f, exact_fixes([r], [[f]])["rows_made_better"], 1.0) for r, own in pairs for f in own]
    weight = len(pairs) * CHARACTERS_AN_ERROR / sum(map(len, texts.books))
    theirs = [[f for f in own if "sure" in f.evidence] for own in in_books]
    edits += [(f, records.is_real(quote), weight) for f, quote in quoted(texts, theirs)]
    edits = [each for each in edits if "sure" in each[0].evidence]
    columns = np.array([[{"base": 1, **f.evidence}[name] for name in WEIGHTS] for f, *_ in edits])
    signs, counts = np.array([(2 * is_right - 1, count) for _, is_right, count in edits]).T

    def loss(weights: Any) -> Any:
        return counts @ np.logaddexp(0, -signs * (columns @ weights)) + 0.1 * weights @ weights

    weights = minimize(loss, np.zeros(len(WEIGHTS))).x.round(2).tolist()
    print(f"{(signs > 0).sum()} of {len(edits)} right:", dict(zip(WEIGHTS, weights, strict=True)))


def seconds(checker: Checker, texts: Sequence[str]) -> float:
    """Return this process's CPU time for a check, which includes the server's."""
    began = time.process_time()
    list(checker.check_many(texts))
    return time.process_time() - began


def main() -> None:
    """Print the table, or write the requests that it still needs."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="holds errors/ and proofread/")
    parser.add_argument("records", type=Path)
    parser.add_argument("--on", choices=PLANS, default="test")
    parser.add_argument("--thorough", type=Path, help="add BERT's rows, and keep its results there")
    given = parser.parse_args()
    texts, records = Texts(given.data, given.on), Records(given.records)
    with serving(records.respond) as llm:
        texts.check(Checker(threshold=0.1, **llm))
        if records.write_unanswered():
            return
        print(f"| Reader | {' | '.join(texts.names)} | In books | False |")
        for mode in MODE_THRESHOLDS:
            print_row(f"Fast, {mode}", texts, Checker(mode=mode), records)
            print_row(f"With the LLM, {mode}", texts, Checker(mode=mode, **llm), records)
        if given.thorough:
            remember_passes(given.thorough)
            for mode in ("balanced", "precision"):
                print_row(f"Thorough, {mode}", texts, Checker(mode=mode, thorough=True), records)
        kinds = (*SPELLING_KINDS, "grammar")  # The sets mark no punctuation.
        print_row("With the LLM, balanced, words only", texts, Checker(kinds=kinds, **llm), records)
        if given.on == "fit":
            print_weights(texts, Checker(threshold=0.001, **llm), records)
    with serving(over_correct(records.respond)) as llm:
        for mode in ("precision", "balanced"):
            print_row(f"With an over-corrector, {mode}", texts, Checker(mode=mode, **llm), records)
    records.write_unlabelled()
    times = []
    for _ in range(5):
        with serving(records.respond) as llm:
            checker = Checker(**llm)
            checker.check("先试一句。")
            times.append(seconds(checker, texts.books) / seconds(Checker(), texts.books))
    print(f"CPU time against the fast check's: {np.median(times):.2f}")


if __name__ == "__main__":
    main()
