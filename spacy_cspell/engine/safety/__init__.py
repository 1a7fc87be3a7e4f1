"""The second stage: whether a finding is safe to act on, in this sort of text."""
