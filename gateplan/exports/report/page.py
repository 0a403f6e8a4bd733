"""What the report says, in the order in which the ramp needs it. `plan.html` lays it out."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from gateplan.checking.plan import Plan
from gateplan.exports import listings
from gateplan.exports.edition import Edition
from gateplan.exports.html import render
from gateplan.exports.report import cutting, drawing
from gateplan.model.listing import Listing

_HEADLINES = (
    "unassigned",
    "unserved",
    "bridge_passenger_share",
    "bridges",
    "buses",
    "tows",
    "peak",
)

Tables = dict[str, list[list[str]]]  # by heading


class Part(NamedTuple):
    """What the reader can choose to print."""

    name: str
    layout: Literal["summary", "charts", "lists", "figures"]
    content: object


def write_report(plans: Sequence[Plan], title: str, edition: Edition) -> bytes:
    """The reader chooses the paper and the parts at the top of the page, and then prints it."""
    first, *others = (Section(plan, edition) for plan in plans)
    parts = list(first.parts())
    if plans[0].is_moot:
        parts = [part for part in parts if part.layout == "figures"]
    for view in plans[0].views.values():
        parts += Section(view, edition).lists()
    for section in others:
        parts += [Part(f"{section.word} summary", "summary", section), *section.parts()]
    return render(
        "plan.html", title=title, edition=edition, first=first, parts=parts, papers=drawing.PAPERS
    )


class Section:
    """What the report says of one plan."""

    def __init__(self, plan: Plan, edition: Edition) -> None:
        self.plan, self.news, self._shifts = plan, edition.news(plan), edition.shifts
        self._scenario, self._kind, self._kpis = (
            plan.scenario,
            plan.resource,
            listings.known_kpis(plan),
        )
        self.heading, self.key = self._kind.looks.heading, self._kind.looks.key
        self.word, self.notes = self._kind.lists.word, self._kind.lists.notes(plan.scenario)

    def parts(self) -> Iterator[Part]:
        if self.charts:
            yield Part(f"{self.word} charts", "charts", self)
        yield from self.lists()
        yield Part(f"{self.word} figures" if self._kind.rank else "Figures", "figures", self)

    def lists(self) -> Iterator[Part]:
        allocations = listings.in_working_order(self.plan)
        for name, pages in self._kind.lists.pages(self.plan, allocations, self._shift).items():
            worded = [(page.heading, self._as_text(page.tables)) for page in pages]
            if filled := [(heading, tables) for heading, tables in worded if tables]:
                yield Part(name, "lists", filled)

    @property
    def headlines(self) -> dict[str, str]:
        word = self._kind.demand_word(self._scenario).capitalize()
        kpis = (self._kpis[name] for name in _HEADLINES if name in self._kpis)
        return {f"{word}s": f"{len(self.plan.places):,}"} | {kpi.label: str(kpi) for kpi in kpis}

    @property
    def first_tables(self) -> Tables:
        tables = {
            "": self.news.rows(),
            "Moved by the last repair": listings.worded(listings.change_rows(self.plan)),
            "Unassigned": listings.unassigned_rows(self.plan),
            "Closures": listings.closure_rows(self.plan),
        }
        return self._as_text(tables)

    @property
    def last_tables(self) -> Tables:
        figures = ([kpi.label, str(kpi)] for kpi in self._kpis.values())
        tables: dict[str, Listing] = {
            "Key figures": [["Figure", "Value"], *figures],
            "Bent rules": listings.bend_rows(self.plan),
            "How it was planned": [row for row in listings.setting_rows(self.plan) if row[1]],
        }
        return self._as_text(tables)

    @cached_property
    def charts(self) -> list[tuple[str, str, list[tuple[str, drawing.Svg]]]]:
        """For each pier and size of paper, the drawings of its shifts."""
        scenario, kind = self._scenario, self._kind
        flights = list(cutting.flight_bars(self.plan, self.news.flights))
        closures, sheets = list(cutting.closure_bars(self.plan)), []
        for pier, places in kind.looks.piers(scenario, kind.places(scenario)):
            here = set(places)
            own, closed = ([b for b in bars if b.places[0] in here] for bars in (flights, closures))
            pieces = cutting.pieces(scenario.calendar, own, closed, self._shifts)
            for paper in drawing.PAPERS if pieces else ():
                drawings = [
                    (cutting.shift_title(scenario, piece.shift), chart.svg())
                    for piece in pieces
                    for chart in drawing.charts(places, piece, paper, stands=not kind.takes_blocks)
                ]
                sheets.append((pier, paper.name, drawings))
        return sheets

    @property
    def loads(self) -> Iterator[tuple[str, drawing.Svg]]:
        for load in (load for load in self._kind.loads(self._scenario) if load.times):
            ends = self._scenario.clock(load.times[0]), self._scenario.clock(load.times[-1])
            yield load.label, drawing.load_svg(load, ends, drawing.PAPERS[0])

    def _shift(self, time: int) -> str:
        shift = cutting.shift_at(self._scenario.calendar, time, self._shifts)
        return cutting.shift_title(self._scenario, shift)

    def _as_text(self, tables: Mapping[str, Listing]) -> Tables:
        """Without those that have no rows."""
        filled = {heading: rows for heading, rows in tables.items() if len(rows) > 1}
        return {heading: listings.as_text(rows, self._scenario) for heading, rows in filled.items()}
