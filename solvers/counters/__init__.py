"""Methods that give each check-in a block of counters."""
