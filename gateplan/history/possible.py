"""What was possible: the same days, planned again as a season with their actual times.

The season's turns keep the stands that they had as their current plan, so its file alone holds
both sides of the comparison.
"""

from dataclasses import replace
from pathlib import Path
from typing import Any

from gateplan.history.figures import totals
from gateplan.history.flown import History, flown_stands, flown_times
from gateplan.model.editing.updates import with_turns
from gateplan.model.errors import GateplanError
from gateplan.model.legs import LEGS
from gateplan.model.listing import Listing
from gateplan.model.rules.wording import sentence
from gateplan.model.scenario import Scenario, Turn
from gateplan.model.stays import pinned_to, with_current
from gateplan.planning import usual
from gateplan.resources.shared.needs import with_cells
from gateplan.seasons.outcomes import whole_plan
from gateplan.seasons.starting import start
from gateplan.seasons.store import Brief, SeasonStore
from solvers.runtime.search import Limits

TITLE = "What was possible"
HINDSIGHT = (
    "This plan knew every actual time in advance, which no planner does. It shows what hindsight "
    "could have gained under the rules below, and a real day would gain less."
)
_NEWS: dict[str, Any] = dict.fromkeys(
    [f"{kind}_{leg}" for kind in ("scheduled", "estimated", "actual") for leg in LEGS]
    + ["tow_off", "tow_on", "reported"]
)


def begin(path: Path, history: History, seconds: float) -> SeasonStore:
    """A season that is ready to be run, with so many seconds for each day."""
    scenario, flown = history.scenario, set(history.movements["turn"])
    if not any(stand.bridge for stand in scenario.stands):
        raise GateplanError(
            "No stand is known to have a bridge. Give a table of stands with the movements, "
            "or mark the bridges under Airport and choose that airport for the file."
        )
    turns = [_free(scenario, turn, history.until) for turn in scenario.turns if turn.id in flown]
    settings = replace(scenario.settings, live=False, tracking=False)
    schedule = replace(with_turns(scenario, turns), settings=settings, as_of=None)
    aims = usual.objectives(schedule, "gates")
    aim = "bridge_passengers" if "bridge_passengers" in aims else "bridges"
    return start(path, Brief(TITLE, *history.dates, (aim,), limits=Limits(seconds)), schedule)


def gains(season: SeasonStore) -> Listing:
    plan = whole_plan(season)
    flown = plan.scenario
    planned = replace(flown, turns=tuple(with_current(t, plan.stands(t.id)) for t in flown.turns))
    sides = [
        History(side).during(season.brief.first, season.brief.last) for side in (flown, planned)
    ]
    before, after = map(totals, sides)
    rows: Listing = [["Figure", "As flown", "Possible", "Difference"]]
    for name, was in before.items():
        if was.better and was.value is not None:
            change = (after[name].value or 0) - was.value
            unit = " points" if was.unit == "%" else ""
            rows.append(
                [was.label, str(was), str(after[name]), f"{change:+,.{was.decimals}f}{unit}"]
            )
    had, has = (int((side.movements["stand"] == "").sum()) for side in sides)
    return [*rows, ["Movements with no stand", f"{had:,}", f"{has:,}", f"{has - had:+,}"]]


def rules_in_force(season: SeasonStore) -> list[str]:
    airport = season.airport
    settings, closed = airport.settings, sum(bool(c.stand) for c in airport.closures)
    towing = "No aircraft is towed, unless a rule allows it."
    if settings.tow_after is not None:
        towing = f"A stay of {settings.tow_after} minutes or more may be towed."
    return [
        f"The airport has {len(airport.stands)} stands, each with its limits. Closures: {closed}.",
        f"A stand stays empty for {settings.buffer} minutes after a departure.",
        towing,
        *(sentence(rule, airport) for rule in airport.rules if not (rule.off or rule.flight)),
    ]


def _free(scenario: Scenario, turn: Turn, until: int | None) -> Turn:
    """By its actual times, and with no pin left that would hold it where it was."""
    (arrival, departure), stands = flown_times(turn), flown_stands(turn)
    turn = with_cells(scenario, turn, dict.fromkeys(scenario.resource, ""), pins=True)
    turn = with_current(pinned_to(turn, ("", "", "")), stands)
    if until is not None and departure > until and not turn.assumed:
        # It keeps its stand until it is due to leave, but that is no movement yet.
        turn = replace(turn, assumed="departure", withdrawn_out="cancelled")
    return replace(turn, arrival=arrival, departure=departure, **_NEWS)
