"""What happened at an airport: reports on it, and the rules that can be learnt from it."""
