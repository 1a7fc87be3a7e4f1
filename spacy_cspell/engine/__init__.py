"""Finding errors by statistics: proposals, their evidence, their ranking, and the merge."""
