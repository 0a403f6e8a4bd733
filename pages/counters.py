"""Make, study and adjust a plan for the counters."""

from gateplan.ui.plans.planner import planner
from gateplan.ui.shell import page, workspace

page(lambda: planner(workspace("Check-in counters"), "counters"))
