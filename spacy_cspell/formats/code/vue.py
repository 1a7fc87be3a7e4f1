"""The template of a Vue component, which is HTML."""

import re
from collections.abc import Iterator
from functools import partial

from ..coverage.reasons import Unread
from ..markup.elements import Elements
from ..markup.tags import COMMENT
from ..markup.web_page import add_html
from ..prose import Prose, Stretch

_OPENING = re.compile(
    r"""(?:^|(?<=</script>))<template(?![^<>]*\blang=["']?(?!["']|html))\b""", re.M
)
_NEXT_BLOCK = re.compile(r"(?<=</template>)\s*+<(?:script|style|i18n|docs|route)\b|\Z")


def template_stretches(prose: Prose) -> Iterator[Stretch]:
    """Yield the stretches between the template's comments, which are read as the script's are."""
    source, elements = prose.source, Elements(prose)
    if not (opening := _OPENING.search(source)):
        return
    start = opening.start()
    end = source.rfind("</template>", start, next(_NEXT_BLOCK.finditer(source, start)).start())
    prose.skip(start, end, Unread.MARKUP)
    for comment in re.compile(COMMENT).finditer(source, start, end):
        yield Stretch(start, comment.start(), partial(add_html, prose, elements))
        start = comment.end()
    if start < end:
        yield Stretch(start, end, partial(add_html, prose, elements))
        yield Stretch(end, end, lambda _, at: elements.close(0, at))
