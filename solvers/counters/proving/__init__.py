"""Bounds, and the exact model that closes the gap on small halls and repairs."""
