"""JSON's keys, strings and escapes, for the formats that are stored in it."""

import json
import re

TOKEN = re.compile(r'"(?P<string>(?:[^"\\]++|\\.)*+)"(?P<colon>\s*+:)?|[{}]')
# Numbers stay unparsed: Python refuses very long ones.
DECODER = json.JSONDecoder(strict=False, parse_int=str, parse_float=str)
_CODE_POINTS = re.compile(r"(?P<run>(?:\\u[0-9A-Fa-f]{4})++)|\\.")


def unescape_code_points(source: str) -> str:
    """Resolve the `\\u` escapes in any stretch of JSON, valid or not."""
    return _CODE_POINTS.sub(lambda match: unescape(match["run"] or ""), source)


def unescape(text: str) -> str:
    """Return what the inside of a JSON string spells."""
    return str(DECODER.decode(f'"{text}"'))


def escape(text: str) -> str:
    """Return a text as the inside of a JSON string."""
    return json.dumps(text, ensure_ascii=False)[1:-1]


def escape_to_ascii(text: str) -> str:
    """Return a text as the inside of a JSON string, in ASCII."""
    return json.dumps(text)[1:-1]
