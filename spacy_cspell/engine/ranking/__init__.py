"""Edits get a confidence: features, trees, the document's evidence and rivals."""
