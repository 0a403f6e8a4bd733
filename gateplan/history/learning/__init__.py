"""An airport from its history, as suggestions that a planner accepts, softens or rejects."""
