"""HTML, and the parts that the markup formats share."""
