"""Corrections as tracked changes, each with its message as a comment."""

import re
from collections.abc import Iterable, Sequence
from copy import deepcopy
from datetime import UTC, datetime
from itertools import count

from lxml import etree

from ..office.elements import SOFT_BREAK, Change, Element, local_name, name_like, set_text
from ..office.package import Package

AUTHOR = "spacy-cspell"
_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Reviser:
    """Writes tracked changes into a package. They must come in reverse order of the text."""

    def __init__(self, package: Package, trees: Iterable[Element]) -> None:
        self._package = package
        self._root = package.tree(package.main)
        self._id = name_like(self._root, "id")
        self._date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        self._comment_parts = package.related(package.main, "comments")
        trees = [*trees, *map(package.tree, self._comment_parts)]
        ids = (element.get(self._id, "") for tree in trees for element in tree.iter(etree.Element))
        self._ids = count(1 + max((int(id_) for id_ in ids if id_.isdecimal()), default=0))
        self._comments: list[Element] = []
        self._split_nodes: set[Element] = set()

    def revise(self, changes: Sequence[Change], message: str | None) -> None:
        """Track the changes of one finding, and put a comment around them."""
        added = [self._track(change) for change in reversed(changes)]
        if message and added and takes_comments(changes[0].node):
            self._comment(added[-1][0], added[0][-1], message)

    def finish(self) -> None:
        """Save the comments, and drop the runs that were left empty."""
        for node in self._split_nodes:
            if not node.text:
                run = node.getparent()
                run.remove(node)
                parent = run.getparent()
                if all(local_name(child) == "rPr" for child in run):
                    parent.remove(run)
                if local_name(parent) == "ins" and not len(parent):
                    parent.getparent().remove(parent)
        if self._comments:
            nsmap = {"w": etree.QName(self._root).namespace}
            root = etree.Element(name_like(self._root, "comments"), nsmap=nsmap)
            parts = self._comment_parts or [
                self._package.add_part(self._package.main, "comments", root, _COMMENTS_TYPE)
            ]
            self._package.tree(parts[0]).extend(reversed(self._comments))
            self._package.mark_changed(parts[0])

    def _track(self, change: Change) -> list[Element]:
        """Split the run at the change, and return the elements that now stand for it."""
        node, start, end, replacement = change
        run = node.getparent()
        if local_name(node) != "t":  # A line break, for which a space stands until it is split off.
            line_break, node = node, self._element("t")
            node.text = " "
            run.replace(line_break, node)
            [deletion] = self._track(change._replace(node=node))
            deletion[0].replace(deletion[0][-1], line_break)
            return [deletion]
        text = node.text
        rest = self._run_like(run, text[end:])
        rest.extend(list(node.itersiblings()))
        if any(local_name(child) != "rPr" for child in rest):
            run.addnext(rest)
        set_text(node, text[:start])
        self._split_nodes.add(node)

        added = []
        if replacement is None:
            added.append(self._run_like(run, text[start:end]))
        elif start < end:
            added.append(self._revision("del", self._run_like(run, text[start:end], "delText")))
        last = run
        if added:
            last = added[0]
            run.addnext(last)
        if replacement:
            added.append(self._revision("ins", self._run_like(run, replacement)))
            self._outside_insertion(last).addnext(added[-1])
        return added

    def _outside_insertion(self, element: Element) -> Element:
        """Insertions do not nest, so split somebody else's after this element, and return it."""
        parent = element.getparent()
        if local_name(parent) not in ("ins", "moveTo"):
            return element
        if following := list(element.itersiblings()):
            rest = parent.makeelement(parent.tag, parent.attrib)
            rest.set(self._id, self._next_id())
            parent.addnext(rest)
            rest.extend(following)
        return parent

    def _comment(self, first: Element, last: Element, message: str) -> None:
        text = self._element("t")
        set_text(text, _NOT_XML.sub("\ufffd", message))
        mark = self._element("r", self._element("annotationRef"))
        comment = self._revision("comment", self._element("p", mark, self._element("r", text)))
        self._comments.append(comment)
        start, end, reference = (
            self._element(name, id=comment.get(self._id))
            for name in ("commentRangeStart", "commentRangeEnd", "commentReference")
        )
        first.addprevious(start)
        last.addnext(end)
        end.addnext(self._element("r", reference))

    def _run_like(self, run: Element, text: str, text_name: str = "t") -> Element:
        new = self._element("r", *(deepcopy(child) for child in run if local_name(child) == "rPr"))
        for element in new.iter(etree.Element):
            if element.get(self._id) is not None:
                element.set(self._id, self._next_id())
        if text == SOFT_BREAK:
            new.append(self._element("br"))
        elif text:
            new.append(self._element(text_name))
            set_text(new[-1], text)
        return new

    def _revision(self, name: str, content: Element) -> Element:
        return self._element(name, content, id=self._next_id(), author=AUTHOR, date=self._date)

    def _element(self, name: str, *children: Element, **attributes: str) -> Element:
        named = {name_like(self._root, key): value for key, value in attributes.items()}
        element = self._root.makeelement(name_like(self._root, name), named)
        element.extend(children)
        return element

    def _next_id(self) -> str:
        return str(next(self._ids))


def takes_comments(node: Element) -> bool:
    """Word has no comments in headers, footers or text boxes.

    LibreOffice cannot open a file that has one in a footnote or an endnote.
    """
    stories = ("{*}hdr", "{*}ftr", "{*}txbxContent", "{*}footnote", "{*}endnote")
    return next(node.iterancestors(*stories), None) is None
