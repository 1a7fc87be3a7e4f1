"""Which language, script and variety a passage is in."""
