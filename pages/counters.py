"""Make, study and adjust a plan for the counters."""

from gateplan.ui.plans.planner import planner
from gateplan.ui.shell import page

page(lambda: planner("Check-in counters", "counters"))
