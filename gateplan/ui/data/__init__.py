"""Importing files, and editing the tables."""
