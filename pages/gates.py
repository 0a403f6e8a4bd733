"""Make, study and adjust a plan for the gates."""

from gateplan.ui.plans.planner import planner
from gateplan.ui.shell import page

page(lambda: planner("Gates", "gates"))
