"""The Season page: starting one, its calendar, and questions of capacity."""
