"""Unproofread text by genre, and the verdicts on findings in it, which hold none of the text."""

from hashlib import sha256
from pathlib import Path

from ...finding import Finding

# The change mends an error; it is at an error but mends nothing; the text was right; nobody knows.
RIGHT, MISPLACED, FALSE, UNCLEAR = "RWFU"


def split_documents(content: str) -> list[str]:
    """Return a genre's chapters, which empty lines part, or else its lines."""
    content = content.strip("\n")
    return [text for text in content.split("\n\n" if "\n\n" in content else "\n") if text]


def text_key(text: str) -> str:
    """Return what stands for a document in a file of verdicts."""
    return sha256(text.encode()).hexdigest()[:12]


def finding_key(finding: Finding, shift: int = 0) -> tuple[int, int, str]:
    """Return what stands for a finding, in an excerpt that starts `shift` into its document."""
    change = text_key(finding.suggestions[0])[:4] if finding.suggestions else "-"
    return finding.start + shift, finding.end + shift, change


def read_verdicts(path: Path) -> dict[str, dict[tuple[int, int, str], str]]:
    """Return the verdicts by their document's key, and then their finding's."""
    verdicts: dict[str, dict[tuple[int, int, str], str]] = {}
    for line in path.read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            text, start, end, change, verdict = line.split("\t")
            verdicts.setdefault(text, {})[int(start), int(end), change] = verdict
    return verdicts
