"""What other files rely on in a file: the headings that they link to, and brat's offsets."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, partial
from pathlib import Path

from ....errors import InputError
from ....finding import Finding
from ....formats import limits
from ....formats.data.text_rows import why_annotated
from ....formats.file_types import MARKDOWN_TYPES, type_of
from ....formats.markup.anchors import linked_anchors
from ....formats.passage import Passage
from ....formats.rst.inline import referenced_names
from ....user.configuration.ignores import ignores_above, ignores_in, is_ignored
from ....user.word_lists.encoding import text_of
from .sources import Source

_PAGES = (*MARKDOWN_TYPES, "rst")
# A site's menus are in its settings and components.
_SCRIPTS = ("vue", "javascript", "typescript", "jsx", "tsx")
_LINKING = (*_PAGES, *_SCRIPTS, "html", "ipynb", "yaml", "toml", "json")
_NOT_OWN = re.compile(r"\.(?!github|gitlab|vitepress|vuepress).*|node_modules|site-packages")
# Past this many files and folders, any heading may be linked to.
_MOST_READ = 20_000


def why_left(source: Source, passage: Passage, finding: Finding) -> str:
    """Say what a correction would break, in its file or another, or return ""."""
    reason = passage.why_left(finding, partial(_is_linked, source))
    if reason or source.file_type != "text":
        return reason
    return why_annotated(source.name, passage.prose.text, finding)


def forget_neighbours() -> None:
    """Have the other files read again, when they are next needed."""
    _projects.cache_clear()
    _anchors_under.cache_clear()


def _is_linked(source: Source, anchor: str) -> bool:
    """Sites rewrite paths, so a link counts whichever file it names."""
    found = map(_anchors_under, _projects(source.folders, source.config.folder))
    return any(anchors is None or anchor in anchors for anchors in found)


@cache
def _projects(folders: frozenset[Path], settings: Path) -> set[Path]:
    """Return the top of each folder's project. A walk from there would miss one that is ignored."""
    tops = {_top_of(folder, settings) for folder in folders}
    return tops | {folder for folder in folders if ignores_above(folder) is None}


def _top_of(folder: Path, settings: Path) -> Path:
    way = [folder, *folder.parents]
    if repository := next((step for step in way if os.path.exists(step / ".git")), None):
        return repository
    top = next(step for step in reversed(way) if step in (folder, settings, Path.cwd()))
    with suppress(OSError):
        while top != top.parent and any(type_of(n) in _PAGES for n in os.listdir(top.parent)):
            top = top.parent
    return top


@cache
def _anchors_under(top: Path) -> set[str] | None:
    anchors: set[str] = set()
    for count, path in enumerate(_linking_paths(top)):
        if count >= _MOST_READ:
            return None
        text = _read(path)
        anchors |= referenced_names(text) if type_of(path.name) == "rst" else linked_anchors(text)
    return anchors


def _linking_paths(top: Path) -> Iterator[Path]:
    """Yield the folders and the files that may have links. What `exclude` matches may too."""
    stack = [(top, ignores_above(top) or [])]
    while stack:
        folder, inherited = stack.pop()
        ignores = ignores_in(folder, inherited)
        with suppress(OSError), os.scandir(folder) as entries:
            for entry in entries:
                is_folder, path = entry.is_dir(follow_symlinks=False), folder / entry.name
                is_wanted = is_folder or type_of(entry.name) in _LINKING
                if is_wanted and not (
                    _NOT_OWN.fullmatch(entry.name) or is_ignored(ignores, path, is_folder)
                ):
                    stack += [(path, ignores)] * is_folder
                    yield path


def _read(path: Path) -> str:
    with suppress(OSError, InputError):
        if path.is_file() and path.stat().st_size <= limits.WHOLE_FILE:
            return text_of(path.read_bytes())
    return ""
