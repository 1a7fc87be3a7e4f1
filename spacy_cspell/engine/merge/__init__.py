"""Candidates become findings: strategies, precedence and overlaps."""
