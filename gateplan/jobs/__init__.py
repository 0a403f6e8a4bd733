"""Solves in child processes, and the queue that shares the machine's cores between them.

It may import `planning`, `model` and `solvers.runtime`, and never Streamlit.
"""
