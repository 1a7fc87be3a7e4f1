"""The kind `term`: near misses of the words in a glossary."""
