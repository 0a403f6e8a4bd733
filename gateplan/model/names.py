"""What a flight is called, so that it is the same on every page and export."""

from gateplan.model.counters.demand import departing_flight
from gateplan.model.scenario import CheckIn, Scenario, Turn


def flight_name(scenario: Scenario, flight: Turn | CheckIn) -> str:
    """A turn's id. A check-in's departing flight, with the turn's id where the two differ."""
    if isinstance(flight, Turn):
        return flight.id
    departing = departing_flight(scenario, flight)
    # The steps of a pool are numbered after it.
    says_it = flight.id.startswith(departing) if flight.group else flight.id == departing
    return flight.id if says_it else f"{departing} ({flight.id})"
