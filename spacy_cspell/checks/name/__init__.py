"""The kind `name`: places and official names."""
