"""A sheet as a table: which one it is, its rows, and what whole columns reveal about their cells.

May import `headers`, `cells` and `formats`.
"""
