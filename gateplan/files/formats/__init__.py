"""Bytes to sheets of text, one file for each format. Knows nothing of what the columns mean."""
