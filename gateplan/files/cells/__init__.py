"""The text of one cell to a value, as people write it. Knows nothing of rows or headers."""
