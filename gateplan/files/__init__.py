"""Readers for the files planners have, and writers of the clean tables."""
