"""A floor for the shipped model. No one sentence must pass, so none invites a special case."""

import re
from pathlib import Path

import pytest

from spacy_cspell import Checker
from spacy_cspell.evaluation.scoring.exact_fixes import exact_fixes
from spacy_cspell.evaluation.scoring.scores import score
from spacy_cspell.evaluation.sets.example import Example

NEIGHBOUR, ERROR = re.compile(r"\{(.*?)\|(.*?)\}"), re.compile(r"\[(.*?)>(.*?)\]")


@pytest.fixture(scope="module")
def rows():
    lines = Path(__file__).with_name("twins.txt").read_text(encoding="utf-8").splitlines()
    pairs = (line for line in lines if line and not line.startswith("#"))
    texts = (NEIGHBOUR.sub(side, line) for line in pairs for side in (r"\1", r"\2"))
    return [Example("", ERROR.sub(r"\1", text), ERROR.sub(r"\2", text)) for text in texts]


@pytest.fixture(scope="module")
def found(rows):
    return list(Checker().check_many(row.source for row in rows))


def test_the_sentences_are_a_few_hundred_distinct_twins(rows):
    assert len({row.source for row in rows}) == len(rows) >= 240


def test_most_errors_are_fixed_exactly(rows, found):
    assert exact_fixes(rows, found)["fixed_exactly"] >= 0.86


def test_right_sentences_are_left_alone(rows, found):
    assert score(rows, found)["false_positive_rate"] <= 0.08


def test_one_neighbour_seldom_changes_the_verdict(found):
    alike = [
        bool(first) == bool(second) for first, second in zip(found[::2], found[1::2], strict=True)
    ]
    assert sum(alike) / len(alike) >= 0.92
