"""Small random plans with every rule on, and the checker's word on a move."""

from dataclasses import replace
from random import Random

from gateplan.checking.checker import find_violations, pin_conflicts
from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Origin, Plan
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import CheckIn, Scenario, Settings, Stand
from gateplan.model.stays import PARTS, split_stands, tow_times
from gateplan.planning.adjusting import adopted
from gateplan.resources.registry import KINDS
from tests.helpers import small_day, small_hall


def towed_plan(seed):
    rng, day = Random(seed), small_day(seed)
    towing = {"tow_after": 30, "tow_arrival": 10, "tow_departure": 10}
    rules = (
        Rule(rng.choice(["only", "never"]), airline="X", stands="1 4", leg="departure"),
        Rule("prefer", airline="Y", stands="2", value="3"),
        Rule("buffer", size="E", value="20"),
    )
    settings = replace(day.settings, **towing, max_tows=rng.choice([None, None, 2]))
    stands = (*day.stands, Stand("4", False, distance=90))
    ruled = replace(day, settings=settings, rules=rules, stands=stands, distances={})
    return _filled(day if pin_conflicts(ruled, "gates") else ruled, "gates", rng)


def hall_plan(seed):
    rng, hall = Random(seed), small_hall(seed)
    pool = (CheckIn("P1", 60, 90, 1, "Z", group="P"), CheckIn("P2", 90, 150, 2, "Z", group="P"))
    return _filled(replace(hall, checkins=(*hall.checkins, *pool)), "counters", rng)


def _filled(scenario, kind, rng):
    """Moves at random, of which those are kept that the checker allows."""
    plan, places = adopted(scenario, kind, {})[0], KINDS[kind].places(scenario)
    for _ in range(30):
        flight = rng.choice(KINDS[kind].demands(scenario)).id
        move = Spot(flight, rng.choice(places), rng.choice(pieces(plan, flight)))
        if is_legal(plan, [move]):
            places_after, tows = after(plan, [move])
            plan = replace(plan, places=places_after, tows=tows)
    return plan


def pieces(plan, flight):
    if plan.kind == "gates" and tow_times(plan.scenario, plan.scenario.turn[flight]):
        return [PARTS[first:end] for first in range(3) for end in range(first + 1, 4)]
    return [PARTS]


def stays(plan):
    """With one for each unassigned flight."""
    if plan.kind == "counters":
        return [Spot(*item) for item in plan.places.items()]
    placed = [Spot(stay.turn.id, stay.stand, stay.parts) for stay in plan.stays]
    return placed + [Spot(flight, "") for flight in plan.unassigned]


def after(plan, moves):
    stands = {flight: list(plan.stands(flight)) for flight in plan.places}
    for flight, place, parts in moves:
        for part in parts:
            stands[flight][PARTS.index(part)] = place
    return split_stands(stands)


def is_legal(plan, moves):
    return not find_violations(plan.scenario, plan.kind, *after(plan, moves))


def made(turns, stands, places, tows=None, rules=(), **settings):
    """A gate plan written out by hand, with no buffer."""
    stands = tuple(Stand(stand) if isinstance(stand, str) else stand for stand in stands)
    scenario = Scenario(tuple(turns), stands, rules=rules, settings=Settings(buffer=0, **settings))
    return Plan(scenario, "gates", places, Origin("auto", ("utility",)), tows=tows or {})
