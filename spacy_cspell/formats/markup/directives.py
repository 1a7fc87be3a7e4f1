"""The directives that hold prose, in reStructuredText and in MyST."""

import re

# Those whose argument and content are prose, then those whose content alone is.
WITH_TITLE = re.compile(
    r"note|warning|tip|hint|important|caution|attention|danger|error|seealso|admonition|todo|topic"
    r"|sidebar|rubric|centered|(?:list-)?table|tab|tab-item|dropdown|card|grid-item-card|margin"
)
WITH_CONTENT = re.compile(
    r"figure|epigraph|highlights|pull-quote|compound|container|only|ifconfig|hlist|glossary|tabs"
    r"|tab-set|toggle|prf:\w+|grid|grid-item|version(?:added|changed|removed)|deprecated|(?:rst-)?class"
    r"|(?:py|c|cpp|js):\w+|function|method|attribute|data|exception|module|option|envvar|describe"
)
