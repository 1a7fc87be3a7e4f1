"""`check --output`: a report in a file, as UTF-8 whatever the shell would make of it."""

import codecs
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO, cast

from ....errors import ConfigError
from ....formats.atomic import writing
from ....formats.privacy import Origin
from ..running.sources import Request, Source
from .reports import TITLE

# How each report begins. A clean run may leave an empty one.
_OPENING = re.compile(
    rf"""\Z | .+:\d+:\d+:\ \w+:\  | \ *\d+\ \ \w+\ \ .+:\d+:\d+ | ::warning\ file=
    | \{{"path":\ .+"confidence":\  | \{{"count":\ \d+,\ "kind":\  | \{{"\$schema":\ "[^"]+sarif
    | <!DOCTYPE\ html>(?s:.*)<title>{re.escape(TITLE)}</title>""",
    re.VERBOSE,
)
_OPENING_BYTES = 4096


def without_report(path: Path, request: Request, sources: list[Source]) -> list[Source]:
    """Leave out the last run's report. Raise a ConfigError if the run reads another file there."""
    target = os.path.realpath(path)
    others = [source for source in sources if os.path.realpath(source.name) != target]
    configs = {source.config for source in sources}
    in_use = [request.baseline, *(config.path for config in configs)]
    in_use += [Path(name) for config in configs for name in config.own_files(request.flags)]
    is_in_use = target in map(os.path.realpath, filter(None, in_use))
    if is_in_use or (len(others) < len(sources) and not _is_report(path)):
        raise ConfigError(
            f"--output would replace {path}, which this check reads. Name another file."
        )
    return others


def _is_report(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return bool(_OPENING.match(file.read(_OPENING_BYTES).decode(errors="replace")))


@contextmanager
def report_stream(path: Path | None, origins: list[Origin]) -> Iterator[TextIO]:
    """Yield standard output, or a stream that takes a file's place once the report is whole."""
    if path is None:
        yield sys.stdout
        return
    try:
        with writing(path, origins) as file:
            yield cast(TextIO, codecs.getwriter("utf-8")(file, "backslashreplace"))
    except OSError as error:
        raise ConfigError(f"{path} cannot be written: {error.strerror or error}.") from error
