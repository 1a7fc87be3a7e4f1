"""A baseline: the findings that a project already knows of, so that only new ones fail."""

import json
import os
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

from ....errors import ConfigError, InputError
from ....formats.atomic import replacing
from ....formats.privacy import Origin
from ....user.word_lists.encoding import text_of
from ..running.sources import STANDARD_INPUT
from .located import Located
from .reports import json_line

FORMAT_VERSION = 1
# Tells a baseline even if a merge has damaged it, or a formatter has sorted its keys.
_OUTLINE = re.compile(r'(?=.*"findings"\s*:\s*\[)\s*\{.*?"format"\s*:\s*(\d{1,9})\b', re.DOTALL)


class _Identity(NamedTuple):
    """No line number, kind or suggestion: those change while the text stays as it was."""

    path: str
    before: str
    text: str
    after: str


class KnownFindings:
    """Counts findings. Paths are relative to its file, so a command may run in any folder."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._folder = os.path.dirname(os.path.realpath(path))
        self._counts: Counter[_Identity] = Counter()
        self._stored_name = cache(self._relative)

    @classmethod
    def read(cls, path: Path) -> "KnownFindings":
        """Open a baseline, or raise a ConfigError that says what is wrong with it."""
        if not path.exists():
            raise ConfigError(f"The baseline {path} does not exist. --write-baseline makes it.")
        baseline = cls(path)
        try:
            content = json.loads(text_of(path.read_bytes()))
            for entry in _entries(content, path):
                key = _Identity(*(entry[name] for name in _Identity._fields))
                baseline._counts[key] += entry["count"]
        except json.JSONDecodeError as error:
            raise _damaged(path, f"its JSON is not valid at line {error.lineno}") from error
        except ConfigError:
            raise
        except (ValueError, RecursionError) as error:
            raise _damaged(path, "it is not JSON text") from error
        return baseline

    @classmethod
    def to_write(cls, path: Path) -> "KnownFindings":
        """Start an empty one, if writing it would replace nothing but another baseline."""
        if not path.parent.is_dir():
            raise ConfigError(f"The folder {path.parent} does not exist.")
        if path.exists() and (not path.is_file() or path.stat().st_size):
            outline = None
            with suppress(InputError):
                outline = path.is_file() and _OUTLINE.match(text_of(path.read_bytes()))
            if not outline:
                raise ConfigError(
                    f"{path} exists, and is not a baseline. Remove it, or name another file."
                )
            _require_known_format(int(outline[1]), path)
        return cls(path)

    def add(self, located: Located) -> None:
        """Count a finding as known."""
        self._counts[self._key(located)] += 1

    def take(self, located: Located) -> bool:
        """Say whether a finding is known. Each that was counted answers for one."""
        key = self._key(located)
        if not self._counts[key]:
            return False
        self._counts[key] -= 1
        return True

    def is_known_elsewhere(self, located: Located) -> bool:
        """Say whether another file had this finding, so that it may have moved from there."""
        key = self._key(located)
        return any(other != key for other in self._by_wording.get(key[1:], ()))

    def not_moved(self, findings: Iterable[Located], checked: list[str]) -> Iterator[Located]:
        """Yield the findings that are new, and take those that another file has lost.

        That file no longer exists, or it is among those checked and they were not taken there.
        """
        paths = set(map(self._stored_name, checked))

        @cache
        def has_lost(path: str) -> bool:
            is_file = path != STANDARD_INPUT
            return path in paths or is_file and not os.path.lexists(Path(self._folder, path))

        for located in findings:
            others = self._by_wording.get(self._key(located)[1:], [])
            # Whatever cannot answer for this finding cannot for a later one.
            while others and not (self._counts[others[-1]] and has_lost(others[-1].path)):
                others.pop()
            if others:
                self._counts[others[-1]] -= 1
            else:
                yield located

    def left_in(self, names: list[str]) -> int:
        """Return how many findings of some files were not taken."""
        paths = set(map(self._stored_name, names))
        return sum(count for key, count in self._counts.items() if key.path in paths)

    def write(self, origins: list[Origin]) -> None:
        """Replace the file: one entry a line, sorted, so that a diff shows only what changed."""
        entries = (key._asdict() | {"count": n} for key, n in sorted(self._counts.items()))
        lines = ",".join(f"\n{json_line(entry)}" for entry in entries)
        try:
            with replacing(self._path, origins) as file:
                file.write(f'{{"format": {FORMAT_VERSION}, "findings": [{lines}\n]}}\n'.encode())
        except OSError as error:
            raise ConfigError(f"{self._path} cannot be written: {error.strerror}.") from error

    @cached_property
    def _by_wording(self) -> dict[tuple[str, ...], list[_Identity]]:
        keys: dict[tuple[str, ...], list[_Identity]] = defaultdict(list)
        for key in self._counts:
            keys[key[1:]].append(key)
        return keys

    def _key(self, located: Located) -> _Identity:
        before, after = located.neighbours
        return _Identity(self._stored_name(located.path), before, located.finding.text, after)

    def _relative(self, name: str) -> str:
        if name == STANDARD_INPUT:
            return name
        path = os.path.realpath(name)
        # Windows has no path from one drive to another.
        if Path(path).anchor == Path(self._folder).anchor:
            path = os.path.relpath(path, self._folder)
        # macOS may spell a name in decomposed form.
        return unicodedata.normalize("NFC", Path(path).as_posix())


def _entries(content: Any, path: Path) -> list[dict[str, Any]]:
    if not isinstance(content, dict) or type(content.get("format")) is not int:
        raise _damaged(path, "it needs a `format` that is a whole number")
    _require_known_format(content["format"], path)
    entries = content.get("findings")
    if not isinstance(entries, list):
        raise _damaged(path, "it has no list of `findings`")
    for number, entry in enumerate(entries, start=1):
        if not _is_entry(entry):
            needs = f"{', '.join(_Identity._fields)} and a count from 1 up"
            raise _damaged(path, f"entry {number} needs {needs}")
    return entries


def _is_entry(entry: Any) -> bool:
    return (
        isinstance(entry, dict)
        and all(isinstance(entry.get(name), str) for name in _Identity._fields)
        and type(entry.get("count")) is int
        and entry["count"] > 0
    )


def _require_known_format(version: int, path: Path) -> None:
    if version > FORMAT_VERSION:
        raise ConfigError(
            f"The baseline {path} has format {version}, and this spacy-cspell reads formats up to "
            f"{FORMAT_VERSION}. Upgrade spacy-cspell."
        )


def _damaged(path: Path, cause: str) -> ConfigError:
    return ConfigError(
        f"The baseline {path} is damaged: {cause}. Restore it, or make it again with "
        "--write-baseline."
    )
