"""The ZIP archive of an Office file, and the XML parts in it."""

import posixpath
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from copy import copy
from io import BytesIO
from typing import NamedTuple
from urllib.parse import unquote

from lxml import etree

from ...errors import InputError
from .. import limits
from ..coverage.reasons import Unread
from .elements import Element, local_name

_CONTENT_TYPES = "[Content_Types].xml"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)


class Application(NamedTuple):
    """An Office program, with the root of its files' main part, and the suffix of its old files."""

    name: str
    a_file: str
    root: str
    old_suffix: str


class _Texts(list[str]):
    """A parser's target that keeps the text between the tags."""

    data = list.append

    def close(self) -> None:
        pass


class Package:
    """Parts are parsed when asked for, and saved only if marked as changed."""

    def __init__(self, data: bytes, application: Application) -> None:
        self._application = application
        what, old = f"{application.name} file", application.old_suffix
        if data.startswith(_OLE_SIGNATURE):
            raise InputError(
                f"this {what} has a password, or is an old {old}. Save it as a plain {old}x."
            )
        self._data = data
        self._trees: dict[str, Element] = {}
        self._changed: set[str] = set()
        self._links: dict[str, dict[str, tuple[str, str]]] = {}
        self._xml_bytes = 0
        # Readers note here why they leave out an element's text, if its name does not say.
        self.skipped: dict[Element, Unread] = {}
        with self._reading():
            self._zip = zipfile.ZipFile(BytesIO(data))
        entries = self._zip.infolist()
        if len(entries) > limits.OFFICE_PARTS:
            raise InputError(f"the {what} has more parts than the limit, {limits.OFFICE_PARTS:,}.")
        unpacked = sum(entry.file_size for entry in entries)
        limits.require_within(unpacked, limits.OFFICE_UNPACKED, f"the {what}, once unpacked,")
        if any(e.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for e in entries):
            raise self._damaged("it is compressed in a way that Office does not read")
        # The names of parts ignore case.
        self._names = {entry.filename.lower(): entry.filename for entry in entries}
        if len(self._names) < len(entries):
            raise self._damaged("two of its parts have one name")
        mains = self.related("", "officeDocument")
        if not mains or local_name(self.tree(mains[0])) != application.root:
            raise InputError(
                f"this is not {application.a_file}: it has no main {application.root}."
            )
        self.main = mains[0]
        self.is_signed = bool(self.related("", "origin")) or any(
            name.startswith("_xmlsignatures/") for name in self._names
        )

    def tree(self, name: str) -> Element:
        """Return a part's root element."""
        name = self._names.get(name.lower(), name)
        if name not in self._trees:
            self._trees[name] = self._parse(name)
        return self._trees[name]

    def related(self, source: str, kind: str) -> list[str]:
        """Return the parts of one kind, such as `header`, that a part (or "", the file) uses."""
        links = self._links_of(source).values()
        return list(dict.fromkeys(target for link_kind, target in links if link_kind == kind))

    def target(self, source: str, element: Element) -> str:
        """Return the part that an element of another part points to, by its `r:id`."""
        ids = (value for key, value in element.items() if key.endswith("/relationships}id"))
        link = self._links_of(source).get(next(ids, ""))
        if link is None:
            raise self._damaged(f"{source} points to a part that is missing")
        return link[1]

    def parts_read(self) -> list[str]:
        """Return the parts that have been parsed so far."""
        return list(self._trees)

    def xml_parts(self) -> list[str]:
        """Return the parts that may have text, parsed or not."""
        return [name for key, name in self._names.items() if key.endswith(".xml")]

    def stream_text(self, name: str) -> Iterator[str]:
        """Yield a part's text with no tree being built, as far as the part is sound."""
        texts = _Texts()
        parser = etree.XMLParser(target=texts, resolve_entities=False)
        with suppress(etree.XMLSyntaxError, *_ZIP_ERRORS), self._zip.open(name) as part:
            while data := part.read(limits.MEGABYTE):
                parser.feed(data)
                yield "".join(texts)
                texts.clear()

    def mark_changed(self, name: str) -> None:
        """Have a part saved from its tree."""
        self._changed.add(self._names[name.lower()])

    def add_part(self, source: str, kind: str, root: Element, content_type: str) -> str:
        """Add a part of one kind for another to use, and return its name."""
        stem = kind
        while (name := posixpath.join(posixpath.dirname(source), f"{stem}.xml")) in self._names:
            stem += "1"
        self._add(name, root)
        self._links.pop(source, None)
        links_name = _relationships_of(source)
        if links_name.lower() not in self._names:
            nsmap = {None: _RELATIONSHIPS}
            self._add(links_name, etree.Element(f"{{{_RELATIONSHIPS}}}Relationships", nsmap=nsmap))
        links = self.tree(links_name)
        taken = {link.get("Id") for link in links}
        link_id = next(f"rId{n}" for n in range(1, len(taken) + 2) if f"rId{n}" not in taken)
        attributes = {"Id": link_id, "Type": self._link_type(kind), "Target": f"{stem}.xml"}
        etree.SubElement(links, f"{{{_RELATIONSHIPS}}}Relationship", attributes)
        types = self.tree(_CONTENT_TYPES)
        etree.SubElement(
            types,
            etree.QName(etree.QName(types).namespace, "Override"),
            PartName=f"/{name}",
            ContentType=content_type,
        )
        self.mark_changed(links_name)
        self.mark_changed(_CONTENT_TYPES)
        return name

    def save(self) -> bytes:
        """Return the file. Every part that did not change has the same bytes as before."""
        if not self._changed:
            return self._data
        output = BytesIO()
        with self._reading(), zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.comment = self._zip.comment
            for entry in self._zip.infolist():
                if entry.filename in self._changed:
                    self._write_part(archive, copy(entry))
                else:
                    with self._zip.open(entry) as old, archive.open(copy(entry), "w") as new:
                        shutil.copyfileobj(old, new)
            for name in sorted(self._changed - set(self._zip.namelist())):
                self._write_part(archive, name)
        return output.getvalue()

    def _add(self, name: str, root: Element) -> None:
        self._names[name.lower()] = name
        self._trees[name] = root
        self._changed.add(name)

    def _links_of(self, source: str) -> dict[str, tuple[str, str]]:
        """Return the kind and the target of each of a part's links, by id."""
        if source not in self._links:
            name, folder = _relationships_of(source), posixpath.join("/", posixpath.dirname(source))
            self._links[source] = links = {}
            for link in self.tree(name) if name.lower() in self._names else ():
                if link.get("Target") and link.get("TargetMode") != "External":
                    path = posixpath.normpath(posixpath.join(folder, link.get("Target"))).lstrip(
                        "/"
                    )
                    target = self._names.get(path.lower()) or unquote(path)
                    links[link.get("Id", "")] = posixpath.basename(link.get("Type", "")), target
        return self._links[source]

    def _link_type(self, kind: str) -> str:
        """Return a relationship's type, which Strict files and Transitional ones spell apart."""
        types = (link.get("Type", "") for link in self.tree(_relationships_of("")))
        main = next(name for name in types if name.endswith("/officeDocument"))
        return f"{posixpath.dirname(main)}/{kind}"

    def _parse(self, name: str) -> Element:
        if name.lower() not in self._names:
            raise self._damaged(f"{name} is missing")
        entry = self._zip.getinfo(name)
        self._xml_bytes += entry.file_size
        limits.require_within(self._xml_bytes, limits.OFFICE_XML, "the file's unpacked XML")
        # With a size, zipfile unpacks no more than that, whatever the entry really holds.
        with self._reading(), self._zip.open(entry) as part:
            xml = part.read(entry.file_size + 1)
        try:
            root = etree.fromstring(xml, etree.XMLParser(resolve_entities=False))
        except etree.XMLSyntaxError as error:
            raise self._damaged(f"{name} is not valid XML ({error.msg})") from error
        if root.getroottree().docinfo.doctype:
            raise self._damaged(f"{name} has a DOCTYPE, which Office forbids")
        return root

    def _write_part(self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo | str) -> None:
        tree = self._trees[entry if isinstance(entry, str) else entry.filename].getroottree()
        with archive.open(entry, "w") as part:
            tree.write(part, xml_declaration=True, encoding="UTF-8", standalone=True)

    def _damaged(self, cause: str) -> InputError:
        return InputError(f"this is not {self._application.a_file}, or it is damaged: {cause}.")

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except _ZIP_ERRORS as error:
            raise self._damaged(str(error) or "it ends too soon") from error


def _relationships_of(name: str) -> str:
    folder, file = posixpath.split(name)
    return posixpath.join(folder, "_rels", f"{file}.rels")
