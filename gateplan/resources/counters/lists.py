"""The lists that the check-in hall works from: check-ins by time and by counter, and desks."""

from collections.abc import Callable, Iterable, Sequence
from typing import cast

from gateplan.model.allocation import Allocation, Assignment
from gateplan.model.listing import Listing, Time
from gateplan.model.scenario import CheckIn, Scenario
from gateplan.resources.counters import desks
from gateplan.resources.counters.demand import checkins, departing_flight, from_queues
from gateplan.resources.counters.queues.forecast import forecast
from gateplan.resources.counters.queues.summary import shortage_notes
from gateplan.resources.counters.rules import blocks
from gateplan.resources.lists import UNASSIGNED, Lists, Page


class CounterLists(Lists[CheckIn]):
    def plan_rows(self, plan: Assignment, column: str, placed: Sequence[Allocation]) -> Listing:
        scenario = plan.scenario
        header = ["id", column, "last_counter", "counters", "open", "close", "airline"]
        rows: Listing = [[*header, "departs_as"]]
        for c in checkins(scenario):
            block = plan.places[c.id], _last_counter(plan, c), c.counters
            rows.append(
                [c.id, *block, *map(Time, c.span), c.airline, departing_flight(scenario, c)]
            )
        return rows

    def rows(self, plan: Assignment, placed: Iterable[Allocation]) -> Listing:
        header = ["Departing flight", "Turn", "Opens", "Closes", "First counter", "Last counter"]
        rows: Listing = [[*header, "Counters", "Airline"]]
        for c in (cast(CheckIn, allocation.demand) for allocation in placed):
            block = plan.places[c.id] or UNASSIGNED, _last_counter(plan, c), c.counters
            rows.append([*_named(plan, c), *map(Time, c.span), *block, c.airline])
        return rows

    def facts(self, plan: Assignment, placed: Sequence[Allocation]) -> dict[str, str]:
        checkin = cast(CheckIn, placed[0].demand)
        ends = dict.fromkeys([placed[0].place, _last_counter(plan, checkin) or ""])
        times = plan.scenario.period(*checkin.span)
        return {"Counters": " to ".join(ends) or UNASSIGNED, "Times": times}

    def sheets(self, plan: Assignment, placed: Sequence[Allocation]) -> dict[str, Listing]:
        sheets = {"By time": self.rows(plan, placed), "Counters": _counter_rows(plan)}
        return sheets | _desk_sheets(plan)

    def guest_sheets(self, plan: Assignment, placed: Sequence[Allocation]) -> dict[str, Listing]:
        return {"Counters": self.rows(plan, placed)} | _desk_sheets(plan)

    def notes(self, scenario: Scenario) -> list[str]:
        return list(shortage_notes(scenario))

    def pages(
        self, plan: Assignment, placed: Sequence[Allocation], shift_at: Callable[[int], str]
    ) -> dict[str, list[Page]]:
        pages = self._by_shift("Check-ins by time", plan, placed, shift_at)
        if from_queues(plan.scenario):  # desks then open in steps, which each handler has to staff
            rows = desks.opening_rows(plan.scenario, plan.places)
            pages["Desk openings"] = [Page("Desk openings", {"": rows})]
        return pages


def _last_counter(plan: Assignment, checkin: CheckIn) -> str | None:
    first, counters = (
        plan.scenario.counter_index.get(plan.places[checkin.id]),
        plan.scenario.counters,
    )
    return None if first is None else counters[: first + checkin.counters][-1].name


def _counter_rows(plan: Assignment) -> Listing:
    """Each counter's day."""
    scenario = plan.scenario
    served: list[list[CheckIn]] = [[] for _ in scenario.counters]
    for block in sorted(blocks(scenario, plan.places), key=lambda block: block.checkin.open):
        for place in range(*block.counters):
            served[place].append(block.checkin)
    rows: Listing = [["Counter", "Row", "Departing flight", "Turn", "Opens", "Closes", "Airline"]]
    for counter, own in zip(scenario.counters, served, strict=True):
        for c in own:
            rows.append(
                [counter.name, counter.row, *_named(plan, c), *map(Time, c.span), c.airline]
            )
    return rows


def _named(plan: Assignment, checkin: CheckIn) -> tuple[str, str]:
    flight = departing_flight(plan.scenario, checkin)
    return flight, "" if flight == checkin.id else checkin.id


def _desk_sheets(plan: Assignment) -> dict[str, Listing]:
    sheets = {"Desk openings": desks.opening_rows(plan.scenario, plan.places)}
    placed = [block.checkin for block in blocks(plan.scenario, plan.places)]
    if waits := forecast(plan.scenario, placed):
        sheets["Waits"] = desks.wait_rows(waits)
    return sheets
