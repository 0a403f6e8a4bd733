"""Errors whose text is written for the planner."""


class GateplanError(Exception):
    """Something the user can put right. The message says what and how."""


class WrongDayError(GateplanError):
    """A schedule is for another day than the one it was given for."""
