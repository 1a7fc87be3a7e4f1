"""Measure the time and memory that a large `context` takes.

    python benchmarks/context.py DATA/corpus/zh-CN --characters 10000000

The corpus's paragraphs become Markdown files, and `check` reads one of them with all as context.
"""

import lzma
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import typer

FILE_CHARACTERS = 10_000


def pages(corpus: Path, characters: int) -> Iterator[str]:
    """Yield about so many characters in all, as Markdown."""
    page: list[str] = []
    size = 0
    for path in sorted(corpus.glob("*.txt.xz")):
        with lzma.open(path, "rt", encoding="utf-8") as lines:
            for line in lines:
                page.append(line)
                size += len(line)
                if size >= FILE_CHARACTERS:
                    yield "\n".join(page)
                    page, size, characters = [], 0, characters - size
                if characters <= 0:
                    return


def measure(what: str, folder: Path, *flags: str) -> None:
    """Run `check` on one page, and print its CPU time and peak memory."""
    command = [sys.executable, "-m", "spacy_cspell", "check", "docs/0.md", "--format", "json"]
    environment = os.environ | {"SPACY_CSPELL_CACHE": str(folder / "cache")}
    process = subprocess.Popen(
        [*command, *flags], cwd=folder, env=environment, stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise SystemExit(f"{what}: check failed.")
    print(f"{what}: {usage.ru_utime + usage.ru_stime:.1f} s, {usage.ru_maxrss / 1024:.0f} MB")


def main(corpus: Path, characters: int = 10_000_000) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "docs").mkdir()
        for number, page in enumerate(pages(corpus, characters)):
            (folder / "docs" / f"{number}.md").write_text(page, encoding="utf-8")
        measure("No context", folder)
        measure("First run", folder, "--context", "docs")
        measure("Second run", folder, "--context", "docs")
        (folder / "docs" / "new.md").write_text("新写的一页。\n", encoding="utf-8")
        measure("After a change", folder, "--context", "docs")
        cached = sum(path.stat().st_size for path in (folder / "cache").rglob("*.npz"))
        print(f"Cache: {cached / 2**20:.0f} MB")


if __name__ == "__main__":
    typer.run(main)
