"""How much of a file's Chinese is read, and why the rest is not."""
