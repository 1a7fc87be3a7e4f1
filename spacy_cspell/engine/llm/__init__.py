"""The user's own large language model as a source of proposals, trusted as far as it is measured."""
