"""The Gates and Counters pages around the board: asking for a plan, its progress and standing."""
