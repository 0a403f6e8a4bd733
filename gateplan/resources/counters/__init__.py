"""Check-in counters: the demand for desks, its rules, its scores and its lists."""
