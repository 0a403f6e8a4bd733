"""Boarding gates, belts and an airport's own resources. They are part of the plan for stands."""
