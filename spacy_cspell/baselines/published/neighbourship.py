"""The orderly-neighbourship detector, which combines rules and statistics and corrects nothing."""

from collections.abc import Iterable, Iterator

from ...checks.builtin import built_in_check
from ...finding import Finding
from ...settings import MODE_THRESHOLDS
from ...text.codes import Array
from ...text.document import Document
from ..baseline import PublishedSystem
from ..batch import Proposal, SegmentedBatch
from ..parts_of_speech import tag_counts
from ..tables import NgramSet, baseline_tables, ngram_hashes
from ..words import Segmentation, shifted

_RULE_CHECKS = ("english", "date", "bracket")


class Neighbourship(PublishedSystem):
    """Marks the words that the corpus never has side by side, by character or part of speech."""

    name = "neighbourship"

    def propose(self, batch: SegmentedBatch) -> Iterable[Proposal]:
        words = batch.words
        return batch.marking(words.per_character(self._disorderly(words)))

    def rule_findings(self, document: Document) -> Iterator[Finding]:
        for name in _RULE_CHECKS:
            for finding in built_in_check(name)(document, self.model):
                if finding.confidence >= MODE_THRESHOLDS["balanced"]:
                    yield finding

    def _disorderly(self, words: Segmentation) -> Array:
        """Apply the paper's five rules to the three words that start at each word."""
        tables = self.model.derived(baseline_tables)
        by_tag_trigram, by_tag_bigram, by_characters, by_character_trigram = rules_for(words)
        bigram_counts, trigram_counts = tag_counts(self.model, words)
        seen_pair = NgramSet(tables["sparse_bigrams"]).holds(ngram_hashes(words.keys, 2))
        seen_triple = NgramSet(tables["sparse_trigrams"]).holds(ngram_hashes(words.keys, 3))
        seen_triple &= by_character_trigram
        orderly = seen_pair | seen_triple | shifted(seen_triple, -1)
        bad_pair = (by_characters & ~orderly) | (by_tag_bigram & (bigram_counts == 0))
        bad_triple = by_tag_trigram & (trigram_counts == 0)
        return bad_pair | shifted(bad_pair | bad_triple, -1)


def rules_for(words: Segmentation) -> tuple[Array, Array, Array, Array]:
    """Say which judgement the words that start at each word get.

    The masks are of the tag trigram, tag bigram, character bigram and character trigram.
    """
    single, long = words.is_single, words.is_han & ~words.is_single
    single2, long2, single3, long3 = (shifted(m, by) for by in (1, 2) for m in (single, long))
    # Rule 3, for a long word and then two single ones, judges nothing.
    rule1 = ((words.is_han & long2) | (long & single2)) & long3
    rule2 = words.is_han & long2 & single3
    rule4 = single & single2 & long3
    rule5 = single & single2 & single3
    last_two = words.is_han & (single2 | long2) & ~single3 & ~long3
    # Rule 4 moves on by two words.
    read = ~shifted(rule4, -1)
    by_tag_bigram = rule2 | (last_two & (long | long2))
    return rule1 & read, by_tag_bigram & read, single & single2, rule5
