"""A PowerPoint file's prose: each slide's shapes, tables, charts and SmartArt, then its notes."""

from collections.abc import Iterator

from .office.drawings import drawing_paragraphs
from .office.package import Application, Package
from .office.passage import OfficePassage, Paragraph
from .places import Place

_POWERPOINT = Application("PowerPoint", "a PowerPoint file", "presentation", ".ppt")


class PowerPointPassage(OfficePassage):
    """A position's line is the slide's number."""

    def __init__(self, data: bytes) -> None:
        package = Package(data, _POWERPOINT)
        super().__init__(package, _paragraphs(package))
        self._has_password = package.tree(package.main).find("{*}modifyVerifier") is not None


def _paragraphs(package: Package) -> Iterator[Paragraph]:
    seen: set[str] = set()
    entries = package.tree(package.main).iterfind("{*}sldIdLst/{*}sldId")
    for number, entry in enumerate(entries, start=1):
        slide = package.target(package.main, entry)
        yield from drawing_paragraphs(package, slide, Place(f"slide {number}", number), seen)
        for notes in package.related(slide, "notesSlide"):
            place = Place(f"the notes of slide {number}", number)
            yield from drawing_paragraphs(package, notes, place, seen)
