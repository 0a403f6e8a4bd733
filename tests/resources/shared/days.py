"""Small days with gates and belts, and their answers by brute force."""

from dataclasses import replace
from itertools import product
from random import Random

from gateplan.checking.checker import pin_conflicts
from gateplan.checking.uses import resource_breaches, resource_pin_conflicts
from gateplan.model.delays import Delays
from gateplan.model.objective import in_priority
from gateplan.model.resources import Resource, Timing
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Closure, Scenario, Settings, Stand, Transfer, Turn
from gateplan.resources.registry import KINDS, OBJECTIVES
from gateplan.resources.shared.needs import leg_stands
from tests.helpers import gate_plans

PIER = (Stand("1", True), Stand("2", True), Stand("R", False))
GATES = (Resource("G1", "boarding", "1"), Resource("G2", "boarding", "2"))
BUS, BELTS = Resource("Bus", "boarding", "R"), (Resource("X", "belt"), Resource("Y", "belt"))


def small_terminal(seed):
    rng = Random(seed)
    pick = rng.choice

    def rarely(value, otherwise=None):
        return value if rng.random() < 0.2 else otherwise

    turns = [
        Turn(
            f"T{n}", (arrival := 10 * rng.randrange(7)), arrival + pick([20, 40, 60]),
            airline=pick("XY"), arrival_type=pick(["", "D", "I"]), departure_type=pick("DI"),
            terminal=rarely("N", ""), passengers_in=pick([0, 50, 70, 90]), passengers_out=pick([40, 80]),
            assumed=rarely("departure", ""), stand=pick("12R"),
            resources_in=rarely((("belt", "b0"),)),
            resources_out=rarely((("pinned_boarding", "g0"),)) if n == 1 else None,
        )
        for n in range(4)
    ]  # fmt: skip
    turns[0] = replace(turns[0], departure=turns[0].arrival + 90)
    resources = [
        Resource(
            f"{kind[0] if kind == 'belt' else 'g'}{n}", kind,
            pick(["", "1 2", "not 1", "R", "1"] if kind == "boarding" else ["", "", "", "not R"]),
            rarely("S", ""), rarely(("D",), ()), (), pick([None, 2, 3]), pick([None, None, 0, 20]),
        )
        for kind in ("boarding", "belt")
        for n in range(2)
    ]  # fmt: skip
    if seed % 3 == 0:  # two belts that are one pool
        resources[2:] = [Resource(name, "belt", capacity=2) for name in ("b0", "b1")]
    rules = [
        Rule("only", kind="belt", resources="b0", airline="X", penalty=pick([None, 3])),
        Rule("never", kind="boarding", resources="g1", airline="Y", penalty=pick([None, 2.5])),
        Rule("never", stands="2", airline="X", penalty=4),
        Rule("opens", value=pick(["no", "20"]), kind="boarding", airline="X"),
        Rule("closes", value="70", kind="belt", airline="Y"),
    ]
    stands = tuple(replace(stand, distance=pick([10, 40, 90])) for stand in PIER)
    day = Scenario(
        tuple(turns),
        rarely((), stands),
        rarely((Closure(30, 60, resource="b1", kind="belt"),), ()),
        transfers=(Transfer("T2", "T3", 9),),
        settings=Settings(0, tow_after=rarely(90), tow_arrival=20, tow_departure=30),
        rules=tuple(rule for rule in rules if rng.random() < 0.4),
        resources=tuple(resources),
        kinds=rarely((Timing("boarding", "departure", 30, -5),), ()),
    )
    is_contradictory = pin_conflicts(day, "gates") or list(resource_pin_conflicts(day))
    return small_terminal(seed + 1000) if is_contradictory else day


def rank(day, objectives, places, tows, uses):
    """The smaller, the better."""
    named = objectives.split(",")
    levels = in_priority(day, named, KINDS["gates"].implied(day, named))
    return [
        sum(not place for place in places.values()) * bool(day.stands)
        if name == "unassigned"
        else OBJECTIVES[name].value(day, places, Delays(), tows, uses)
        * (-1 if OBJECTIVES[name].maximise else 1)
        for name in levels
    ]


def best(day, objectives):
    """Given the stands, the kinds do not bear on each other. So each is searched by itself."""
    ranks, known = [], {}
    plans = gate_plans(day)
    most = max(sum(map(bool, places.values())) for places, _ in plans)
    for places, tows in (own for own in plans if sum(map(bool, own[0].values())) == most):
        uses = {}
        for kind, names in day.resource.items():
            stands = leg_stands(day, kind, places, tows)
            if (key := (kind, *stands.items())) not in known:
                ways = (
                    {kind: dict(zip(stands, choice, strict=True))}
                    for choice in product(["", *names], repeat=len(stands))
                )
                legal = (
                    way
                    for way in ways
                    if not any(b.kind == kind for b in resource_breaches(day, places, tows, way))
                )
                known[key] = min(legal, key=lambda way: rank(day, objectives, places, tows, way))
            uses |= known[key]
        ranks.append(rank(day, objectives, places, tows, uses))
    return min(ranks)
