"""Word documents. Only the XML parts that hold a correction are written again."""
