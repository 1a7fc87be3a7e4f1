"""What "Restrict Editing", or a password to modify, lets anybody change in a Word file."""

from collections.abc import Iterator
from functools import cached_property

from ..office.elements import Element, is_on, local_name, name_like, value_of
from ..office.package import Package

_LOCKING = ("readOnly", "comments", "forms")
_PASSWORDS = ("hash", "hashValue")


class Protection:
    """The restriction that a document enforces, if any."""

    def __init__(self, package: Package, stories: list[Element]) -> None:
        self._stories, self._mode, self._has_password = stories, "", False
        for part in package.related(package.main, "settings"):
            for setting in package.tree(part).iterchildren("{*}documentProtection"):
                if is_on(setting.get(name_like(setting, "enforcement"))):
                    self._mode = setting.get(name_like(setting, "edit"), "")
            for setting in package.tree(part).iterchildren("{*}writeProtection"):
                self._has_password = any(setting.get(name_like(setting, k)) for k in _PASSWORDS)

    @property
    def requires_tracking(self) -> bool:
        """Whether every edit must be a tracked change."""
        return self._mode == "trackedChanges"

    def locks(self, node: Element) -> bool:
        """Say whether Word would refuse to change a text element."""
        return self._has_password or (self._mode in _LOCKING and node not in self._editable)

    @cached_property
    def _editable(self) -> set[Element]:
        find = _in_forms if self._mode == "forms" else _in_exceptions
        return {node for story in self._stories for node in find(story)}


def _in_exceptions(story: Element) -> Iterator[Element]:
    """Yield the text in the ranges that everyone may edit."""
    opened = set()
    for element in story.iter("{*}permStart", "{*}permEnd", "{*}t"):
        name, range_id = local_name(element), element.get(name_like(element, "id"))
        if name == "permEnd":
            opened.discard(range_id)
        elif element.get(name_like(element, "edGrp")) == "everyone":
            opened.add(range_id)
        elif name == "t" and opened:
            yield element


def _in_forms(story: Element) -> Iterator[Element]:
    """Yield the text of content controls, form fields, and sections that are not protected."""
    for control in story.iter("{*}sdtContent"):
        yield from control.iter("{*}t")
    is_in_field = False
    for element in story.iter("{*}fldChar", "{*}t"):
        if element.find("{*}ffData") is not None:
            is_in_field = True
        elif element.get(name_like(element, "fldCharType")) == "end":
            is_in_field = False
        elif is_in_field:
            yield element
    section: list[Element] = []
    for block in story.iterfind("{*}body/*"):
        section += block.iter("{*}t")
        if (ending := next(block.iter("{*}sectPr"), None)) is not None:
            yield from section if value_of(ending, "formProt") in ("0", "false", "off") else ()
            section = []
