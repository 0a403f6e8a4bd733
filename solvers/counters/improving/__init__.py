"""Local searches, each a Python driver and its compiled kernel. They prove nothing."""
