"""The columns and lists in which a kind of resource is exported."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from typing import Generic, NamedTuple, TypeVar

from gateplan.model.allocation import Allocation, Assignment, Demand
from gateplan.model.listing import Listing, Time
from gateplan.model.scenario import Scenario

D = TypeVar("D", bound=Demand)
UNASSIGNED = "Unassigned"


class Page(NamedTuple):
    """Part of a report that starts on a new sheet."""

    heading: str
    tables: dict[str, Listing]  # by their own headings


class Lists(Generic[D]):
    """`allocations` always come in order of time, with those on no place among them."""

    def __init__(self, word: str) -> None:
        self.word = word  # tells its parts of a report from those of another kind

    def plan_rows(
        self, plan: Assignment, column: str, allocations: Sequence[Allocation]
    ) -> Listing:
        """The plan as programs read it, and as it loads back: the id, then the place."""
        rows = ((a.flight, a.place, Time(a.start), Time(a.end)) for a in allocations)
        return [("id", column, "from", "to"), *rows]

    def rows(self, plan: Assignment, allocations: Iterable[Allocation]) -> Listing:
        """As people work from it."""
        rows = ((a.flight, a.place or UNASSIGNED, Time(a.start), Time(a.end)) for a in allocations)
        return [("Flight", "Place", "From", "To"), *rows]

    def unassigned_rows(self, plan: Assignment, allocations: Iterable[Allocation]) -> Listing:
        return self.rows(plan, allocations)

    def facts(self, plan: Assignment, allocations: Sequence[Allocation]) -> dict[str, str]:
        """What an export told of one demand, by heading, so that the next can say what changed."""
        period = plan.scenario.period(allocations[0].start, allocations[-1].end)
        return {"Place": allocations[0].place or UNASSIGNED, "Times": period}

    def sheets(self, plan: Assignment, allocations: Sequence[Allocation]) -> dict[str, Listing]:
        """Of its own workbook."""
        return {"By time": self.rows(plan, allocations)}

    def guest_sheets(
        self, plan: Assignment, allocations: Sequence[Allocation]
    ) -> dict[str, Listing]:
        """Of the workbook of another kind's plan."""
        return {f"{self.word} by time": self.rows(plan, allocations)}

    def notes(self, scenario: Scenario) -> list[str]:
        """What a reader of any plan of this scenario should know."""
        return []

    def pages(
        self, plan: Assignment, allocations: Sequence[Allocation], shift_at: Callable[[int], str]
    ) -> dict[str, list[Page]]:
        """The parts of the report that follow its charts, by the name that a reader ticks."""
        return self._by_shift(f"{self.word} by time", plan, allocations, shift_at)

    def _by_shift(
        self,
        heading: str,
        plan: Assignment,
        allocations: Sequence[Allocation],
        shift_at: Callable[[int], str],
    ) -> dict[str, list[Page]]:
        shifts = groupby(allocations, lambda allocation: shift_at(allocation.start))
        return {
            heading: [Page(heading, {shift: self.rows(plan, within) for shift, within in shifts})]
        }
