"""The flights and places of a scenario, by the names that a later file may give them."""

from collections import defaultdict

from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Row
from gateplan.files.problems import listing
from gateplan.files.readers.resources import know_resources
from gateplan.model.allocation import Kind
from gateplan.model.names import unpadded
from gateplan.model.scenario import Scenario
from gateplan.resources.registry import KINDS


def know_places(reader: Reader, scenario: Scenario) -> None:
    """With the flights, so that no row which names one passes for a total or a note."""
    for kind in KINDS.values():
        reader.learn(kind.place_word, kind.places(scenario))
    know_resources(reader, scenario.kinds, scenario.resources)
    reader.learn("turn", [*scenario.turn, *(checkin.id for checkin in scenario.checkins)])


class FlightNames:
    """A flight goes by its id, or by either flight number, in any letter case and spacing."""

    def __init__(self, scenario: Scenario, kind: Kind = "gates") -> None:
        self._turns = scenario.turn
        self._ids = {flight.id for flight in KINDS[kind].demands(scenario)}
        self._by_id: dict[str, set[str]] = defaultdict(set)
        self._by_number: dict[str, set[str]] = defaultdict(set)
        for id in self._ids:
            self._by_id[_bare(id)].add(id)
            if turn := scenario.turn.get(id):
                for number in filter(None, (turn.flight_in, turn.flight_out)):
                    self._by_number[_bare(number)].add(id)

    def of(self, row: Row) -> str:
        """The id of the row's flight, or the name as written if the scenario has none such."""
        name: str = row.value("id", "text") or ""
        if name in self._ids:
            return name
        found = self._by_id.get(_bare(name)) or self._by_number.get(_bare(name)) or set()
        if len(found) > 1:
            row.fail("id", f"Several turns have this flight. Name one: {listing(sorted(found))}.")
        return min(found, default=name)

    def legs_of(self, id: str, *rows: Row) -> list[Row]:
        """Two rows in the order of arrival and departure, if each names one leg of the turn."""
        turn, by_name = self._turns.get(id), {_bare(row.text("id")): row for row in rows}
        numbers = [_bare(turn.flight_in), _bare(turn.flight_out)] if turn else []
        is_each = len(by_name) == 2 and set(numbers) == by_name.keys()
        return [by_name[number] for number in numbers] if is_each else []


def _bare(name: str) -> str:
    return unpadded(name.replace(" ", ""))
