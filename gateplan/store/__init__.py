"""Scenarios and plans kept in SQLite."""
