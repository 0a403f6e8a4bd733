"""A plan's bars laid out on the numbered lanes of a Plotly chart."""

from dataclasses import dataclass

from gateplan.charts.bars import Bar, bars_of, groups
from gateplan.charts.style import literal
from gateplan.checking.plan import Plan
from gateplan.model.calendar import Span

_LONGEST_LABEL = 14  # characters that fit in the chart's margin


@dataclass(frozen=True)
class Box:
    """A rectangle: a time, and the lanes from this one down."""

    lane: int
    span: Span
    height: int = 1


class Lanes:
    """The unassigned come first, and then each group of places, or `only` one."""

    def __init__(self, plan: Plan, only: str = "") -> None:
        self.kind = plan.resource
        self.labels: list[str] = []
        self.headings: list[int] = []
        self.closures: dict[Box, str] = {}  # with the stand or counter
        self.bars: list[tuple[Bar, Box]] = []
        self.all_bars = bars_of(plan)
        # A counter's lane is too thin for a label.
        height = 2 if plan.resource.takes_blocks else 1
        self._add_unassigned([bar for bar in self.all_bars if not bar.place], height)
        lanes = self._add_places(plan, only)
        for bar in self.all_bars:
            if bar.place in lanes:
                self.bars.append((bar, Box(lanes[bar.place], bar.span, bar.height)))

    def _add_heading(self, text: str) -> None:
        self.headings.append(len(self.labels))
        self.labels.append(f"<b>{_short(text)}</b>")

    def _add_unassigned(self, bars: list[Bar], height: int) -> None:
        """On as few lanes as hold them without overlap."""
        if bars:
            self._add_heading("Unassigned")
        free_from: list[int] = []
        for bar in bars:
            free = (row for row, time in enumerate(free_from) if time <= bar.span[0])
            row = next(free, len(free_from))
            free_from[row : row + 1] = [bar.free_at]
            self.bars.append((bar, Box(len(self.labels) + row * height, bar.span, height)))
        self.labels += [" "] * (len(free_from) * height)

    def _add_places(self, plan: Plan, only: str) -> dict[str, int]:
        lanes = {}
        for title, names in groups(plan):
            if only not in ("", title):
                continue
            self._add_heading(title)
            for name in names:
                lanes[name] = len(self.labels)
                self.labels.append(_short(name))
        for name, closure in plan.resource.closures(plan.scenario):
            if name in lanes:
                self.closures[Box(lanes[name], (closure.start, closure.end))] = name
        return lanes


def _short(name: str) -> str:
    return literal(name if len(name) <= _LONGEST_LABEL else f"{name[: _LONGEST_LABEL - 1]}…")
