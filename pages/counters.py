"""Make, study and adjust a plan for the counters."""

from gateplan.ui.navigation import page
from gateplan.ui.plans.planner import planner

page(lambda: planner("Check-in counters", "counters"))
