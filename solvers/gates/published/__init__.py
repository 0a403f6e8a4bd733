"""The methods of the publications, each in its own formulation, for comparison with `auto`.

None of them tows, so here a stay is a whole turn. It may import anything in `solvers.gates`.
"""
