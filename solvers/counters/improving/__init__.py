"""Local searches, each a Python driver and its compiled kernels."""
