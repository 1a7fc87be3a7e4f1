"""Files as people have them: finding their prose, and writing corrections back."""
