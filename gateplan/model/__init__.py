"""The planner's world: scenarios, plans, rules and KPIs. It imports nothing else of ours."""
