"""SRT, WebVTT and ASS subtitles: the text of the cues, and nothing of their timing or style."""

import html
import re
from collections.abc import Iterator

from ..errors import InputError
from ..text.codes import is_han
from ..text.layout import Span
from ..text.lines import line_spans
from .base import TextFormat
from .coverage.reasons import Unread
from .markup.switches import read_comment
from .markup.tags import REFERENCE, add_reference, escape_text
from .prose import Escape, Prose, Unwritable

_TIMING = re.compile(r"\s*+([\d:：.,，]++)\s*+-++>\s*+\d")
# What may follow an empty line, and is not more of the cue above it.
_CUE_NAME = rf"[^\r\n]*+(?=(?:\r*+\n|\r)[ \t]*+(?![\r\n]){_TIMING.pattern})"
_NOT_SRT_TEXT = re.compile(_CUE_NAME)
_NOT_VTT_TEXT = re.compile(
    rf"(?:NOTE|STYLE|REGION)(?!\S)[^\r\n]*+(?:(?:\r*+\n|\r)(?![^\r\n]*?-->)[^\r\n]++)*+|{_CUE_NAME}"
)
_CUE_MARKUP = re.compile(
    rf"<rt>[^<]*+|</?[A-Za-z\d][^<>]*+>|\{{\\[^{{}}]*+\}}|(?P<reference>{REFERENCE})"
)
_LANGUAGE = re.compile(r"<lang(?:\.[^\s<>]*+)? ++([\w-]++) *+>((?:[^<]++|<(?!/?lang\b))*+)")
_ASS_MARKUP = re.compile(r"\{[^{}]*+\}|(?P<line_end>\\[Nn])|(?P<space>\\h)")
_ASS_LINE = re.compile(r"[ \t]*+(?:(?P<section>\[[^\]]*+\])|(?P<key>Format|Dialogue)\s*:)", re.I)
_ASS_COLUMNS = 10
_ASS_COMMENT = re.compile(r"(?<![^\r\n])[ \t]*+(?:;|Comment:)[^\r\n]*+|\{[^{}\r\n]*+\}")
_VTT_NOTE = re.compile(r"(?<![^\r\n])NOTE(?=\s)[^\r\n]*+(?:(?:\r\n?+|\n)[^\r\n]++)*+")
_STOP = re.compile("[。，]")
_PUNCTUATED = 0.3  # The share of cues with a stop, in a track that is punctuated.

Cue = list[Span]


class SubRip(TextFormat):
    """A cue's text runs from its timing line to the next cue, even past a blank line."""

    def extract(self, prose: Prose, offset: int) -> None:
        if not _add_cues(prose, str, _NOT_SRT_TEXT) and prose.source.strip():
            raise InputError("no subtitle has a timing line. To check it anyway, use --type text.")


class WebVtt(TextFormat):
    """Notes, styles, regions and the names of cues are skipped."""

    def extract(self, prose: Prose, offset: int) -> None:
        for note in _VTT_NOTE.finditer(prose.source):
            read_comment(prose, *note.span(), covers_block=True)
            prose.skip(*note.span(), Unread.COMMENTS)
        has_cues = _add_cues(prose, escape_text, _NOT_VTT_TEXT)
        if not has_cues and prose.source.strip() and not prose.source.lstrip().startswith("WEBVTT"):
            raise InputError("this is not a WebVTT file. To check it anyway, use --type text.")


class SubStation(TextFormat):
    """The text is the last column of each Dialogue line."""

    def extract(self, prose: Prose, offset: int) -> None:
        source, columns, in_events, has_events = prose.source, _ASS_COLUMNS, False, False
        cues: list[Cue] = []
        times: list[str] = []
        for comment in _ASS_COMMENT.finditer(source):
            read_comment(prose, *comment.span())
            prose.skip(*comment.span(), Unread.COMMENTS)
        for start, end in line_spans(source):
            line = _ASS_LINE.match(source, start, end)
            if not line:
                continue
            if line["section"]:
                in_events = line["section"].lower() == "[events]"
            elif line["key"].lower() == "dialogue":
                has_events = True
                values = source[line.end() : end].split(",", columns - 1)
                if len(values) == columns:
                    cues.append([(end - len(values[-1]), end)])
                    times.append(next((time.strip() for time in values[:-1] if ":" in time), ""))
            elif in_events:
                # Text is the last column, whatever has strayed in after its name.
                before_text = source[start:end].lower().partition("text")[0]
                has_events, columns = True, before_text.count(",") + 1
        _add_track(prose, cues, times, _ASS_MARKUP, _escape_ass)
        if not has_events and source.strip():
            raise InputError("there is no [Events] section. To check it anyway, use --type text.")


def _add_cues(prose: Prose, escape: Escape, not_text: re.Pattern[str]) -> bool:
    source = prose.source
    cues: list[Cue] = []
    times: list[str] = []
    follows_gap, skipped_to = False, 0
    for start, end in line_spans(source):
        line = source[start:end].strip()
        if timing := _TIMING.match(line):
            cues.append([])
            times.append(timing[1])
        elif (
            follows_gap
            and line
            and start >= skipped_to
            and (other := not_text.match(source, start))
        ):
            skipped_to = other.end()
        elif cues and line and start >= skipped_to and not line.isdigit():
            cues[-1].append((start, end))
        follows_gap = not line
    for cue in filter(None, cues):
        for tagged in _LANGUAGE.finditer(source, cue[0][0], cue[-1][1]):
            prose.mark_language(*tagged.span(2), tagged[1])
    _add_track(prose, cues, times, _CUE_MARKUP, escape)
    return bool(cues)


def _add_track(
    prose: Prose, cues: list[Cue], times: list[str], markup: re.Pattern[str], escape: Escape
) -> None:
    """Add the cues' lines. In a track with no punctuation, the end of a cue stands for it."""
    cues = [[line for text in cue for line in _lines(prose.source, text, markup)] for cue in cues]
    chinese = [[line for line in cue if _is_chinese(prose.source, line, markup)] for cue in cues]
    stops = sum(any(_STOP.search(prose.source, *line) for line in cue) for cue in chinese)
    is_punctuated = stops >= _PUNCTUATED * sum(map(bool, chinese))
    for cue, chinese_lines, time in zip(cues, chinese, times, strict=True):
        size = prose.size
        # The translation under a line would break up a sentence that runs over cues.
        for start, end in chinese_lines or cue:
            _add_line(prose, start, end, markup, escape)
        if prose.size > size:
            prose.mark_bound(time)
        if not is_punctuated:
            prose.end_line()
    prose.end_line()


def _lines(source: str, text: Span, markup: re.Pattern[str]) -> Iterator[Span]:
    start, end = text
    for match in markup.finditer(source, start, end):
        if match.lastgroup == "line_end":
            yield start, match.start()
            start = match.end()
    yield start, end


def _is_chinese(source: str, line: Span, markup: re.Pattern[str]) -> bool:
    return any(map(is_han, html.unescape(markup.sub(_reference, source[slice(*line)]))))


def _reference(match: re.Match[str]) -> str:
    return match[0] if match.lastgroup == "reference" else ""


def _add_line(prose: Prose, start: int, end: int, markup: re.Pattern[str], escape: Escape) -> None:
    for match in prose.copy_around(markup, start, end, escape):
        if match.lastgroup == "reference":
            add_reference(prose, match)
        elif match.lastgroup == "space":
            prose.fill(" ")
    prose.soft_break()


def _escape_ass(text: str) -> str:
    if any(sign in text for sign in "{}\\"):
        raise Unwritable("ASS has no way to write braces or a backslash")
    return text.replace("\n", "\\N")
