import re

import pytest

from spacy_cspell import Finding, InputError
from spacy_cspell.formats.blocks import open_whole


@pytest.fixture
def correct():
    """Return a function that corrects every `wrong` in a file's prose, with no checker."""

    def correct(name, content, wrong="因该", right="应该", encoding=None, **options):
        data = content.encode() if isinstance(content, str) else content
        passage = open_whole(name, data, encoding)
        suggestions = () if right is None else (right,)
        findings = [
            Finding(*match.span(), match.group(), suggestions, "typo", 1.0, "写错了。", ("test",))
            for match in re.finditer(wrong, passage.prose.text)
        ]
        corrections, problems = passage.plan(findings, **options)
        if problems:
            raise InputError(problems[0].message)
        fixed = passage.write(corrections, **options)
        return fixed.decode() if isinstance(content, str) else fixed

    return correct
