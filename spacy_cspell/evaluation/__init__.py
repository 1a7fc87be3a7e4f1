"""Measuring a system: readers of the public sets, scorers and the benchmark."""
