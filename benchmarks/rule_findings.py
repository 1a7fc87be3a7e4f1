"""Print what some kinds or rules find in files of prose, to read before a rule is kept.

python benchmarks/rule_findings.py grammar,half_width FILE...
"""

import sys
from collections import Counter
from pathlib import Path

from spacy_cspell import Checker
from spacy_cspell.evaluation.sets.genres import finding_key, split_documents, text_key
from spacy_cspell.kinds import KINDS
from spacy_cspell.settings import rule_kinds
from spacy_cspell.training.sources.corpus import read_text

REACH = 25


def main() -> None:
    names = set(sys.argv[1].split(","))
    kinds = {name if name in KINDS else rule_kinds()[name] for name in names}
    checker, counts = Checker(kinds=kinds, mode="detection"), Counter[str]()
    for path in sys.argv[2:]:
        texts = split_documents(read_text(Path(path)))
        for text, found in zip(texts, checker.check_many(texts), strict=True):
            for f in (f for f in found if names & {f.kind, *f.sources}):
                counts[f.sources[0]] += 1
                change = f"【{f.text}→{(*f.suggestions, '?')[0]}】"
                shown = text[max(f.start - REACH, 0) : f.start] + change + text[f.end :][:REACH]
                # With a verdict in place of the rest, the first four columns are a row of labels.
                print(text_key(text), *finding_key(f), f.sources[0], repr(shown)[1:-1], sep="\t")
    print(dict(counts), file=sys.stderr)


if __name__ == "__main__":
    main()
