"""The day as it happens: the time now, what changed, its repair, the log and the next day."""
