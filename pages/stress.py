"""The address of the Stress test page of versions 1.0 and 1.1."""

from gateplan.ui.navigation import redirect

redirect("compare", part="stress")
