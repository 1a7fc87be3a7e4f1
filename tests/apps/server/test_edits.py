from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_cspell import Finding
from spacy_cspell.apps.server.documents.edits import changes
from spacy_cspell.apps.server.documents.layouts import spans_of
from spacy_cspell.finding import apply_findings

lines = st.text("甲乙丙😀\n", max_size=8)


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.lists(st.tuples(lines, lines), min_size=1, max_size=3), st.data())
def test_the_changes_give_the_edited_text_with_its_findings_applied(pairs, data):
    opened, text = "".join(old for old, _ in pairs), "".join(new for _, new in pairs)
    spans = (spans_of([(len(pair[side]), 0) for pair in pairs]) for side in (0, 1))
    offsets = sorted(data.draw(st.lists(st.integers(0, len(text)), max_size=8)))
    findings = [
        Finding(a, b, text[a:b], ("丁" + "\n" * text.count("\n", a, b),), "typo", 1, "错", ())
        for a, b in dict.fromkeys(zip(offsets[::2], offsets[1::2], strict=False))
    ]
    made = list(changes(opened, text, zip(*spans, strict=True), findings))
    for field, expected in (("written", text), ("suggested", apply_findings(text, findings))):
        result = opened
        for change in reversed(made):
            result = result[: change.start] + getattr(change, field) + result[change.end :]
        assert result == expected
    assert [number for change in made for number in change.findings] == [*range(len(findings))]
