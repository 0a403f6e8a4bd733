"""A plan that lives through the day and into the next: what changed, and the repair.

It builds requests and reads their results, but runs no solver: `gateplan.service` does that.
"""
