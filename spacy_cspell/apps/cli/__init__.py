"""The `spacy-cspell` command. Each module imports heavy things only when its command runs."""
