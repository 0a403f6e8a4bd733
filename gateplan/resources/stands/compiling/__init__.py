"""From a scenario to a solver's arrays. Rules are compiled here once, for every method.

It may import `gateplan.model` and the solvers' problem types, and no method.
"""
