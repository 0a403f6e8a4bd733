"""The lists that the ramp works from: stays and tows, by time, by stand and by handler."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, groupby

from natsort import natsorted

from gateplan.model.allocation import Allocation, Assignment
from gateplan.model.listing import Cell, Listing, Time
from gateplan.model.scenario import Turn
from gateplan.model.stays import tow_list
from gateplan.resources.lists import UNASSIGNED, Lists, Page
from gateplan.resources.stands.looks import LOOKS


class StandLists(Lists[Turn]):
    def plan_rows(self, plan: Assignment, column: str, stays: Sequence[Allocation]) -> Listing:
        labels = ("flight_in", "flight_out", "airline", "aircraft", "size")
        towing = ("park_stand", "departure_stand", "first_tow", "second_tow") if plan.tows else ()
        tows: dict[str, list[Cell]] = defaultdict(list)
        for tow in tow_list(plan.scenario, plan.places, plan.tows):
            tows[tow.turn.id].append(Time(tow.time))
        rows: Listing = [["id", "stand", "arrival", "departure", *labels, *towing]]
        for turn in plan.scenario.turns:
            times = Time(turn.arrival), Time(turn.departure)
            towed = [*plan.tows.get(turn.id, ("", "")), *tows[turn.id], "", ""][: len(towing)]
            details = (getattr(turn, label) for label in labels)
            rows.append([turn.id, plan.places[turn.id], *times, *details, *towed])
        return rows

    def rows(self, plan: Assignment, stays: Iterable[Allocation]) -> Listing:
        header = ["Stand", "Turn", "On stand", "Off stand", "Flight in", "Flight out", "Airline"]
        header += ["Registration", "Type", "Size", "Handler"]
        rows: Listing = [[*header, "Tow"] if plan.tows else header]
        for stay in stays:
            turn = plan.scenario.turn[stay.flight]
            row = (
                *(stay.place or UNASSIGNED, turn.id, Time(stay.start), Time(stay.end)),
                *(turn.flight_in, turn.flight_out, turn.airline),
                *(turn.registration, turn.aircraft, turn.size, turn.handler),
            )
            origin, destination = plan.towed_between(stay)
            tow = filter(None, [origin and f"from {origin}", destination and f"to {destination}"])
            rows.append((*row, ", ".join(tow)) if plan.tows else row)
        return rows

    def unassigned_rows(self, plan: Assignment, stays: Iterable[Allocation]) -> Listing:
        return [row[1:] for row in self.rows(plan, stays)]

    def facts(self, plan: Assignment, stays: Sequence[Allocation]) -> dict[str, str]:
        scenario, turn = plan.scenario, plan.scenario.turn[stays[0].flight]
        return {
            "Stand": plan.route(turn.id) or UNASSIGNED,
            "Times": scenario.period(turn.arrival, turn.departure),
            "Tows": " and ".join(scenario.clock(stay.start) for stay in stays[1:]),
            "Aircraft": f"{turn.aircraft} {turn.registration}".strip(),
            "Handler": turn.handler,
        }

    def sheets(self, plan: Assignment, stays: Sequence[Allocation]) -> dict[str, Listing]:
        sheets = {
            "By time": self.rows(plan, stays),
            "Stand by stand": self.rows(plan, _by_stand(stays)),
        }
        if handlers := _by_handler(plan, stays):
            sheets["By handler"] = self.rows(plan, chain(*handlers.values()))
        return sheets | ({"Tows": _tow_rows(plan)} if plan.tows else {})

    def pages(
        self, plan: Assignment, stays: Sequence[Allocation], shift_at: Callable[[int], str]
    ) -> dict[str, list[Page]]:
        placed = _by_stand(stays)
        piers = {pier: set(stands) for pier, stands in LOOKS.piers(plan.scenario, [])}
        by_pier = {
            pier: self.rows(plan, (stay for stay in placed if stay.place in stands))
            for pier, stands in piers.items()
        }
        return {
            "Tows": [Page("Tows", {"": _tow_rows(plan)})],
            **self._by_shift("By time", plan, stays, shift_at),
            "By stand": [Page("By stand", by_pier)],
            # Each handler has pages of its own, to be handed over.
            "By handler": [
                Page(f"By handler: {handler}", {"": self.rows(plan, handled)})
                for handler, handled in _by_handler(plan, stays).items()
            ],
        }


def _by_stand(stays: Iterable[Allocation]) -> list[Allocation]:
    return natsorted((stay for stay in stays if stay.place), key=lambda stay: stay.place)


def _by_handler(plan: Assignment, stays: Iterable[Allocation]) -> dict[str, list[Allocation]]:
    """Empty if the schedule names no handler."""

    def handler_of(stay: Allocation) -> str:
        return plan.scenario.turn[stay.flight].handler

    if not any(turn.handler for turn in plan.scenario.turns):
        return {}
    groups = groupby(natsorted(stays, key=handler_of), handler_of)
    return {handler or "No handler": list(handled) for handler, handled in groups}


def _tow_rows(plan: Assignment) -> Listing:
    rows: Listing = [["Time", "Turn", "Registration", "Type", "From", "To", "Handler"]]
    for time, turn, origin, destination in tow_list(plan.scenario, plan.places, plan.tows):
        aircraft = turn.id, turn.registration, turn.aircraft
        rows.append([Time(time), *aircraft, origin, destination, turn.handler])
    return rows
