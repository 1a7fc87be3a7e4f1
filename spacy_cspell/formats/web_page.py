"""HTML: the text between the tags."""

from .base import TextFormat
from .prose import Prose
from .tags import add_html, escape_text, escape_to_ascii


class WebPage(TextFormat):
    """Code, scripts, styles, comments, attributes and ruby readings are skipped."""

    def spell_in_ascii(self, char: str) -> str:
        return escape_to_ascii(char)

    def extract(self, prose: Prose, offset: int) -> None:
        # A page that is all ASCII may declare any encoding, so it must stay ASCII.
        escape = escape_to_ascii if prose.source.isascii() else escape_text
        add_html(prose, 0, len(prose.source), escape)
