"""What a project writes: the counts behind `context`, and behind a document's own usage."""

from .index import Project
from .sentences import Sentences
from .tally import Tally

# Raised whenever the arrays of `Sentences` or `Project` change, so that caches are rebuilt.
# Pipelines of format 3 hold the arrays of `Sentences`, so those must go on opening.
INDEX_VERSION = 1

__all__ = ["INDEX_VERSION", "Project", "Sentences", "Tally"]
