"""Scenarios, plans and the log of changes, kept in SQLite. It may import the model and `files`."""
