"""Plans, scenarios and comparisons as files. It may import planning, files and the model."""
