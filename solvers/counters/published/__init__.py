"""Methods from the literature, each in its own formulation, to compare with `auto`."""
