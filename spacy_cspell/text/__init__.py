"""Plain text: scripts, sentences and regions to leave alone."""
