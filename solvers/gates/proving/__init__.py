"""Exact models and relaxations: they prove bounds, and offer the plans they meet on the way.

It may import the modules of `solvers.gates` and the backends, but not `improving`.
"""
