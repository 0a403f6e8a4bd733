"""The planner's world: scenarios, plans, rules and KPIs."""
