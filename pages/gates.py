"""Make, study and adjust a plan for the gates."""

from gateplan.ui.navigation import page
from gateplan.ui.plans.planner import planner

page(lambda: planner("Gates", "gates"))
