"""Moves made by hand: whether one is allowed, how to make room for it, and what it gains."""
