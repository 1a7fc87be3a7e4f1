import re

import pytest

from spacy_cspell import Finding
from spacy_cspell.formats.in_memory import read_prose, write_corrections


@pytest.fixture
def correct():
    """Return a function that corrects every `wrong` in a file's prose, with no checker."""

    def correct(name, content, wrong="因该", right="应该", **options):
        data = content.encode() if isinstance(content, str) else content
        suggestions = () if right is None else (right,)
        findings = [
            Finding(*match.span(), match.group(), suggestions, "typo", 1.0, "写错了。", ("test",))
            for match in re.finditer(wrong, read_prose(name, data))
        ]
        fixed = write_corrections(name, data, findings, **options)
        return fixed.decode() if isinstance(content, str) else fixed

    return correct
