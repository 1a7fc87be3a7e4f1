"""`/api/report`: the findings that the page has open, as the command's HTML report."""

from bisect import bisect_right

from ....formats import report
from ..checkers import Checkers
from ..fields import findings_on, parse_fields, strings
from ..limits import Refusal, require_short
from .files import LINE_END


def write_report(_: Checkers, body: bytes) -> bytes:
    """Answer `/api/report`. The caller words it, so that it can be in any language."""
    fields = parse_fields(body, ("text", "title", "name", "summary"), ("findings", "places"))
    text = fields["text"]
    require_short(text)
    findings, places = findings_on(text, fields), strings(fields, "places")
    if places is None:
        starts = [0, *(match.end() for match in LINE_END.finditer(text))]
        places = [str(bisect_right(starts, finding.start)) for finding in findings]
    elif len(places) != len(findings):
        raise Refusal("`places` must have one string for each finding.")
    entries = (
        report.entry(
            place,
            report.surroundings(text, finding.start, finding.end),
            ", ".join(filter(None, finding.suggestions)),
            f"{finding.message} ({finding.kind}, {finding.confidence:.0%})",
        )
        for finding, place in zip(findings, places, strict=True)
    )
    head = report.opening(fields["title"]), report.heading(fields["name"])
    return "\n".join([*head, *entries, report.ending(fields["summary"]), ""]).encode()
