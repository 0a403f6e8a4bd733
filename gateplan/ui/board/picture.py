"""A plan as the board draws it. The shapes are declared in web/types.d.ts."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from gateplan.charts import style
from gateplan.charts.bars import Bar, bars_of, coloured_traits, colourings, groupings
from gateplan.model.checker import PLACE_WORD, find_violations
from gateplan.model.counters.demand import flights_served
from gateplan.model.gates.stays import PARTS
from gateplan.model.plan import Plan
from gateplan.model.scenario import DAY, CheckIn, Scenario, Span, Stand, overlap

Json = dict[str, Any]

TIGHT_GAP = 10  # minutes to spare beyond the buffer, which an everyday delay uses up
_HOUR = 60


def picture(plan: Plan) -> Json:
    scenario, bars = plan.scenario, bars_of(plan)
    start = min((bar.span[0] for bar in bars), default=0) // _HOUR * _HOUR
    end = (max((bar.free_at for bar in bars), default=0) // _HOUR + 1) * _HOUR
    legends = {name: coloured_traits(bars, name) for name in colourings(scenario, plan.kind)}
    marked = _marked(plan, bars)
    return {
        "kind": plan.kind,
        "placeWord": PLACE_WORD[plan.kind],
        "start": start,
        "end": end,
        "days": [
            {"start": midnight, "label": _day_label(scenario, midnight)}
            for midnight in range(start // DAY * DAY, end, DAY)
        ],
        "places": list(_places(plan, (start, end))),
        "groupings": [
            {"name": name, "groups": own} for name, own in groupings(scenario, plan.kind).items()
        ],
        "colourings": [{"name": name, "traits": traits} for name, traits in legends.items()],
        "palette": [fill for fill, _ in (*style.PALETTE, style.OTHER)],
        "bars": [_bar(plan, bar, legends, marked) for bar in bars],
    }


def key_of(bar: Bar) -> str:
    """The same wherever the bar is moved. A split leaves it with the first piece."""
    return f"{bar.parts[0]} {bar.flight}"


def _bar(plan: Plan, bar: Bar, legends: dict[str, list[str]], marked: dict[str, set[str]]) -> Json:
    own, key = bar.record, key_of(bar)
    if isinstance(own, CheckIn):
        served = flights_served(plan.scenario, own)
        aliases = [name for turn in served for name in (turn.id, turn.flight_out)]
    else:
        aliases = [own.flight_in, own.flight_out, own.registration]
    traits = ((bar.trait(name), legend) for name, legend in legends.items())
    later_stands = plan.stands(bar.flight)[PARTS.index(bar.parts[-1]) + 1 :]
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
        "towedTo": later_stands[0] if later_stands else "",
    }


def _marked(plan: Plan, bars: list[Bar]) -> dict[str, set[str]]:
    """The keys of the bars that have each mark."""
    moved = {change.id for change in plan.changes or ()}
    given = plan.scenario, plan.kind, plan.places, plan.tows
    breaches = find_violations(*given) if plan.breaches else []
    breaching = {flight for breach in breaches for flight in breach.ids}
    return {
        "breach": {key_of(bar) for bar in bars if bar.flight in breaching},
        "pinned": {key_of(bar) for bar in bars if bar.pinned},
        "moved": {key_of(bar) for bar in bars if bar.flight in moved},
        "tight": set(map(key_of, _hard_behind_another(bars))) if plan.kind == "gates" else set(),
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
    scenario, closures = plan.scenario, defaultdict(list)
    for closure in scenario.closures:
        if overlap((closure.start, closure.end), period):
            place = closure.stand if plan.kind == "gates" else closure.counter
            closed = {"start": closure.start, "end": closure.end, "reason": closure.reason}
            closures[place].append(closed)
    if plan.kind == "gates":
        rows = [(s.name, bool(s.bridge), s.max_size, _about(s)) for s in scenario.stands]
    else:
        rows = [(c.name, False, "", f"Counter {c.name}") for c in scenario.counters]
    for name, bridge, size, about in rows:
        yield {
            "name": name,
            "bridge": bridge,
            "size": size,
            "about": about,
            "closures": closures[name],
        }


def _about(stand: Stand) -> str:
    facts = (
        f"Stand {stand.name}",
        {True: "bridge", False: "remote", None: ""}[stand.bridge],
        stand.max_size and f"up to size {stand.max_size}",
        stand.terminal and f"terminal {stand.terminal}",
        "parking only" if stand.parking_only else "",
        *stand.groups,
    )
    return ", ".join(filter(None, facts))


def _day_label(scenario: Scenario, midnight: int) -> str:
    if scenario.day is None:
        return f"Day {midnight // DAY + 1}" if midnight >= 0 else "Day before"
    moment = scenario.moment(midnight)
    return f"{moment:%a} {moment.day} {moment:%b}"
