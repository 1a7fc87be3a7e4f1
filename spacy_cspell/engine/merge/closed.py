"""The stretches of a document that findings keep out of."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...text.layout import Span
from ...text.prepared import ScriptPart
from ...text.protection.regions import protected_spans
from .allow_list import AllowList


@dataclass(frozen=True, slots=True)
class Closed:
    """Nothing touches `allowed`, and only the user's own rules touch `protected`.

    Findings in `held` are never sure enough to be fixed unattended.
    """

    length: int
    allowed: Sequence[Span]
    protected: Sequence[Span]
    held: Sequence[Span]

    @classmethod
    def of(cls, part: ScriptPart, allow_list: AllowList) -> "Closed":
        """Add the allowed words, the names and what is not prose to what the reading closed."""
        text = part.whole.text
        allowed = [*allow_list.spans(part.whole), *part.closed]
        return cls(len(text), allowed, [*protected_spans(text), *part.document.names], part.held)

    @property
    def spans(self) -> list[Span]:
        """All that the statistics leave alone."""
        return [*self.allowed, *self.protected]
