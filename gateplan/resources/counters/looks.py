"""How counters and check-ins are drawn and named."""

from collections.abc import Mapping
from itertools import groupby

from gateplan.model.scenario import CheckIn, Scenario
from gateplan.resources.counters.demand import departing_flight, flights_served
from gateplan.resources.looks import Group, Looks, PlaceLabel

_BARE_NAME = 2  # characters: on paper, a row called "A" or "12" needs the word before it


class CounterLooks(Looks[CheckIn]):
    in_the_log = "Check-in of {}"
    has_begun, is_begun = "it has opened", "already open"
    caveat = (
        "This counts counters only. A flight needs its own side by side, so it can still be left "
        "without."
    )
    headlines: Mapping[str, str] = {
        "unassigned": "Unassigned",
        "served": "Served",
        "in_time": "Wait within the limit",
        "peak": "Peak in use",
        "desk_hours": "Desk hours",
        "neighbours": "Airlines side by side",
        "utilisation": "Hall in use",
        "airlines_per_counter": "Airlines to a counter",
    }
    compared = ("peak", "neighbours", "airlines", "balanced", "compact")

    def name(self, scenario: Scenario, checkin: CheckIn) -> str:
        """Its departing flight, with its id where the two differ."""
        departing = departing_flight(scenario, checkin)
        # The steps of a pool are numbered after it.
        says_it = checkin.id.startswith(departing) if checkin.group else checkin.id == departing
        return checkin.id if says_it else f"{departing} ({checkin.id})"

    def aliases(self, scenario: Scenario, checkin: CheckIn) -> list[str]:
        served = flights_served(scenario, checkin)
        return [name for turn in served for name in (turn.id, turn.flight_out)]

    def describe(self, scenario: Scenario, checkin: CheckIn) -> list[str]:
        need = "1 counter" if checkin.counters == 1 else f"{checkin.counters} counters"
        return [scenario.period(*checkin.span), ", ".join(filter(None, [need, checkin.airline]))]

    def place(self, scenario: Scenario, name: str) -> PlaceLabel:
        return PlaceLabel(f"Counter {name}")

    def groups(self, scenario: Scenario, places: list[str]) -> list[Group]:
        rows = groupby(scenario.counters, lambda counter: counter.row)
        return [
            (row or "Counters", [counter.name for counter in counters]) for row, counters in rows
        ]

    def piers(self, scenario: Scenario, places: list[str]) -> list[Group]:
        rows = self.groups(scenario, places)
        return [(f"Row {row}" if len(row) <= _BARE_NAME else row, names) for row, names in rows]
