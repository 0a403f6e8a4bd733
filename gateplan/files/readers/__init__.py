"""Sheets to a scenario, a plan or a list of changes. May import all the rest of `files`."""
