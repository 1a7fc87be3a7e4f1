"""The headings that links point to, whose correction would break the links.

Each site generator has its own way to turn a heading into an anchor, but all keep its letters and
digits, so only those are compared.
"""

import re
from urllib.parse import unquote

_FRAGMENT = re.compile(
    r"\[\[[^\[\]#|\r\n]*+#([^\[\]|\r\n]++)|<[^<>#\r\n]*+#([^<>\"'\r\n]++)>"
    r"|(?:#|\?id=)(?:user-content-)?((?:[^\s#()\[\]<>\"']++|\([^\s()]*+\))++)"
)
# The second heading of one name gets `-1` or `_1` added.
_REPEAT = re.compile(r"[-_]\d{1,3}$")


def anchor_of(heading: str) -> str:
    """Return what a heading has in common with any link to it."""
    return "".join(filter(str.isalnum, heading)).casefold()


def linked_anchors(text: str) -> frozenset[str]:
    """Return the anchors that the links of a Markdown or HTML text point to, in any file."""
    fragments = {unquote("".join(groups)) for groups in _FRAGMENT.findall(text)}
    fragments |= {_REPEAT.sub("", fragment) for fragment in fragments}
    return frozenset(filter(None, map(anchor_of, fragments)))
