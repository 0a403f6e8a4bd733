"""An airport's house rules: their types, what they hold, and how they read as sentences.

It imports only the model, and `rule` only `types`, as a scenario is made of its rules.
"""
