"""Plans made or tidied one turn at a time. No kernel is loaded, so they are ready at once.

It may import the modules of `solvers.gates`, and `proving` for pins that need an exact model.
"""
