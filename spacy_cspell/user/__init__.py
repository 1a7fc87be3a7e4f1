"""What the user supplies: settings files, word lists, and the texts of a context."""
