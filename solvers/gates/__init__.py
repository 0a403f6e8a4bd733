"""Methods that give each turn a stand. Start at `problem`, then `registry` and `auto`.

It may import the rest of `solvers`, except `counters`.
"""
