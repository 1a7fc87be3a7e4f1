"""Whether a run is hidden, struck out, unproofed or Japanese, by itself or by its styles."""

from typing import NamedTuple

from ...text.languages.japanese import KANA
from ..office.elements import Element, is_on, local_name, name_like, value_of
from ..office.languages import is_japanese_tag
from ..office.package import Package

Properties = dict[str, bool]

# Kana are about half of a Japanese text, and far less of a Chinese one that quotes some.
_KANA_SHARE = 0.1


class Look(NamedTuple):
    """What a run's properties come to."""

    is_hidden: bool = False
    is_struck_out: bool = False
    is_unproofed: bool = False
    is_japanese: bool = False


class Styles:
    """A document's styles, each with what it inherits."""

    def __init__(self, package: Package) -> None:
        self._own: dict[str, tuple[Properties, str]] = {}
        self._inherited: dict[str, Properties] = {"": {}}
        self._default_styles: dict[str, str] = {}
        self._defaults: Properties = {}
        for part in package.related(package.main, "styles"):
            root = package.tree(part)
            self._defaults = _properties(root.find("{*}docDefaults/{*}rPrDefault"))
            for style in root.iterchildren("{*}style"):
                name = style.get(name_like(style, "styleId"), "")
                self._own[name] = _properties(style), value_of(style, "basedOn")
                if is_on(style.get(name_like(style, "default"))):
                    self._default_styles[style.get(name_like(style, "type"), "")] = name
        # Exporters and templates switch proofing off throughout, and no writer meant that.
        self._defaults.pop("noProof", None)
        self._normal().pop("noProof", None)
        self._doubt_default_language(package.tree(package.main))

    def around(self, paragraph: Element, table_style: str) -> list[Properties]:
        """Return what a paragraph's runs get from its table's style and from its own."""
        own = value_of(paragraph, "pPr/pStyle")
        own = own if own in self._own else self._default_styles.get("paragraph", "")
        return [self._style(table_style), self._style(own)]

    def look(self, run: Element, around: list[Properties]) -> Look:
        """Work out a run's properties."""
        styles = [*around, self._style(value_of(run, "rPr/rStyle"))]
        direct = _properties(run)
        merged = {k: v for layer in [self._defaults, *styles, direct] for k, v in layer.items()}

        def toggle(name: str) -> bool:
            """A hidden character style in a hidden paragraph style shows."""
            if name not in merged:
                return False
            is_toggled = sum(style.get(name, False) for style in styles) % 2 == 1
            return direct.get(name, is_toggled or self._defaults.get(name, False))

        return Look(
            toggle("vanish"),
            toggle("strike") or merged.get("dstrike", False),
            merged.get("noProof", False),
            merged.get("val", False) or merged.get("eastAsia", False),
        )

    def _normal(self) -> Properties:
        return self._own.get(self._default_styles.get("paragraph", ""), ({}, ""))[0]

    def _doubt_default_language(self, body: Element) -> None:
        """Word's templates often make Japanese the default, even in styles, whatever is typed."""
        kana = wide = 0
        for text in body.itertext("{*}t", with_tail=False):
            kana += len(KANA.findall(text))
            wide += len(text) - len(text.encode("ascii", "ignore"))
        if kana > _KANA_SHARE * wide:
            return
        normal = self._normal()
        for tag in ("val", "eastAsia"):
            if self._defaults.pop(tag, False) | normal.pop(tag, False):
                for properties, _ in self._own.values():
                    properties.pop(tag, None)

    def _style(self, name: str) -> Properties:
        chain: dict[str, Properties] = {}
        while name not in self._inherited and name not in chain:
            own, parent = self._own.get(name, ({}, ""))
            chain[name] = own
            name = parent
        properties = self._inherited.get(name, {})
        for link, own in reversed(chain.items()):
            self._inherited[link] = properties = properties | own
        return properties


def _properties(owner: Element | None) -> Properties:
    """Read an `rPr`. The keys `val` and `eastAsia` say whether those languages are Japanese."""
    properties = {}
    for child in () if owner is None else owner.iterfind("{*}rPr/*"):
        name = local_name(child)
        if name in ("vanish", "strike", "dstrike", "noProof"):
            properties[name] = is_on(child.get(name_like(child, "val"), "1"))
        elif name == "lang":
            for key in ("val", "eastAsia"):
                if tag := child.get(name_like(child, key)):
                    properties[key] = is_japanese_tag(tag)
    return properties
