"""The kind `number`: miswritten numbers, quantities and numbering."""
