"""The table of kinds, as a script that the page imports."""

from ...kinds import KIND_TABLE
from .transport.bodies import to_json


def kinds_script() -> bytes:
    """Return `/static/kinds.js`. Each wording is a list, in the order of the page's languages."""
    rows = {
        name: {"title": kind.title, "about": kind.about, "category": kind.category}
        for name, kind in KIND_TABLE.items()
    }
    return b"export const KINDS = " + to_json(rows) + b";\n"
