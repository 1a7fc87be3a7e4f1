"""The user's own LLM as a source of proposals, trusted as far as it is measured."""
