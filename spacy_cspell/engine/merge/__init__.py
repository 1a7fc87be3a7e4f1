"""Candidates become findings: strategies, precedence, overlaps and the allow-list."""
