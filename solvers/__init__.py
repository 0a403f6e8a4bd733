"""The optimisation library: arrays in, assignment out. Internal to Gateplan.

It imports nothing from `gateplan`, and `gates` and `counters` import nothing from each other.
"""
