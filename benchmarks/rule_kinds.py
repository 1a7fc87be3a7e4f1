"""Recall and false alarms of the kinds `cantonese`, `date`, `bracket` and `english`.

python benchmarks/rule_kinds.py CORPUS ERRORS LISTS [--split tune] [--misspellings FILE]
"""

import argparse
import calendar
import random
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from spacy_cspell.checker import Checker
from spacy_cspell.evaluation.sets.readers import read_examples
from spacy_cspell.finding import Finding
from spacy_cspell.settings import MODE_THRESHOLDS
from spacy_cspell.text.sentences import split_sentences
from spacy_cspell.training.sources.corpus import corpus_documents

KINDS = ["cantonese", "date", "bracket", "english"]
SAMPLE = 1000
DATE = re.compile(r"(?<!\d)(?P<month>1[0-2]|[1-9])月(?P<day>[12]?\d)日")
TIME = re.compile(r"(?<!\d)1?\d[点時时點](?P<minute>[0-5]\d)分")
PAIRS = {
    "brackets": re.compile("（[^（）]+）"),
    "title marks": re.compile("《[^《》]+》"),
    "quotes": re.compile("“[^“”]+”|「[^「」]+」"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the corpus that the model was trained on")
    parser.add_argument("errors", type=Path, help="error sets; their corrected sides are read")
    parser.add_argument("lists", type=Path, help="the folder of cantonese-parallel-*.tsv")
    parser.add_argument("--split", choices=["tune", "report"], default="report")
    parser.add_argument("--misspellings", type=Path, help="wrong->right lines, as in codespell")
    arguments = parser.parse_args()

    documents = list(corpus_documents(arguments.corpus, arguments.split))
    prose = [(file.variety, s) for file, text in documents for s in split_sentences(text)]
    sentences = [sentence for _, sentence in prose]
    rows = [
        row for path in sorted(arguments.errors.glob("*.jsonl*")) for row in read_examples(path)
    ]
    report_alarms("held-out sentences", sentences)
    report_alarms("  Traditional", [s for variety, s in prose if variety != "zh-CN"])
    report_alarms("  Hong Kong", [s for variety, s in prose if variety == "zh-HK"])
    report_alarms("corrected sides", [row.target for row in rows if row.target])
    report_documents([text for _, text in documents], len(sentences))

    part = "fit" if arguments.split == "tune" else "test"
    report_cantonese(arguments.lists / f"cantonese-parallel-{part}.tsv")
    chance = random.Random(0)
    report_recall("date, impossible day", "date", impossible_days(sentences))
    report_recall("date, impossible month", "date", replaced(sentences, DATE, "month", "13"))
    report_recall("date, impossible minute", "date", replaced(sentences, TIME, "minute", "75"))
    for name, pair in PAIRS.items():
        report_recall(f"{name}, one dropped", "bracket", dropped(sentences, pair, chance))
        report_recall(f"{name}, wrong closer", "bracket", wrongly_closed(sentences, pair))
    if arguments.misspellings:
        report_english(arguments.misspellings, chance)


def check(texts: Iterable[str], kinds: Sequence[str] = KINDS) -> list[list[Finding]]:
    return list(Checker(kinds=kinds).check_many(texts))


def share(count: int, total: int) -> str:
    return f"{count}/{total} ({count / max(total, 1):.3%})"


def report_alarms(name: str, sentences: Sequence[str]) -> None:
    results = check(sentences)
    for mode in ("balanced", "precision"):
        least = MODE_THRESHOLDS[mode]
        kinds = [{f.kind for f in findings if f.confidence >= least} for findings in results]
        counts = Counter(kind for found in kinds for kind in found)
        print(f"{name}, {mode}: {share(sum(map(bool, kinds)), len(kinds))} flagged {dict(counts)}")


def report_documents(texts: Sequence[str], sentences: int) -> None:
    counts = Counter(finding.kind for findings in check(texts) for finding in findings)
    print(f"whole documents, balanced: {dict(counts)} findings in {sentences} sentences")


def report_cantonese(path: Path) -> None:
    rows = [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]
    spoken = [cantonese for cantonese, standard in rows if cantonese != standard]
    report_recall(path.name, "cantonese", spoken, limit=len(spoken))


def report_recall(name: str, kind: str, texts: Iterable[str], limit: int = SAMPLE) -> None:
    texts = list(texts)
    sample = random.Random(0).sample(texts, min(limit, len(texts)))
    print(f"{name}: {share(sum(map(bool, check(sample, [kind]))), len(sample))} found")


def report_english(path: Path, chance: random.Random) -> None:
    pairs = re.findall("^([a-z]+)->([a-z]+)$", path.read_text(encoding="utf-8"), re.MULTILINE)
    pairs = chance.sample(pairs, min(SAMPLE, len(pairs)))
    results = check((f"他写的是{wrong}这个词。" for wrong, _ in pairs), ["english"])
    for mode in ("balanced", "precision"):
        right = [
            found[0].suggestions[0] == meant
            for found, (_, meant) in zip(results, pairs, strict=True)
            if found and found[0].confidence >= MODE_THRESHOLDS[mode]
        ]
        print(f"english, {mode}: {share(len(right), len(pairs))} found, {sum(right)} put right")


def replaced(
    sentences: Iterable[str], pattern: re.Pattern[str], part: str, new: str
) -> Iterator[str]:
    for sentence in sentences:
        if match := pattern.search(sentence):
            yield sentence[: match.start(part)] + new + sentence[match.end(part) :]


def impossible_days(sentences: Iterable[str]) -> Iterator[str]:
    for sentence in sentences:
        if match := DATE.search(sentence):
            last = calendar.monthrange(2000, int(match["month"]))[1]
            yield from replaced([sentence], DATE, "day", str(last + 1))


def dropped(
    sentences: Iterable[str], pair: re.Pattern[str], chance: random.Random
) -> Iterator[str]:
    for sentence in sentences:
        if match := pair.search(sentence):
            place = chance.choice([match.start(), match.end() - 1])
            yield sentence[:place] + sentence[place + 1 :]


def wrongly_closed(sentences: Iterable[str], pair: re.Pattern[str]) -> Iterator[str]:
    for sentence in sentences:
        if match := pair.search(sentence):
            yield f"{sentence[: match.end() - 1]}】{sentence[match.end() :]}"


if __name__ == "__main__":
    main()
