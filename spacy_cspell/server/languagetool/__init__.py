"""LanguageTool's API."""
