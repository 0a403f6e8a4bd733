"""Checked plans of any kind: the checker, and what is in a flight's way.

It asks each kind in `resources` for its rules, and never sees a solver's arrays.
"""
