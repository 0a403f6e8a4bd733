"""What any Gantt chart shows of a plan: the board, Plotly and the printed report draw these."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from natsort import natsorted

from gateplan.charts.style import PALETTE
from gateplan.checking.plan import Plan
from gateplan.model.allocation import Allocation, Demand, Parts
from gateplan.model.calendar import Span
from gateplan.model.scenario import Closure, overlap
from gateplan.model.stays import PARTS
from gateplan.resources.looks import Group

NOT_GIVEN = "Not given"


@dataclass(frozen=True)
class Bar:
    record: Demand
    label: str
    place: str  # its stand or first counter; "" is unassigned
    span: Span
    free_at: int  # the end of its buffer
    parts: Parts
    height: int  # in rows
    pinned: bool
    towed: tuple[str, str]  # from and to which place, or ""
    traits: dict[str, str]  # what decides its colour, for each colouring

    @property
    def flight(self) -> str:
        return self.record.id


def bars_of(plan: Plan) -> list[Bar]:
    """In order of time, with one for each unassigned flight too."""
    return sorted((_bar(plan, one) for one in plan.allocations), key=lambda bar: bar.span)


def _bar(plan: Plan, one: Allocation) -> Bar:
    kind, demand = plan.resource, one.demand
    pins = dict(zip(PARTS, kind.pins(plan.scenario, demand), strict=True))
    return Bar(
        demand,
        kind.looks.name(plan.scenario, demand),
        one.place,
        one.span,
        one.free_at,
        one.parts,
        one.width,
        pinned=demand.id in plan.pins or any(pins[part] for part in one.parts),
        towed=plan.towed_between(one),
        traits={name: trait(demand) or NOT_GIVEN for name, trait in kind.looks.colourings.items()},
    )


def extent(plan: Plan) -> Span:
    """From its first start to the end of its last buffer."""
    start = min((one.start for one in plan.allocations), default=0)
    return start, max((one.free_at for one in plan.allocations), default=0)


def closures(plan: Plan, period: Span) -> list[tuple[str, Closure]]:
    """Those of the plan's places that fall within the period, the earliest first."""
    closed = plan.resource.closures(plan.scenario)
    within = ((place, c) for place, c in closed if overlap((c.start, c.end), period))
    return sorted(within, key=lambda pair: pair[1].start)


def colourings(plan: Plan) -> list[str]:
    """Those that the schedule has the data for."""
    demands, ways = plan.resource.demands(plan.scenario), plan.resource.looks.colourings
    return [name for name, trait in ways.items() if any(map(trait, demands))] or ["airline"]


def coloured_traits(bars: Iterable[Bar], colour_by: str) -> list[str]:
    """The commonest, which get a colour each in this order. The rest share grey."""
    flights = {bar.flight: bar.traits[colour_by] for bar in bars}
    counts = Counter(sorted(flights.values()))
    return natsorted(trait for trait, _ in counts.most_common(len(PALETTE)))


def groups(plan: Plan) -> list[Group]:
    return plan.resource.looks.groups(plan.scenario, plan.resource.places(plan.scenario))
