"""Lin, Huang and Yu 2002, as section 2 of Wu et al. 2010 describes it."""

from collections.abc import Iterable

from ..baseline import PublishedSystem
from ..batch import EncodedTexts, Proposal
from ..replacements import CANGJIE, bigram_gain, confusion_sets


class Lin2002(PublishedSystem):
    """Assumes at most one error in a sentence, made by typing a similar Cangjie code."""

    name = "lin2002"
    default_top_k = 1

    def propose(self, batch: EncodedTexts) -> Iterable[Proposal]:
        sets = confusion_sets(self.model, CANGJIE, self.top_k)
        found = sets.improving(batch.ids, batch.han, bigram_gain(self.model, batch.ids))
        best = found.best_of(batch.clauses[found.positions])
        return batch.replacing(best.positions, best.symbols)
