"""The table of evidence: a row for each edit, and a named column for each thing known of it."""
