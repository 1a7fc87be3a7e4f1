"""One text as the checks see it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ..finding import Finding
from .codes import to_codes
from .folding import Folding
from .languages.variety import traditional_variety


@dataclass(frozen=True, slots=True)
class Document:
    """A text, its Simplified folding of the same length, and its variety."""

    text: str
    folded: str
    variety: str
    # Spans that an earlier component marked as names.
    names: Sequence[tuple[int, int]] = ()
    # The whole text's variety, if this is its passages that are not in its main script.
    main_variety: str = ""
    # Whether nobody said which region a Traditional text is of.
    is_region_guessed: bool = False

    @classmethod
    def read(
        cls,
        text: str,
        folding: Folding,
        variety: str = "auto",
        names: Sequence[tuple[int, int]] = (),
    ) -> "Document":
        """Fold a text, and detect its variety if that is `auto`, or its region if `zh-Hant`."""
        if variety == "auto":
            variety = "zh-Hant" if folding.is_traditional(to_codes(text)) else "zh-CN"
        if is_guessed := variety == "zh-Hant":
            variety = traditional_variety(text)
        return cls(text, folding.fold(text, variety != "zh-CN"), variety, names, "", is_guessed)

    @property
    def traditional(self) -> bool:
        """Whether the text is in Traditional characters."""
        return self.variety != "zh-CN"

    @property
    def in_other_script(self) -> bool:
        """Whether this is the passages of a text that are not in the text's main script."""
        return bool(self.main_variety)

    def say(self, simplified: str, traditional: str) -> str:
        """Pick the wording that is in the text's own script."""
        return traditional if self.traditional else simplified

    def finding(
        self,
        start: int,
        end: int,
        suggestions: Iterable[str],
        *,
        kind: str,
        confidence: float,
        message: str,
        source: str | None = None,
        evidence: Mapping[str, float | str] | None = None,
    ) -> Finding:
        """Propose a finding on this text. Its source is its kind unless given."""
        return Finding(
            start,
            end,
            self.text[start:end],
            tuple(suggestions),
            kind,
            round(confidence, 4),
            message,
            (source or kind,),
            evidence or {},
        )
