"""Plans, scenarios and comparisons as files."""
