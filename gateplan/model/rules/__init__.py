"""An airport's house rules: what they hold, whom they reach, and how they read as sentences.

It imports only the model, and `rule` not even that, as a scenario is made of its rules.
"""
