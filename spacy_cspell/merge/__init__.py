"""Candidates become findings: features, ranking, overlaps and the allow-list."""
