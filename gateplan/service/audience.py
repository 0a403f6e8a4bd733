"""What handlers, airlines and displays see: the published places, with the latest times."""

from dataclasses import replace
from functools import lru_cache

import msgspec

from gateplan.exports.aidx import as_aidx
from gateplan.exports.html import render
from gateplan.exports.movements import Movement, as_csv, movements
from gateplan.exports.selection import Selection
from gateplan.feeds.batch import Station
from gateplan.model.errors import GateplanError
from gateplan.model.person import OWNER, NotAllowedError
from gateplan.model.resources import title_for
from gateplan.planning.live.carrying import carried
from gateplan.service.workspace import Workspace

FORMATS = {
    "json": "application/json",
    "csv": "text/csv",
    "aidx": "application/xml",
    "html": "text/html",
}
_JUST_PAST = 60  # minutes for which a movement stays on the page


class NotPublishedError(GateplanError):
    pass


def within_limits(space: Workspace, only: Selection) -> Selection:
    """What a viewer who is limited to a handler or an airline gets when they ask for this."""
    by = space.by
    by.must("read", space.saved.id)
    for asked, limit in ((only.handler, by.handler), (only.airline, by.airline)):
        if asked and limit and asked.casefold() != limit.casefold():
            raise NotAllowedError(f"You are limited to the flights of {limit}.")
    return Selection(by.handler or only.handler, by.airline or only.airline)


def published_movements(
    space: Workspace, only: Selection, since: int | None = None
) -> list[Movement]:
    only = within_limits(space, only)
    return [
        movement
        for time, movement in _all(replace(space, by=OWNER))
        if only.takes(movement.handler, movement.airline) and (since is None or time >= since)
    ]


def movements_file(space: Workspace, only: Selection, format: str) -> bytes:
    if format == "html":
        return _page(space, only)
    found = published_movements(space, only)
    if format == "aidx":
        return as_aidx(found, Station.of(space.scenario, "AIDX").code)
    return as_csv(found) if format == "csv" else msgspec.json.encode(found)


def _page(space: Workspace, only: Selection) -> bytes:
    published, now, only = space.desk.published, space.now, within_limits(space, only)
    since = None if now is None else now - _JUST_PAST
    found = published_movements(space, only, since) if published else []
    return render(
        "movements.html",
        title=only.words(space.scenario) or "All movements",
        name=space.saved.name,
        titles={kind: title_for(kind) for own in found for kind in own.resources},
        user=not space.by.is_token and space.by.name,
        version=published and published.versions[-1],
        now="" if now is None else space.scenario.calendar.hours(now),
        movements=found,
    )


@lru_cache(maxsize=4)
def _all(space: Workspace) -> list[tuple[int, Movement]]:
    published = space.desk.published
    if published is None:
        raise NotPublishedError("Nothing is published yet. A planner must publish the plan first.")
    day = space.day_at(published.versions[-1].rows)
    # Until the day is run, its times are part of what is published.
    scenario = space.scenario if space.is_live else day.scenario
    plans = {kind: carried(plan, scenario, scenario.as_of) for kind, plan in day.plans.items()}
    return movements(scenario, plans, published.was)
