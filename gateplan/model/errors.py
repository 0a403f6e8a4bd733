"""Errors whose text is written for the planner."""


class GateplanError(Exception):
    """Something the user can put right. The message says what and how."""
