"""Local search: it offers better plans and proves nothing.

It may import the modules of `solvers.gates`, but not `proving`.
"""
