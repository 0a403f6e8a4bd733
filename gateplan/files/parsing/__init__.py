"""Cells to values, and sheets to rows of them. May import `headers` and `formats`."""
