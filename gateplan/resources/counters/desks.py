"""Check-in demand, desk openings and waits, as rows that any format can write."""

from collections import defaultdict
from collections.abc import Mapping

from gateplan.model.listing import Cell, Listing, Time
from gateplan.model.scenario import Scenario
from gateplan.resources.counters.demand import checkins, departing_flight, flights_served
from gateplan.resources.counters.queues.forecast import Forecast


def demand_rows(scenario: Scenario) -> Listing:
    """As the `checkin` table is read."""
    rows: Listing = [["id", "airline", "group", "open", "close", "counters"]]
    return rows + [
        [c.id, c.airline, c.group, *map(Time, c.span), c.counters] for c in checkins(scenario)
    ]


def opening_rows(scenario: Scenario, places: Mapping[str, str]) -> Listing:
    """When to staff which desks, by handler, airline and time. `places` may be empty.

    Desks that several airlines share are listed for each, and say so.
    """
    lines = []
    for checkin in checkins(scenario):
        flights = defaultdict(list)
        for turn in flights_served(scenario, checkin):
            flights[turn.handler, turn.airline].append(turn.flight_out or turn.id)
        first = places.get(checkin.id, "")
        end = scenario.counter_index[first] + checkin.counters if first else 0
        last = scenario.counters[end - 1].name if first else ""
        for user in flights or [("", checkin.airline)]:
            others = sorted({airline for _, airline in flights} - {user[1]})
            row: list[Cell] = [*user, departing_flight(scenario, checkin)]
            row += [Time(checkin.open), Time(checkin.close), checkin.counters, first, last]
            row += [" ".join(flights.get(user, [])), " ".join(others)]
            lines.append(((user, checkin.open), row))
    header = ["Handler", "Airline", "Check-in", "Opens", "Closes", "Desks"]
    header += ["First counter", "Last counter", "Flights", "Shared with"]
    return [header, *(row for _, row in sorted(lines, key=lambda line: line[0]))]


def wait_rows(waits: Forecast) -> Listing:
    """The worst served first."""
    header = ["Flight", "Pool", "Departure", "Desk users", "Longest wait (min)"]
    rows: Listing = [[*header, "Served in time (%)", "Mean wait (min)"]]
    for flight in sorted(waits.flights, key=lambda flight: flight.in_time):
        who = flight.name, flight.pool, Time(flight.turn.departure), round(flight.users)
        rows.append([*who, flight.max_wait, round(flight.in_time, 1), round(flight.mean_wait, 1)])
    return rows
