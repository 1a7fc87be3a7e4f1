"""Turning ranked edits into candidates, with suggestions and messages in the text's script."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ...finding import chance, log_odds
from ...model.folder import Model
from ...model.traditional import spell_suggestion
from ...text.alphabet import FIRST_HAN
from ...text.document import Document
from ..evidence.shapes import PARTICLE
from ..proposals.batch import Batch
from ..proposals.edits import BERT, PROJECT, STAGES
from ..ranking.ranked import Ranked
from . import messages
from .candidate import Candidate

_SOURCES = {**STAGES, "bert": BERT}
_EVERYDAY_WORD = -4.5
_MOST_SUGGESTIONS = 3
_LEAST_ALTERNATIVE = -3.5
_TELLING_GAIN, _TELLING_USES = 1.0, 2  # From which the project is worth citing.
_COPY_WORTH = 1.0  # In log10. Any text gets likelier as it gets shorter.
_EVIDENCE_NAMES = {
    "bert_gain": "bert_gain",
    "gain": "language_model_gain",
    "network_gain": "network_gain",
    "project_gain": "project_gain",
    "word_gain": "lexicon_gain",
    "cost": "error_cost",
    "seen": "times_seen_as_error",
    "uses_as_written": "uses_as_written",
    "uses_as_suggested": "uses_as_suggested",
}
_OF_PROJECT = ("project_gain", "uses_as_written", "uses_as_suggested")


def word_candidates(
    batch: Batch, standing: Ranked, others: Ranked, least: float = 0.0
) -> list[Iterator[Candidate]]:
    """Return each document's candidates, surest first. Each is only built when asked for."""
    if least:
        standing = standing[standing.log_odds >= log_odds(least)]
    if not len(standing):
        return [iter(()) for _ in batch.documents]
    return list(map(_Wording(batch, standing, others).candidates, range(len(batch.documents))))


class _Wording:
    """Words the edits that stand. The others at the same place become further suggestions."""

    def __init__(self, batch: Batch, standing: Ranked, others: Ranked) -> None:
        self._batch = batch
        owners = batch.owners[standing.edits.positions]
        order = np.lexsort((standing.edits.keys, -standing.log_odds, owners))
        self._standing = standing[order]
        self._firsts = owners[order].searchsorted(np.arange(len(batch.documents) + 1)).tolist()
        others = others[others.log_odds > _LEAST_ALTERNATIVE]
        edits = others.edits[np.lexsort((-others.log_odds, others.edits.positions))]
        spelt = batch.model.alphabet.spell(edits.new.ravel())
        self._others = defaultdict(list)
        for row, place in enumerate(
            zip(edits.positions.tolist(), edits.removed.tolist(), strict=True)
        ):
            self._others[place].append(spelt[2 * row : 2 * row + 2].strip())

    def candidates(self, owner: int) -> Iterator[Candidate]:
        rows = range(self._firsts[owner], self._firsts[owner + 1])
        return filter(None, (self._candidate(owner, row) for row in rows))

    def _candidate(self, owner: int, row: int) -> Candidate | None:
        batch, edits = self._batch, self._standing.edits
        document = batch.documents[owner]
        position, removed = int(edits.positions[row]), int(edits.removed[row])
        start = int(batch.offsets[position])
        if batch.ids[position] < FIRST_HAN:
            start = int(batch.offsets[position - 1]) + 1
        if removed == 2 and batch.offsets[position + 1] != start + 1:
            return None  # An invisible character lies between the two.
        end, facts = start + removed, self._standing.facts(row)
        if facts["copies"] > 2:
            start = _start_of_loop(document.folded, start, end, batch.model)
        old, new = document.text[start:end], batch.model.alphabet.spell(edits.new[row]).strip()
        sources = [name for name, bit in _SOURCES.items() if edits.sources[row] & bit]
        if edits.sources[row] & PROJECT:
            sources.append("context" if batch.project else "consistency")
        kind = _kind(document.folded[start:end], new, sources, facts)
        if kind in ("order", "extra"):
            suggestions = [old[::-1] if new else ""]
        else:
            folded = [
                new,
                *(text for text in self._others[position, removed] if len(text) == len(new)),
            ]
            spelt = (spell_suggestion(document, start, end, text, batch.model) for text in folded)
            suggestions = list(dict.fromkeys(spelt))[:_MOST_SUGGESTIONS]
        if suggestions[0] == old:
            return None
        word = messages.word_made(document.folded, start, end, new, batch.model.lexicon)
        message = messages.advice(document, kind, (start, end), suggestions[0], word)
        message += self._usage(document, start, end, suggestions[0], facts)
        return Candidate(
            start,
            end,
            old,
            tuple(text for text in suggestions if text != old),
            kind,
            round(chance(self._standing.log_odds[row]), 4),
            message,
            tuple(sources or [kind]),
            _evidence(facts),
            _votes(sources, facts),
            max(facts.get("project_log_odds", 0), 0),
            messages.difference(document, start, end, new),
        )

    def _usage(
        self, document: Document, start: int, end: int, new: str, facts: dict[str, float]
    ) -> str:
        uses = int(facts.get("trigram_uses_as_suggested", 0))
        if uses < _TELLING_USES or not (
            facts["project_spelling"] or facts["project_gain"] > _TELLING_GAIN
        ):
            return ""
        steps, text = int(facts["suggested_trigram_start"]), document.text
        wording = (text[max(start + steps, 0) : start] + new + text[end : end + 3])[max(steps, 0) :]
        return messages.usage(document, wording[:3], uses, self._batch.project is not None)


def _evidence(facts: dict[str, float]) -> dict[str, float]:
    shown = {name: round(facts[key], 2) for key, name in _EVIDENCE_NAMES.items() if key in facts}
    # These are counted for a whole batch if any of its texts has a usage.
    is_told = any(map(shown.get, _OF_PROJECT))
    return {name: value for name, value in shown.items() if is_told or name not in _OF_PROJECT}


def _votes(sources: list[str], facts: dict[str, float]) -> int | None:
    if STAGES.keys().isdisjoint(sources):
        return None
    pays = round(facts["gain"], 2) > round(facts["cost"], 2)
    return ("channel" in sources and pays) + ("templates" in sources)


def _kind(old: str, new: str, sources: list[str], facts: dict[str, float]) -> str:
    if len(old) != len(new):
        return "extra" if old else "missing"
    if new == old[::-1] and sources in ([], ["bert"]):
        return "order"
    if facts["group"] == PARTICLE:
        return "particle"
    # What the sentence alone shows is a plain typo, whatever the project writes.
    if "context" in sources and facts["sentence_log_odds"] < 0:
        return "term"
    # The dictionary also tags runs of everyday words (今天天气) as idioms.
    return "idiom" if facts["new_idiom"] and facts["new_word2"] < _EVERYDAY_WORD else "typo"


def _start_of_loop(text: str, start: int, end: int, model: Model) -> int:
    """Return where to delete from, given a loop's last copy. Two may stay, as in 英文文件."""
    word, first = text[start:end], start
    while text.endswith(word, 0, first):
        first -= len(word)
    before, after = text[max(first - 3, 0) : first], text[end : end + 3]
    once, twice = (model.log_probability(before + word * copies + after) for copies in (1, 2))
    return min(first + len(word) * (2 if twice + _COPY_WORTH > once else 1), start)
