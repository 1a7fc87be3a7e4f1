"""Text encodings, as real files have them."""
