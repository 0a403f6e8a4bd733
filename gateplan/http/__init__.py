"""The HTTP API, and the guard that stands before it and the dashboard. Both are thin."""
