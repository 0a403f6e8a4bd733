"""Changes to a scenario: the day's news, its dates, its pairings, and stands where it has none.

Each returns a new scenario. It imports only the model.
"""
