"""The kind `style`: what the standards for punctuation and numbers advise."""
