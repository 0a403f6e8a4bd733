"""Build, read and switch the airport's house rules."""

from gateplan.ui.navigation import page
from gateplan.ui.rules.listing import show_rules
from gateplan.ui.shell import workspace

page(lambda: show_rules(workspace("Rules")))
