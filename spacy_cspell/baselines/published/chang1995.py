"""Chang 1995, as section 2 of Wu et al. 2010 describes it."""

from collections.abc import Iterable

from ..baseline import PublishedSystem
from ..batch import EncodedTexts, Proposal
from ..replacements import WU2010_SETS, bigram_gain, confusion_sets


class Chang1995(PublishedSystem):
    """Replaces every character that has a confusable one which the bigram model prefers."""

    name = "chang1995"
    default_top_k = 1

    def propose(self, batch: EncodedTexts) -> Iterable[Proposal]:
        sets = confusion_sets(self.model, WU2010_SETS, self.top_k)
        found = sets.improving(batch.ids, batch.han, bigram_gain(self.model, batch.ids))
        best = found.best_of(found.positions)
        return batch.replacing(best.positions, best.symbols)
