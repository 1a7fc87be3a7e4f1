"""`check --format sarif`: SARIF 2.1.0, for code scanning services and viewers."""

import hashlib
import json
import os
import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, TextIO
from urllib.parse import quote

from ....kinds import KIND_TABLE, KINDS, Kind
from ....version import __version__
from ..running.sources import STANDARD_INPUT
from ..terminal import printable, tell
from .excerpt import explanation
from .line_hashes import LineHashes
from .located import Extent, Located
from .reports import Report, json_line

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
_ROOT = "%SRCROOT%"
# GitHub keeps only the first number of a run's results, and rejects a run of more than the second.
_KEPT_RESULTS, _MOST_RESULTS = 5_000, 25_000
_REGION = ("startLine", "startColumn", "endLine", "endColumn")


class SarifReport(Report):
    """One run, with one result a line."""

    shows_fixes = True

    def __init__(self, stream: TextIO, explain: bool) -> None:
        super().__init__(stream, explain)
        self._added = 0
        self._fingerprints: _Fingerprints | None = None
        rules = list(map(_rule, KIND_TABLE.values()))
        driver = {"name": "spacy-cspell", "version": __version__, "rules": rules}
        run = {
            "tool": {"driver": driver},
            "columnKind": "unicodeCodePoints",
            "newlineSequences": ["\r\n", "\n", "\r"],
            "originalUriBaseIds": {_ROOT: {"uri": Path.cwd().as_uri().removesuffix("/") + "/"}},
        }
        log = {"$schema": _SCHEMA, "version": "2.1.0"}
        self._print(f'{{{_members(log)}, "runs": [{{{_members(run)}, "results": [')

    def add(self, located: Located) -> None:
        if self._added < _MOST_RESULTS:
            # The comma goes first, so that each line is whole before a progress bar is drawn.
            self._print(("," if self._added else "") + json_line(self._result(located)))
        self._added += 1

    def close(self, summary: str, errors: Sequence[str]) -> None:
        notes = [{"level": "error", "message": _message(error)} for error in errors]
        if self._added > _KEPT_RESULTS:
            count = f"the first {_MOST_RESULTS:,} of " if self._added > _MOST_RESULTS else ""
            warning = (
                f"The report has {count}{self._added:,} findings, and GitHub keeps only "
                f"{_KEPT_RESULTS:,}. Use --baseline, or --format json for all of them."
            )
            tell(warning)
            notes.append({"level": "warning", "message": _message(warning)})
        invocation = {"executionSuccessful": not errors, "toolExecutionNotifications": notes}
        self._print(f"], {_members({'invocations': [invocation]})}}}]}}")

    def _result(self, located: Located) -> dict[str, Any]:
        finding, artifact = located.finding, _artifact(located.path)
        extent = located.line, located.column, located.end_line, located.end_column
        # GitHub needs a region even in a file that has no lines.
        region = _region(extent if located.has_lines else (1, 1, 1, 1))
        location: dict[str, Any] = {
            "physicalLocation": {"artifactLocation": artifact, "region": region}
        }
        lines = [finding.message]
        if not located.has_lines:
            place = located.place or f"paragraph {located.line}"
            location["logicalLocations"] = [{"name": place}]
            context = located.before + located.marked + located.after
            lines = [f"{place}: {finding.message}", context]
        if self._explain:
            lines += [f"{name}: {value}" for name, value in explanation(finding)]
        if not self._fingerprints or self._fingerprints.path != located.path:
            self._fingerprints = _Fingerprints(located.path)
        result = {
            "ruleId": finding.kind,
            # A user's own check may have a kind of its own, and -1 is SARIF's "none".
            "ruleIndex": KINDS.index(finding.kind) if finding.kind in KINDS else -1,
            "level": "warning",
            "message": _message(*lines),
            "locations": [location],
            "partialFingerprints": self._fingerprints.take(located),
            "properties": {
                "text": finding.text,
                "suggestions": finding.suggestions,
                "confidence": finding.confidence,
            },
        }
        fixes = [_fix(artifact, finding.text, *fix) for fix in located.fixes]
        return result | {"fixes": fixes} if fixes else result


class _Fingerprints:
    """Those of one file's findings, which all differ."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._repeats: Counter[str] = Counter()
        self._lines_taken: set[int] = set()

    def take(self, located: Located) -> dict[str, str]:
        """Return ours, made of what a baseline knows the finding by, and GitHub's."""
        key = json.dumps([located.finding.text, *located.neighbours])
        digest = hashlib.sha256(key.encode()).hexdigest()[:16]
        self._repeats[digest] += 1
        ours = f"{digest}:{self._repeats[digest]}"
        return {"neighbours/v1": ours, "primaryLocationLineHash": self._line_hash(located) or ours}

    def _line_hash(self, located: Located) -> str | None:
        # A paragraph is often one line, and its findings must stay separate alerts.
        is_taken = located.line in self._lines_taken
        if is_taken or not located.has_lines or self.path == STANDARD_INPUT:
            return None
        self._lines_taken.add(located.line)
        return self._hashes.of(located.line)

    @cached_property
    def _hashes(self) -> LineHashes:
        return LineHashes(Path(self.path))


def _rule(kind: Kind) -> dict[str, Any]:
    return {
        "id": kind.name,
        "shortDescription": _message(kind.summary),
        "fullDescription": _message(kind.about.english),
        "help": _message(kind.help),
    }


def _members(data: dict[str, Any]) -> str:
    return json_line(data)[1:-1]


def _artifact(name: str) -> dict[str, Any]:
    if name == STANDARD_INPUT:
        return {"uri": name, "description": {"text": "Standard input"}}
    # The working folder has no links in its path, though the name may reach it through one.
    for path in map(Path, (os.path.abspath(name), os.path.realpath(name))):
        if path.is_relative_to(Path.cwd()):
            relative = path.relative_to(Path.cwd()).as_posix()
            return {"uri": quote(os.fsencode(relative)), "uriBaseId": _ROOT}
    return {"uri": path.as_uri()}


def _region(extent: Extent) -> dict[str, int]:
    return dict(zip(_REGION, extent, strict=True))


def _fix(
    artifact: dict[str, Any], old: str, new: str, edits: Sequence[tuple[Extent, str]]
) -> dict[str, Any]:
    replacements = [
        {"deletedRegion": _region(extent), "insertedContent": {"text": text}}
        for extent, text in edits
    ]
    action = f"Change “{old}” to “{new}”" if old else f"Insert “{new}”"
    return {
        "description": _message(action if new else f"Delete “{old}”"),
        "artifactChanges": [{"artifactLocation": artifact, "replacements": replacements}],
    }


def _message(*lines: str) -> dict[str, str]:
    """Keep users' text from becoming a placeholder, `{0}`, or a link, `[text](target)`."""
    text = re.sub("[{}]", r"\g<0>\g<0>", "\n".join(map(printable, lines)))
    return {"text": re.sub(r"[\\\[\]]", r"\\\g<0>", text) if "](" in text else text}
