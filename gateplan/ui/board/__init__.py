"""The board that a planner works on. Its JavaScript in `web/` draws, and these modules judge."""
