"""Checking corpus files on Ray. These modules need the `ray` extra."""
