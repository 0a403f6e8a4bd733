"""A problem, and methods for it, small enough to test the runtime alone."""

import os
import stat

import numpy as np


class Scores:
    """An assignment is its own score."""

    levels = ("unassigned", "cost")

    def score(self, assignment):
        return tuple(assignment.tolist())


def plan(*values):
    return np.array(values)


def report_limit(problem, search):
    search.offer(plan(0, round(search.limits.seconds)))


def report_input(problem, search):
    print("A native solver's chatter", flush=True)
    search.offer(plan(stat.S_ISFIFO(os.fstat(0).st_mode), len(os.read(0, 1))))
