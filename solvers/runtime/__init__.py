"""What any method runs under: the search's state, the child process and the kernel cache.

Only `warm` may import the gate and counter methods.
"""
