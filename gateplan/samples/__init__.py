"""The sample scenarios, and the generator of synthetic days."""
