import pytest

from spacy_cspell import Checker

from ...helpers import opened


@pytest.fixture(scope="session")
def checked():
    """Return a function that opens a file, and finds 因该 and 问提 in it."""
    checker = Checker(kinds=["custom"], rules={"因该": "应该", "问提": "问题"})

    def checked(file_type, data):
        passage = opened(file_type, data)
        return passage, passage.check(checker)

    return checked


@pytest.fixture
def places(checked):
    """Return a function that gives each finding's place, line and column."""

    def places(file_type, data):
        passage, findings = checked(file_type, data)
        starts = [passage.prose.source_span(f.start, f.end)[0] for f in findings]
        return [(passage.place(p.offset), p.line, p.column) for p in passage.positions(starts)]

    return places


@pytest.fixture
def fixed(checked):
    """Return a function that gives the fixed file, and what was said of the corrections left."""

    def fixed(file_type, data):
        passage, findings = checked(file_type, data)
        corrections, problems = passage.plan(findings)
        return passage.write(corrections), [problem.message for problem in problems]

    return fixed
