"""The demand from queues in a few figures and sentences."""

from collections.abc import Iterator, Sequence

from gateplan.model.load import load_curve
from gateplan.model.scenario import CheckIn, Scenario
from gateplan.resources.counters.demand import checkins, from_queues
from gateplan.resources.counters.queues import table
from gateplan.resources.counters.queues.forecast import FlightWait, forecast

MOST_NAMED = 10  # flights in a list that is read as text


def desk_hours(demand: Sequence[CheckIn]) -> float:
    return sum(checkin.counters * (checkin.close - checkin.open) for checkin in demand) / 60


def peak_desks(demand: Sequence[CheckIn]) -> int:
    curve = load_curve((*checkin.span, checkin.counters) for checkin in demand)
    return max((desks for _, desks in curve), default=0)


def trimming_note(scenario: Scenario) -> str | None:
    """That desks were trimmed to fit the hall, if they were."""
    if not from_queues(scenario):
        return None
    needed = table.needed(scenario).checkins
    if needed == checkins(scenario):
        return None
    peak, counters = peak_desks(needed), len(scenario.counters)
    if peak > counters:
        why = f"The queues need {peak} desks at once, and the hall has {counters} counters."
    else:
        why = "With its rows, closures and rules, the hall cannot hold every pool side by side."
    return f"{why} Desks were trimmed where that adds least waiting."


def shortage_notes(scenario: Scenario) -> Iterator[str]:
    """Why the service level is missed, and who then waits how long. Nothing if all is well."""
    if note := trimming_note(scenario):
        yield note
    waits = forecast(scenario, checkins(scenario))
    missing = waits.below_level if waits else []
    yield from map(_fate, missing[:MOST_NAMED])
    if len(missing) > MOST_NAMED:
        yield f"In all, {len(missing)} flights miss the service level."


def _fate(flight: FlightWait) -> str:
    return (
        f"{flight.name}: {flight.in_time:.0f}% wait at most {flight.max_wait:g} minutes, "
        f"and the mean wait is {flight.mean_wait:.0f}."
    )
