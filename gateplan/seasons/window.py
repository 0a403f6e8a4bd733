"""One step of a season: some turns are decided, with those around them in view.

The solver gets three kinds of turn. Those to be decided keep the stands that it gives them. Those
in view, such as the next morning's, are planned too and then forgotten, which keeps a night stop
off the stand that they will need. Those decided earlier are pinned. Since every decided turn that
overlaps a new one is in the step, and the step's plan is checked, all steps join into a valid plan.
"""

from collections.abc import Iterable
from dataclasses import replace

from gateplan.checking.checker import legal_plan
from gateplan.model.calendar import Span
from gateplan.model.resources import pin_column
from gateplan.model.scenario import Scenario, Turn, overlap
from gateplan.model.stays import (
    allows_towing,
    is_pinned,
    pinned_stands,
    pinned_to,
    split_stands,
    tow_count,
    with_current,
)
from gateplan.planning.request import Request
from gateplan.resources.shared.needs import reach, with_cells
from gateplan.seasons.store import Row, SeasonStore, with_bodies

MORNING = 12 * 60  # minutes of the next day that are in view at most; night stops have left by then
KNOCK_ON = 2 * 60  # and how far the view reaches past the last departure, if that is sooner


def request_for(season: SeasonStore, day: int, deciding: list[Row]) -> Request:
    """For turns that arrive on this day. Of its plan, only their stands are to be kept."""
    scenario, brief = _scenario(season, day, deciding), season.brief
    objectives = brief.objectives
    if brief.method != "auto" or "changes" in objectives:
        return Request(scenario, "gates", objectives, brief.method, brief.limits, brief.delays)
    # Ties go to fewer tows, and then to the stand that the flight had before.
    usual = season.usual_stands(turn for turn in scenario.turns if not is_pinned(turn))
    turns = (with_current(turn, usual.get(turn.id, ("", "", ""))) for turn in scenario.turns)
    scenario = replace(scenario, turns=tuple(turns))
    if allows_towing(scenario) and "tows" not in objectives:
        objectives += ("tows",)
    if usual:
        objectives += ("changes",)
    request = Request(scenario, "gates", objectives, "auto", brief.limits, brief.delays)
    if not usual or _has_loose_parts(scenario):
        return request
    places, tows = split_stands(usual)
    start, tows = legal_plan(scenario, "gates", places, tows)
    return replace(request, start=start, start_tows=tows)


def scenario_of(season: SeasonStore, rows: list[Row], day: int) -> Scenario:
    """These turns at the airport. The tows decided for other days do not count against this one."""
    scenario = with_bodies(season.airport, (row.body for row in rows))
    closures = tuple(c for c in scenario.closures if overlap((c.start, c.end), scenario.horizon))
    settings = scenario.settings
    if settings.max_tows is not None:
        elsewhere = {row.turn.id: row.stands for row in rows if row.stands and row.day != day}
        settings = replace(
            settings, max_tows=settings.max_tows + tow_count(*split_stands(elsewhere))
        )
    return replace(scenario, closures=closures, settings=settings)


def _scenario(season: SeasonStore, day: int, deciding: list[Row]) -> Scenario:
    start, end = _hull(season, deciding)
    until = min(end + KNOCK_ON, season.midnight(day + 1) + MORNING)
    in_view = [
        row
        for row in season.on_the_ground(max(start, season.midnight(day)), until)
        if row.stands is None
    ]
    rows = {row.turn.id: row for row in (*deciding, *in_view)}
    (start, end), margin = _hull(season, rows.values()), 2 * reach(season.airport)
    for row in (*season.on_the_ground(start - margin, end + margin), *season.of_day(day)):
        # A later turn that the planner has pinned must find its stand free, however far off it is.
        binds = any(row.stands) if row.stands else is_pinned(row.turn)
        if binds or row.uses or (not row.stands and _has_pinned_resource(season, row.turn)):
            rows.setdefault(row.turn.id, row)
    return scenario_of(season, [_held(season, row) for row in rows.values()], day)


def _hull(season: SeasonStore, rows: Iterable[Row]) -> Span:
    """From the first arrival to the end of the last buffer."""
    return with_bodies(season.airport, (row.body for row in rows)).horizon


def _held(season: SeasonStore, row: Row) -> Row:
    if row.stands is None:
        return row
    turn = with_cells(season.airport, pinned_to(row.turn, row.stands), row.uses, pins=True)
    return row._replace(body=replace(row.body, turn=turn))


def _has_pinned_resource(season: SeasonStore, turn: Turn) -> bool:
    return any(turn.cell(pin_column(kind)) for kind in season.airport.resource)


def _has_loose_parts(scenario: Scenario) -> bool:
    """A turn that is pinned only in part cannot be left out of a plan to start from."""
    return any(is_pinned(turn) and not all(pinned_stands(turn)) for turn in scenario.turns)
