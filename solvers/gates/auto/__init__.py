"""The default method: what to run when. Start at `threads`.

It may import anything in `solvers.gates`, and nothing there imports it.
"""
