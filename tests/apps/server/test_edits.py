from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_cspell import Finding
from spacy_cspell.apps.server.documents.edits import LINE_END, changes
from spacy_cspell.apps.server.documents.line_ends import with_line_ends_of
from spacy_cspell.finding import apply_findings

lines = st.text("甲乙丙😀", max_size=8)


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.lists(st.tuples(lines, lines), min_size=1, max_size=3), st.data())
def test_the_changes_give_the_edited_text_with_its_findings_applied(pairs, data):
    prose, text = "\r\n".join(old for old, _ in pairs), "\n".join(new for _, new in pairs)
    offsets = sorted(data.draw(st.lists(st.integers(0, len(text)), max_size=8)))
    findings = [
        Finding(a, b, text[a:b], ("丁" + "\n" * text.count("\n", a, b),), "typo", 1, "错", ())
        for a, b in dict.fromkeys(zip(offsets[::2], offsets[1::2], strict=False))
    ]
    made = [change.finding for change in changes(prose, text, findings)]
    assert apply_findings(prose, made).replace("\r", "") == apply_findings(text, findings)
    assert "".join(finding.message for finding in made) == "错" * len(findings)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.text("甲乙\r\n", max_size=12), st.text("甲乙\n", max_size=12))
def test_old_line_ends_are_kept_and_no_line_is_lost(source, text):
    assert with_line_ends_of(source, LINE_END.sub("\n", source)) == source
    assert LINE_END.sub("\n", with_line_ends_of(source, text)) == text
