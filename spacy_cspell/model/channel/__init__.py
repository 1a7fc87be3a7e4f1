"""The noisy channel: which characters and words are mistaken for which, and how often."""
