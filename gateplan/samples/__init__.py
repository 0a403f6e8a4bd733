"""The samples, and the generator of synthetic days. It may import the model and `files`."""
