"""The spaCy components. Nothing that they build on imports spaCy."""
