"""Where `fix` writes. Each function takes a file's fixed blocks, or raises an InputError."""

import os
import stat
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from ....errors import ConfigError, InputError
from ....formats.atomic import replacing, writing
from ....formats.document_types import DOCUMENT_NAMES, PDF
from ..running.sources import Source
from ..terminal import printable
from .diff import unified_diff
from .fixer import Fixed

Destination = Callable[[Source, Iterator[Fixed]], None]


def to_stdout(sources: Sequence[Source]) -> Destination:
    """Write the files one after another, as `cat` does."""
    zipped = [s for s in sources if s.file_type in DOCUMENT_NAMES and s.file_type != PDF]
    if zipped and (len(sources) > 1 or sys.stdout.isatty()):
        raise ConfigError(
            f"{DOCUMENT_NAMES[zipped[0].file_type]} files, such as {zipped[0].name}, cannot be "
            "printed. Use --output, --in-place or --diff."
        )

    def write(source: Source, blocks: Iterator[Fixed]) -> None:
        for block in blocks:
            _print_bytes(block.data)

    return write


def to_diff(source: Source, blocks: Iterator[Fixed]) -> None:
    """Print a unified diff: exact for `patch` in a pipe, and harmless on a terminal."""
    is_terminal = sys.stdout.isatty()
    for line in unified_diff(printable(source.name), (block.texts for block in blocks)):
        if is_terminal:
            sys.stdout.write("\n".join(map(printable, line.split("\n"))))
        else:
            _print_bytes(line.encode("utf-8", "replace"))


def to_same_files(sources: Sequence[Source], track_changes: bool) -> Destination:
    """Replace each file that has a correction, unless somebody else has written to it meanwhile."""
    if any(source.is_stdin for source in sources):
        raise ConfigError("Standard input cannot be fixed in place. Leave out --in-place.")
    versions = {source.name: _version(source.name) for source in sources}

    def write(source: Source, blocks: Iterator[Fixed]) -> None:
        # Nothing is written before the first correction, so a clean file may be read-only.
        clean_bytes = 0
        for block in blocks:
            if block.corrections or (track_changes and block.left):
                break
            clean_bytes += len(block.data)
        else:
            return
        if versions[source.name] is None:
            raise InputError("only a regular file can be fixed in place.")
        with _naming_failure("it"), replacing(source.name) as file:
            with open(source.name, "rb") as original:
                while data := original.read(min(clean_bytes - file.tell(), 1 << 20)):
                    file.write(data)
            file.write(block.data)
            file.writelines(block.data for block in blocks)
            if _version(source.name) != versions[source.name]:
                raise InputError("it changed while it was being fixed, so it was left alone.")

    return write


def to_output(sources: Sequence[Source], output: str, is_one_file: bool) -> Destination:
    """Write one file to a path, or several into a folder, each under its own relative path."""
    if is_one_file and not (os.path.isdir(output) or output.endswith(("/", os.sep))):
        targets = {source.name: Path(output) for source in sources}
    elif os.path.isfile(output):
        raise ConfigError(f"--output {output} is a file, and several files need a folder.")
    else:
        targets = {source.name: Path(output, _name_in_folder(source)) for source in sources}
    inputs = {os.path.realpath(source.name): source.name for source in sources}
    taken: dict[str, str] = {}
    for name, target in targets.items():
        real = os.path.realpath(target)
        other = taken.setdefault(real, inputs.get(real, name))
        if other != name:
            raise ConfigError(f"{name} would be written over {other} at {target}. Fix them apart.")

    def write(source: Source, blocks: Iterator[Fixed]) -> None:
        target = targets[source.name]
        with _naming_failure(str(target)):
            first = next(blocks)
            with writing(target, [source.origin]) as file:
                file.write(first.data)
                file.writelines(block.data for block in blocks)

    return write


def _print_bytes(data: bytes) -> None:
    # With PYTHONUNBUFFERED, a write may take only some of the bytes and raise nothing.
    while data:
        data = data[sys.stdout.buffer.write(data) :]


def _name_in_folder(source: Source) -> str:
    if source.is_stdin:
        raise ConfigError("Standard input has no name to take in a folder. Give --output a file.")
    path = Path(source.relative)
    return path.name if path.is_absolute() or ".." in path.parts else source.relative


def _version(name: str) -> tuple[int, int, int] | None:
    try:
        status = os.stat(name)
    except OSError:
        return None
    is_regular = stat.S_ISREG(status.st_mode)
    return (status.st_ino, status.st_size, status.st_mtime_ns) if is_regular else None


@contextmanager
def _naming_failure(what: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = error.strerror or error
        raise InputError(f"could not write {what}, and changed nothing: {cause}.") from error
