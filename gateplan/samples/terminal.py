"""A synthetic terminal with shared, swing and bus gates, belts, and rules that bend."""

from dataclasses import replace
from datetime import date

from gateplan.model.resources import Resource
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Settings, Stand
from gateplan.samples.synthetic import synthetic_day

_RULES = (
    Rule("opens", "Wide-bodies board early", "60", size="E F", kind="boarding"),
    Rule("closes", "Wide-bodies unload longer", "55", size="E F", kind="belt"),
    Rule(
        "only", "Wide-bodies on a long belt", size="E F", kind="belt", resources="long", penalty=10
    ),
    Rule(
        "only", "XA stays on pier A", stands="pier-A apron", airline="XA", size="not E F", penalty=2
    ),
    Rule(
        "curfew",
        "Quiet night by the village",
        stands="R1 R2",
        since="23:00",
        until="06:00",
        penalty=10,
    ),
)


def terminal_day(turns: int = 110, seed: int = 1, halls: int = 1) -> Scenario:
    """Each further hall repeats the terminal, with its number before every name."""
    day = synthetic_day(turns, seed, date(2027, 6, 18))
    marks = [""] if halls == 1 else [str(hall + 1) for hall in range(halls)]
    return Scenario(
        tuple(replace(turn, handler="", counters=None) for turn in day.turns),
        tuple(stand for mark in marks for stand in _stands(mark)),
        settings=Settings(buffer=10),
        day=day.day,
        rules=_RULES,
        resources=tuple(resource for mark in marks for resource in _resources(mark)),
    )


def _stands(mark: str) -> list[Stand]:
    piers = ("A", 6, "C", "pier-A"), ("B", 5, "E", "pier-B"), ("R", 9, "F", "apron")
    return [
        Stand(f"{mark}{pier}{n}", pier != "R", max_size=size, distance=walk, groups=(group,))
        for pier, count, size, group in piers
        for n in range(1, count + 1)
        for walk in [900 if pier == "R" else 100 + 70 * n]
    ]


def _resources(mark: str) -> list[Resource]:
    def gate(number: int, stands: str, type: str = "", at_once: int | None = None) -> Resource:
        served = " ".join(name if name == "apron" else mark + name for name in stands.split())
        types, changeover = ((type,), None) if type else ((), 20)
        return Resource(f"{mark}G{number}", "boarding", served, "", types, (), at_once, changeover)

    gates = [
        gate(1, "A1", "D"), gate(2, "A2", "D"), gate(3, "A3 A4", "D"), gate(4, "A5 A6", at_once=2),
        gate(5, "B1"), gate(6, "B2", "I"), gate(7, "B3", "I"), gate(8, "B4 B5", "I", 2),
        gate(9, "apron", "D", 2), gate(10, "apron", "I", 2), gate(11, "apron", at_once=2),
    ]  # fmt: skip
    return gates + [
        Resource(f"{mark}{n}", "belt", groups=("long",) if n > 3 else (), capacity=2)
        for n in range(1, 6)
    ]
