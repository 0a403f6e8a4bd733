"""The address of the Rules page of versions 1.0 and 1.1."""

from gateplan.ui.navigation import redirect

redirect("airport", part="rules")
