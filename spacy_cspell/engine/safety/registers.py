"""What sort of text lies around a finding: classical, Cantonese, chat, keywords, names or prose."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from ...finding import Finding
from ...text.alphabet import FIRST_HAN
from ...text.codes import BMP_SIZE, HAN, Array
from ...text.document import Document
from ..evidence.table import Columns, Table

STEPS = 16  # Stored log odds are whole numbers, so their sums do not depend on the batch.
_WIDE, _CLOSE, _OWN = 100, 10, 2  # Symbols on each side. A finding's own say nothing of the text.
_SIGNS = {
    "stops": re.compile("[。！？]"),
    "commas": re.compile("[，、；：]"),
    "half_width_marks": re.compile(f"[{HAN}][,.;:?!]"),
    "spaces": re.compile(f"[{HAN}] +[{HAN}]"),
    "latin_words": re.compile("[A-Za-z]+"),
    "line_ends": re.compile("\n"),
}


class Registers:
    """For each register, how much likelier each folded character is in it than in plain prose."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._names: list[str] = arrays["registers"].tolist()
        self._log_odds = np.zeros((BMP_SIZE, len(self._names)), np.int8)
        self._log_odds[arrays["characters"]] = arrays["register_log_odds"]

    def columns(self, table: Table) -> Columns:
        """Say how well the language model knows the text around each edit, and what it is like."""
        batch, positions = table.batch, table.edits.positions
        ids, owners, fits, lengths = (
            batch.around(values, positions, -_WIDE, _WIDE)
            for values in (batch.ids, batch.owners, batch.log_probabilities, batch.ngram_lengths)
        )
        is_read = (ids >= FIRST_HAN) & (owners == owners[:, [_WIDE]])
        is_read[:, _WIDE : _WIDE + _OWN] = False
        codes = batch.model.alphabet.codes.take(ids * is_read)
        log_odds = self._log_odds.take(codes, axis=0, mode="clip")
        columns: dict[str, Array] = {}
        for name, reach in (("wide", _WIDE), ("close", _CLOSE)):
            near = np.s_[:, _WIDE - reach : _WIDE + reach + 1]
            read, sums = is_read[near], log_odds[near].sum(axis=1) / STEPS
            count = read.sum(axis=1)
            columns |= {
                f"{name}_characters": count,
                f"{name}_fit": (np.rint(fits[near] * STEPS) * read).sum(axis=1) / (count + 1),
                f"{name}_known": (read & (lengths[near] > 2)).sum(axis=1) / (count + 1),
            }
            # The mean, drawn towards prose where there is little to go by.
            means = sums.T / (count + _CLOSE / 2)
            columns |= {f"{name}_{r}": mean for r, mean in zip(self._names, means, strict=True)}
        return columns


def layout_columns(documents: Sequence[Document], findings: Sequence[Finding]) -> Columns:
    """Say how each finding's text is laid out and punctuated, which the symbols no longer show."""
    rows = [_layout(d.text, finding) for d, finding in zip(documents, findings, strict=True)]
    return {name: np.array([row[name] for row in rows], np.float32) for name in rows[0]}


def _layout(text: str, finding: Finding) -> dict[str, float]:
    start, end = finding.start, finding.end
    before, after = text[max(start - _WIDE, 0) : start], text[end : end + _WIDE]
    head, tail = before.rpartition("\n")[2], after.partition("\n")[0]
    around = before + after
    return {
        **{name: len(sign.findall(around)) / (len(around) + 1) for name, sign in _SIGNS.items()},
        "line_before": len(head),
        "line_after": len(tail),
        "line_length": len(head) + len(tail),
        "line_ends_in_stop": tail.rstrip("”」 ")[-1:] in ("。", "！", "？"),
        "written_again": around.count(before[-1:] + finding.text + after[:1]),
    }
