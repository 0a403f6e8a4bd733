"""Methods that give each check-in a block of counters. `registry` lists them.

They may import `solvers.runtime`, `solvers.backends` and the shared helpers, and not the gates.
A *flight* here is one row of demand: a departure's check-in, or one step of a pool of desks.
"""
