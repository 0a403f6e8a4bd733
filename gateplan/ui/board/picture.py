"""A plan as the board draws it. The shapes are declared in web/types.d.ts."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from datetime import timedelta
from itertools import pairwise
from typing import Any

from gateplan.charts import style
from gateplan.charts.apron import plots
from gateplan.charts.bars import Bar, bars_of, closures, coloured_traits, colourings, extent
from gateplan.checking.plan import Plan, View
from gateplan.exports.listings import bends_in
from gateplan.model.aircraft import SPAN_LIMITS
from gateplan.model.allocation import Demand
from gateplan.model.calendar import DAY, Span
from gateplan.model.legs import scheduled_times
from gateplan.model.scenario import Scenario, Turn
from gateplan.resources.stands.rules import blocking

Json = dict[str, Any]

TIGHT_GAP = 10  # minutes to spare beyond the buffer, which an everyday delay uses up
_HOUR = 60


def picture(plan: Plan, flagged: Mapping[str, Collection[str]] | None = None) -> Json:
    """`flagged` has the flights with further marks, or with others than the plan would give."""
    scenario, kind, bars = plan.scenario, plan.resource, bars_of(plan)
    calendar = scenario.calendar
    first, last = extent(plan)
    start, end = first // _HOUR * _HOUR, (last // _HOUR + 1) * _HOUR
    legends = {name: coloured_traits(bars, name) for name in colourings(plan)}
    groupings = kind.looks.groupings(scenario, kind.places(scenario))
    marked = _marked(plan, bars) | {
        mark: {key_of(bar) for bar in bars if bar.flight in flights}
        for mark, flights in (flagged or {}).items()
    }
    return {
        "kind": plan.kind,
        "takesBlocks": kind.takes_blocks,
        "placeWord": kind.place_word,
        "bufferWord": kind.looks.buffer,
        "credit": scenario.settings.map_credit,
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
    marks = [mark for mark, keys in marked.items() if key in keys]
    if "overdue" not in marks and (state := _state(plan, bar)):
        marks.insert(0, state)
    traits = ((bar.traits[name], legend) for name, legend in legends.items())
    return {
        "key": key,
        "flight": bar.flight,
        "parts": bar.parts,
        "label": bar.label,
        "words": plan.resource.looks.words(plan.scenario, bar.record),
        "wingspan": _wingspan(bar.record),
        "place": bar.place,
        "start": bar.span[0],
        "end": bar.span[1],
        "freeAt": bar.free_at,
        "height": bar.height,
        "colours": [legend.index(trait) if trait in legend else -1 for trait, legend in traits],
        "aliases": [alias for alias in aliases if alias not in ("", bar.flight)],
        "marks": marks,
        "towedTo": bar.towed[1],
        "due": None if isinstance(plan, View) else _due(bar),
    }


def _wingspan(demand: Demand) -> float:
    if not isinstance(demand, Turn):
        return 0
    return demand.wingspan or SPAN_LIMITS[demand.size or "C"] - 1


def _state(plan: Plan, bar: Bar) -> str:
    """How far an aircraft has come on a live day. One that is only scheduled has no mark."""
    turn, scenario = bar.record, plan.scenario
    if not (scenario.settings.live and isinstance(turn, Turn)):
        return ""
    has_come = plan.resource.has_begun(
        scenario, plan.resource.part(scenario, turn, bar.place, bar.parts), scenario.as_of
    )
    is_over = has_come and scenario.as_of is not None and bar.span[1] <= scenario.as_of
    if is_over or (turn.actual_departure is not None and not isinstance(plan, View)):
        return "gone"
    is_estimated = (turn.estimated_arrival, turn.estimated_departure) != (None, None)
    return "in" if has_come else "estimated" if is_estimated else ""


def _due(bar: Bar) -> Span | None:
    """Its scheduled times, if it goes by others."""
    if not isinstance(bar.record, Turn):
        return None
    due, leaves = scheduled_times(bar.record)
    start = due if "arrival" in bar.parts else bar.span[0]
    span = start, max(start, leaves if "departure" in bar.parts else bar.span[1])
    return None if span == bar.span else span


def _marked(plan: Plan, bars: list[Bar]) -> dict[str, set[str]]:
    """The keys of the bars that have each mark."""
    moved = {change.id for change in plan.changes or () if change.kind not in plan.views}
    breaching = {flight for breach in plan.own_breaches for flight in breach.ids}
    bent = {
        (bend.stay.turn.id, bend.stay.parts)
        for bend in bends_in(plan)
        if bend.rule.kind not in plan.views
    }
    return {
        "bent": {key_of(bar) for bar in bars if (bar.flight, bar.parts) in bent},
        "breach": {key_of(bar) for bar in bars if bar.flight in breaching},
        "pinned": {key_of(bar) for bar in bars if bar.pinned},
        "moved": {key_of(bar) for bar in bars if bar.flight in moved},
        "tight": set()
        if plan.resource.takes_blocks or plan.resource.takes_several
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
    where = plots(plan.scenario) if plan.kind == "gates" else {}
    for name in plan.resource.places(plan.scenario):
        label, linked = plan.resource.looks.place(plan.scenario, name), _blockers(plan, name)
        plot = where.get(name) and [round(number, 1) for number in where[name]]
        yield {
            "name": name,
            **label._asdict(),
            "closures": closed[name],
            "plot": plot,
            "blockers": linked,
        }


def _blockers(plan: Plan, place: str) -> list[str]:
    stands = plan.scenario.stand
    linked = plan.resource.linked(plan.scenario, place) if plan.kind == "gates" else ()
    return [other for other in linked if blocking(stands[place], stands[other])]


def _day_label(scenario: Scenario, day: int) -> str:
    if scenario.day is None:
        return f"Day {day + 1}" if day >= 0 else "Day before"
    date = scenario.day + timedelta(day)
    return f"{date:%a} {date.day} {date:%b}"
