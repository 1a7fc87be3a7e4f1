"""The web page, the JSON API and LanguageTool's API. Its way in is `spacy-cspell serve`."""
