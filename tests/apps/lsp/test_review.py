"""Findings that the model need not make, given by a stand-in for the checker."""

from dataclasses import replace
from pathlib import Path

import pytest
from lsprotocol import types

from spacy_cspell.apps.lsp.actions import Actions
from spacy_cspell.apps.lsp.buffers import Buffer
from spacy_cspell.apps.lsp.projects import Setup
from spacy_cspell.apps.lsp.review import Review
from spacy_cspell.finding import Finding
from spacy_cspell.formats.passage import TextPassage
from spacy_cspell.user.configuration.project_settings import ProjectSettings

MISSING = Finding(0, 0, "", ("的", "了"), "missing", 0.5, "", ())


@pytest.fixture
def review_of(monkeypatch):
    def review_of(text, finding):
        monkeypatch.setattr(TextPassage, "check", lambda *_: [finding])
        buffer = Buffer("file:///a.txt", "", "utf-16", 1, text)
        return Review(buffer, Setup(ProjectSettings(), Path("words.txt"), (), ()), thorough=False)

    return review_of


@pytest.mark.parametrize(("at", "shown"), [(0, "0:0-0:2"), (2, "0:2-0:3"), (3, "1:0-1:1")])
def test_an_insertion_underlines_a_character_of_its_line(review_of, at, shown):
    [diagnostic] = review_of("𠮷好\n人", replace(MISSING, start=at, end=at)).diagnostics
    assert repr(diagnostic.range) == shown


def test_each_suggestion_is_a_fix_and_an_unsure_finding_is_not_fixed_with_all(review_of):
    review = review_of("我好人", replace(MISSING, start=1, end=1))
    document, place = types.TextDocumentIdentifier(review.buffer.uri), review.diagnostics[0].range
    params = types.CodeActionParams(document, place, types.CodeActionContext([]))
    first, second, allow = Actions(review, has_versions=False).offer(params)
    assert [(a.title, a.is_preferred) for a in (first, second)] == [
        ("Insert “的”", True),
        ("Insert “了”", False),
    ]
    [edit] = second.edit.changes[document.uri]
    assert (repr(edit.range), edit.new_text) == ("0:1-0:1", "了")
    assert allow.title == "Allow “我好” in words.txt"
