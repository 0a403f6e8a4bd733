"""A plan as the board draws it. The shapes are declared in web/types.d.ts."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import timedelta
from itertools import pairwise
from typing import Any

from gateplan.charts import style
from gateplan.charts.bars import Bar, bars_of, closures, coloured_traits, colourings, extent
from gateplan.checking.plan import Plan
from gateplan.model.calendar import DAY, Span
from gateplan.model.scenario import Scenario

Json = dict[str, Any]

TIGHT_GAP = 10  # minutes to spare beyond the buffer, which an everyday delay uses up
_HOUR = 60


def picture(plan: Plan) -> Json:
    scenario, calendar, kind, bars = (
        plan.scenario,
        plan.scenario.calendar,
        plan.resource,
        bars_of(plan),
    )
    first, last = extent(plan)
    start, end = first // _HOUR * _HOUR, (last // _HOUR + 1) * _HOUR
    legends = {name: coloured_traits(bars, name) for name in colourings(plan)}
    marked, groupings = _marked(plan, bars), kind.looks.groupings(scenario, kind.places(scenario))
    return {
        "kind": plan.kind,
        "takesBlocks": kind.takes_blocks,
        "placeWord": kind.place_word,
        "start": start,
        "end": end,
        "days": [
            {"start": calendar.midnight(day), "label": _day_label(scenario, day)}
            for day in range(calendar.day_of(start), calendar.day_of(end - 1) + 1)
        ],
        "clockChanges": list(calendar.changes((0, end + DAY))),
        "places": list(_places(plan, (start, end))),
        "groupings": [{"name": name, "groups": groups} for name, groups in groupings.items()],
        "colourings": [{"name": name, "traits": traits} for name, traits in legends.items()],
        "palette": [fill for fill, _ in (*style.PALETTE, style.OTHER)],
        "bars": [_bar(plan, bar, legends, marked) for bar in bars],
    }


def key_of(bar: Bar) -> str:
    """The same wherever the bar is moved. A split leaves it with the first piece."""
    return f"{bar.parts[0]} {bar.flight}"


def _bar(plan: Plan, bar: Bar, legends: dict[str, list[str]], marked: dict[str, set[str]]) -> Json:
    key, aliases = key_of(bar), plan.resource.looks.aliases(plan.scenario, bar.record)
    traits = ((bar.traits[name], legend) for name, legend in legends.items())
    return {
        "key": key,
        "flight": bar.flight,
        "parts": bar.parts,
        "label": bar.label,
        "place": bar.place,
        "start": bar.span[0],
        "end": bar.span[1],
        "freeAt": bar.free_at,
        "height": bar.height,
        "colours": [legend.index(trait) if trait in legend else -1 for trait, legend in traits],
        "aliases": [alias for alias in aliases if alias not in ("", bar.flight)],
        "marks": [mark for mark, keys in marked.items() if key in keys],
        "towedTo": bar.towed[1],
    }


def _marked(plan: Plan, bars: list[Bar]) -> dict[str, set[str]]:
    """The keys of the bars that have each mark."""
    moved = {change.id for change in plan.changes or ()}
    breaching = {flight for breach in plan.breaches for flight in breach.ids}
    return {
        "breach": {key_of(bar) for bar in bars if bar.flight in breaching},
        "pinned": {key_of(bar) for bar in bars if bar.pinned},
        "moved": {key_of(bar) for bar in bars if bar.flight in moved},
        "tight": set()
        if plan.resource.takes_blocks
        else set(map(key_of, _hard_behind_another(bars))),
    }


def _hard_behind_another(bars: list[Bar]) -> Iterator[Bar]:
    on_stand = defaultdict(list)
    for bar in bars:
        if bar.place:
            on_stand[bar.place].append(bar)
    for own in on_stand.values():
        for before, bar in pairwise(own):
            if before.flight != bar.flight and bar.span[0] - before.free_at < TIGHT_GAP:
                yield bar


def _places(plan: Plan, period: Span) -> Iterator[Json]:
    closed = defaultdict(list)
    for place, closure in closures(plan, period):
        closed[place].append({"start": closure.start, "end": closure.end, "reason": closure.reason})
    for name in plan.resource.places(plan.scenario):
        label = plan.resource.looks.place(plan.scenario, name)
        yield {"name": name, **label._asdict(), "closures": closed[name]}


def _day_label(scenario: Scenario, day: int) -> str:
    if scenario.day is None:
        return f"Day {day + 1}" if day >= 0 else "Day before"
    date = scenario.day + timedelta(day)
    return f"{date:%a} {date.day} {date:%b}"
