"""The setting `context`: its files are read as `check` reads them, and their counts are cached."""
