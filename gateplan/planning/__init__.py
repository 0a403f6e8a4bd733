"""From a scenario and a request to a checked plan, and what a planner does with one."""
