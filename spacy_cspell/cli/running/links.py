"""The headings that the Markdown files of a run link to in one another."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ...encoding import decode
from ...errors import InputError
from ...formats import limits
from ...formats.file_types import MARKDOWN_TYPES
from ...formats.markup.anchors import linked_anchors
from .sources import Source


def anchors_linked_in(sources: Sequence[Source], encoding: str | None) -> frozenset[str]:
    """Return the anchors. Sites rewrite paths, so a link counts whichever file it names."""
    pages = [source for source in sources if source.file_type in MARKDOWN_TYPES]
    anchors: set[str] = set()
    for page in pages if len(pages) > 1 else ():
        # A file that cannot be read is named when its turn comes.
        with suppress(OSError, InputError):
            if 0 < (page.size() or 0) <= limits.WHOLE_FILE:
                anchors |= linked_anchors(decode(Path(page.name).read_bytes(), encoding))
    return frozenset(anchors)
