"""Measure the checker on real OCR output.

    python benchmarks/tesseract.py read DATA/corpus OUT
    python benchmarks/tesseract.py score OUT/test.jsonl [--model FOLDER] [--thorough]

`read` draws the corpus's held-out sentences as a poor scan, and has Tesseract read them. It needs
Debian's tesseract-ocr-chi-sim and fonts-noto-cjk, and the extra `train`. It writes `pairs/` and
`text/` to train on, and `test.jsonl` from other documents.
"""

import argparse
import random
import re
import subprocess
import tempfile
from pathlib import Path

import srsly
from PIL import Image, ImageDraw, ImageFilter, ImageFont
from rapidfuzz.distance import Levenshtein

from spacy_cspell import Checker
from spacy_cspell.evaluation.sets.readers import read_examples
from spacy_cspell.text.codes import HAN
from spacy_cspell.text.sentences import split_sentences
from spacy_cspell.training.sources.corpus import Split, corpus_documents

FONT = "/usr/share/fonts/opentype/noto/NotoSerifCJK-Regular.ttc"
SIMPLIFIED_FACE, PIXELS, BLUR = 2, 18, 0.6
PAIRS, RIGHT_SENTENCES, TEST_PAIRS = 4000, 2000, 1500
PLAIN_SENTENCE = re.compile(f"[{HAN}，、]{{12,40}}。")


def sentences(corpus: Path, split: Split) -> list[str]:
    """Return the plain mainland sentences of one split, shuffled."""
    texts = (text for file, text in corpus_documents(corpus, split) if file.variety == "zh-CN")
    found = sorted({s for t in texts for s in split_sentences(t) if PLAIN_SENTENCE.fullmatch(s)})
    random.Random(0).shuffle(found)
    return found


def scanned(lines: list[str]) -> list[dict[str, str]]:
    """Return each line as Tesseract reads it, less its spaces, and as it was."""
    font, pages = ImageFont.truetype(FONT, PIXELS, SIMPLIFIED_FACE), []
    for line in lines:
        page = Image.new("L", (PIXELS * (len(line) + 2), PIXELS * 3), 255)
        ImageDraw.Draw(page).text((PIXELS, PIXELS // 2), line, font=font)
        pages.append(page.filter(ImageFilter.GaussianBlur(BLUR)))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "lines.tiff"
        pages[0].save(path, save_all=True, append_images=pages[1:])
        command = ["tesseract", str(path), "-", "-l", "chi_sim", "--psm", "7"]
        output = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    read = ("".join(page.split()) for page in output.split("\f"))
    return [{"source": a, "target": b} for a, b in zip(read, lines, strict=True) if a]


def read(corpus: Path, output: Path) -> None:
    """Write the pairs, the right text and the test set."""
    fitting = sentences(corpus, "tune")
    for name in ("pairs", "text"):
        (output / name).mkdir(parents=True)
    srsly.write_jsonl(output / "pairs/scans.jsonl", scanned(fitting[:PAIRS]))
    (output / "text/prose.txt").write_bytes("\n".join(fitting[PAIRS:][:RIGHT_SENTENCES]).encode())
    seen = set(fitting)
    unseen = [sentence for sentence in sentences(corpus, "report") if sentence not in seen]
    srsly.write_jsonl(output / "test.jsonl", scanned(unseen[:TEST_PAIRS]))


def score(path: Path, model: Path | None, thorough: bool) -> None:
    """Print the error rate in Han characters, and how many right sentences are changed."""
    rows = read_examples(path)
    sources, targets = [row.source for row in rows], [row.target or "" for row in rows]
    print(f"As read: {error_rate(sources, targets):.2%}")
    for mode in ("precision", "balanced"):
        checker = Checker(model=model, mode=mode, thorough=thorough)
        rate = error_rate(list(map(checker.fix, sources)), targets)
        changed = sum(checker.fix(target) != target for target in targets)
        print(f"{mode}: {rate:.2%}, and {changed} of {len(rows)} right sentences are changed")


def error_rate(texts: list[str], targets: list[str]) -> float:
    """Return the edit distance between the two sides' Han characters, for each that was meant."""
    written, meant = ([re.sub(f"[^{HAN}]", "", text) for text in side] for side in (texts, targets))
    return sum(map(Levenshtein.distance, written, meant)) / sum(map(len, meant))


def main() -> None:
    """Run one of the two commands."""
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)
    reading, scoring = commands.add_parser("read"), commands.add_parser("score")
    reading.add_argument("corpus", type=Path)
    reading.add_argument("output", type=Path)
    reading.set_defaults(run=read)
    scoring.add_argument("path", type=Path)
    scoring.add_argument("--model", type=Path)
    scoring.add_argument("--thorough", action="store_true")
    scoring.set_defaults(run=score)
    arguments = vars(parser.parse_args())
    arguments.pop("run")(**arguments)


if __name__ == "__main__":
    main()
