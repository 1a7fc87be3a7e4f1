"""Where checks and merge strategies are registered, by this package or by a user's."""

import catalogue

checks = catalogue.create("spacy_cspell", "checks", entry_points=True)
strategies = catalogue.create("spacy_cspell", "strategies", entry_points=True)
