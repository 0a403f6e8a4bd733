"""An airport is kept once for all its days.

Each day still has a whole scenario, so that a past one keeps the airport that it had. The days
of one airport are linked. A change on one that is not past is passed on to the others that are not,
as an edit like any other, with its repair and its entry in the log.
"""

from dataclasses import replace
from datetime import date, timedelta

from gateplan.model.editing.dates import main_date
from gateplan.service.facts import airport_time
from gateplan.service.workspace import Workspace

AIRPORT = "airport"  # the memo that links them: a number that they all have


def link(space: Workspace, other: Workspace) -> None:
    """Have a new day share the other's airport."""
    space.by.must("plan")
    airport = space.library.memo(other.saved.id, AIRPORT, int) or space.saved.id
    for day in (space, other):
        space.library.keep_memo(day.saved.id, AIRPORT, airport)


def unlink(space: Workspace) -> None:
    space.by.must("plan")
    space.library.keep_memo(space.saved.id, AIRPORT, None)


def days_of(space: Workspace) -> list[Workspace]:
    """All that share its airport, itself too, in order."""
    library = space.library
    links = library.memos(AIRPORT, int)
    ids = [id for id, airport in links.items() if airport == links.get(space.saved.id)]
    days = [replace(space, saved=library.saved_scenario(id)) for id in ids] or [space]
    return sorted(days, key=lambda day: (main_date(day.scenario) or date.min, day.saved.id))


def current_days(space: Workspace) -> list[Workspace]:
    """Those that are not past. The last never is, as the next day will be made from it."""
    *earlier, last = days_of(space)
    return [*(day for day in earlier if _ends_today_or_later(day)), last]


def sharing_with(space: Workspace) -> list[Workspace]:
    """The other days that a change to its airport reaches. From a past day it reaches none."""
    days = current_days(space)
    others = [day for day in days if day.saved.id != space.saved.id]
    return others if len(others) < len(days) else []


def todays(spaces: list[Workspace]) -> Workspace | None:
    """The real day that is being run, or else the one that is planned for today."""

    def is_todays(space: Workspace) -> bool:
        scenario = space.scenario
        if space.is_live and scenario.settings.clock == "running":
            return True
        return main_date(scenario) == airport_time(scenario).date() and space.desk.speed is None

    planned = (space for space in spaces if space.in_force() and not space.desk.follows)
    return next(filter(is_todays, planned), None)


def _ends_today_or_later(space: Workspace) -> bool:
    scenario = space.scenario
    last = scenario.day and scenario.day + timedelta(scenario.calendar.day_of(scenario.horizon[1]))
    return bool(last and last >= airport_time(scenario).date())
