"""Flight lists to turns: what a row is, which flights exist, and which belong together.

`turns.py` runs the steps in order. May import `parsing`, `headers` and `formats`.
"""
