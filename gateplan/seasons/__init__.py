"""A whole season, planned a day at a time into one valid plan.

It may import all that is below the dashboard and the command.
"""
