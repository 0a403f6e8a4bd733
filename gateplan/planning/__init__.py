"""From a scenario and a request to a checked plan, and what a planner does with one.

It may import the model, `files` and `solvers`. It starts no process and stores nothing.
"""
