"""Manage users and tokens."""

from gateplan.ui.navigation import page
from gateplan.ui.people import manage_people

page(manage_people)
