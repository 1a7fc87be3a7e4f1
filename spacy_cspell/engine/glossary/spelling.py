"""Writing a term into a text: in the text's script, with the text's own spaces and letters."""

import unicodedata

from ...model.traditional import spell_suggestion
from ...text.alphabet import FIRST_HAN
from ...text.codes import HAN, to_codes
from ...text.patterns import lazy_pattern
from ..proposals.batch import Batch
from .index import EXTRA, MISSING, NearMisses, TermIndex

_NO_LETTER = lazy_pattern(rf"[\W{HAN}]+")


def spelt(
    batch: Batch, index: TermIndex, misses: NearMisses, row: int, term: str, is_traditional: bool
) -> tuple[int, int, str] | None:
    """Return a near miss's span in its document and what it should be.

    The symbols do not tell Latin words or numbers apart, so this is None if those differ.
    `is_traditional` is of the glossary, for a term that does not show its script.
    """
    first, last = int(misses.starts[row]), int(misses.ends[row])
    document, folding = batch.documents[batch.owners[first]], batch.model.folding
    ids, offsets = batch.ids[first:last], batch.offsets[first : last + 1].tolist()
    start, end = offsets[0], offsets[-2] + 1
    if ids[-1] < FIRST_HAN:
        end = start + len(document.text[start : offsets[-1]].rstrip())
    if _letters(document.text[start:end]) != _letters(term):
        return None

    is_traditional = is_traditional or folding.is_traditional(to_codes(term))
    is_verbatim = is_traditional and document.traditional
    source = term if is_verbatim else folding.fold(term, is_traditional)
    own = slice(index.firsts[misses.terms[row]], None)
    meant, places = index.ids[own], index.offsets[own]
    new = list((document.text if is_verbatim else document.folded)[start:end])
    head = int(misses.heads[row])
    if misses.shapes[row] == MISSING:
        follows_han = head and ids[head - 1] >= FIRST_HAN
        place = offsets[head - 1] + 1 if follows_han else offsets[head]
        new.insert(place - start, source[places[head]])
    elif misses.shapes[row] == EXTRA:
        del new[offsets[head] - start]
    else:
        for step in range(head, len(ids) - int(misses.tails[row])):
            if ids[step] != meant[step]:
                new[offsets[step] - start] = source[places[step]]
    text = "".join(new)
    if not is_verbatim:
        text = spell_suggestion(document, start, end, text, batch.model)
    return start, end, text


def _letters(text: str) -> str:
    return unicodedata.normalize("NFKC", _NO_LETTER.sub("", text)).casefold()
