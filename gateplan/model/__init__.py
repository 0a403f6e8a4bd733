"""The planner's world: legs, turns, scenarios, time and rules. It imports nothing else of ours."""
