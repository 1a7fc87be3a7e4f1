"""Spans that findings keep out of, or are never fixed in unattended."""
