"""Plan a whole season, and ask what more stands or more traffic would do."""

from gateplan.ui.navigation import page
from gateplan.ui.seasons.capacity import day_capacity
from gateplan.ui.seasons.overview import show_seasons
from gateplan.ui.shell import choose_part, workspace


def draw() -> None:
    space = workspace("Season")
    if choose_part("Period", {"season": "A season", "day": "This day's capacity"}) == "day":
        day_capacity(space)
    else:
        show_seasons(space)


page(draw)
