"""The optimisation library: arrays in, assignment out. Internal to Gateplan."""
