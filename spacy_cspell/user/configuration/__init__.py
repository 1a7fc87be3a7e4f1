"""Settings files, which every way in reads alike."""
