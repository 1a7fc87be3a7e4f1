"""Edits worth judging, found cheaply and held in arrays."""
