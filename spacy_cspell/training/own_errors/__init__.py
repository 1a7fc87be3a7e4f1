"""Teaching the package's model a user's own pairs, with no corpus."""
