"""`python -m spacy_cspell` is the `spacy-cspell` command."""

from .apps.cli.app import main

if __name__ == "__main__":
    main()
