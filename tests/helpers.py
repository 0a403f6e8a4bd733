"""Small random scenarios with every rule on, and their answers by brute force."""

import time
from dataclasses import replace
from itertools import product
from random import Random

import psutil

from gateplan.checking import checker
from gateplan.files.formats.sheet import Upload
from gateplan.files.formats.sources import one_file, open_sheets
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.overrides import chosen_layouts
from gateplan.files.readers.plans import read_plan
from gateplan.files.readers.scenario import read_scenario
from gateplan.model.delays import Delays
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import (
    CheckIn,
    Closure,
    Counter,
    Preference,
    Scenario,
    Settings,
    Stand,
    Transfer,
    Turn,
)
from gateplan.model.stays import (
    NO_TOWS,
    is_pinned,
    split_stands,
    stays_of,
    tow_count,
    tow_times,
)
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from gateplan.resources.registry import KINDS, OBJECTIVES, kind_with
from gateplan.resources.stands.rules import stay_clash, stay_misfit
from solvers.runtime.search import Limits


def until(condition):
    for _ in range(1200):
        if result := condition():
            return result
        time.sleep(0.05)
    raise TimeoutError


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def run(request):
    """Solve in this process, which spares each test the start of a child."""
    task = Task(request)
    return task.plan(task.method.run(task.problem, task.limits))


def plan(scenario, objectives, method="auto", seconds=60, **limits):
    names = tuple(objectives.split(","))
    return run(Request(scenario, kind_with(names[0]), names, method, Limits(seconds, **limits)))


def read(files, sheets=None, columns=None, **options):
    """`files` is a flights table, or a mapping from file name to text or bytes."""
    files = files if isinstance(files, dict) else {"flights.csv": files}
    uploads = [Upload(name, c.encode() if isinstance(c, str) else c) for name, c in files.items()]
    opened = open_sheets(uploads, ImportOptions(**options))
    return read_scenario(
        opened, chosen_layouts(opened, sheets or {}, columns or {}), ImportOptions(**options)
    )


def rank(scenario, objectives, places, tows=NO_TOWS):
    """The smaller, the better."""
    aims = [OBJECTIVES[name] for name in objectives.split(",")]
    values = [
        round(a.value(scenario, places, Delays(), tows), 6) * (-1 if a.maximise else 1)
        for a in aims
    ]
    left_out = [sum(not place for place in places.values())]
    return left_out + values if scenario.settings.overflow_first else values + left_out


def brute_force(scenario, objectives):
    kind = kind_with(objectives.split(",")[0])
    if kind == "gates":
        return min(rank(scenario, objectives, *found) for found in gate_plans(scenario))
    ids = [flight.id for flight in KINDS[kind].demands(scenario)]
    options = ["", *KINDS[kind].places(scenario)]
    plans = (dict(zip(ids, choice, strict=True)) for choice in product(options, repeat=len(ids)))
    valid = (places for places in plans if not checker.find_violations(scenario, kind, places))
    return min(rank(scenario, objectives, places) for places in valid)


def gate_plans(scenario):
    """The places and tows of every valid plan, by the checker's own rules."""
    plans = [({}, [])]
    for turn in scenario.turns:
        ways = [(name,) * 3 for name in scenario.stand]
        if tow_times(scenario, turn):
            ways = list(product(scenario.stand, repeat=3))
        if not is_pinned(turn):
            ways.append(("",) * 3)
        seatings = [(way, stays_of(scenario, turn, way)) for way in ways]
        seatings = [
            (way, own) for way, own in seatings if not any(stay_misfit(scenario, s) for s in own)
        ]
        plans = [
            (stands | {turn.id: way}, stays + own)
            for stands, stays in plans
            for way, own in seatings
            if not any(stay_clash(scenario, a, b) for a in stays for b in own)
        ]
    most = scenario.settings.max_tows
    found = (split_stands(stands) for stands, _ in plans)
    return [own for own in found if most is None or tow_count(*own) <= most]


def towing_day(seed):
    """A small day with house rules, on which two turns may be towed and some parts are pinned."""
    rng, day = Random(-seed), small_day(2 * seed + 1)
    pick, names = rng.choice, list(day.stand)

    def rarely(value, otherwise=""):
        return value if rng.random() < 0.15 else otherwise

    turns = [
        replace(turn, departure=min(turn.departure, turn.arrival + 50)) for turn in day.turns[:4]
    ]
    for n in (0, 1):
        turns[n] = replace(
            turns[n], departure=turns[n].arrival + pick([60, 90, 150]), length=rarely(50.0, None),
            passengers_in=pick([None, 33]), park_stand=pick(["", *names]),
            pinned_arrival=rarely(pick(names)), pinned_departure=rarely(pick(names)),
        )  # fmt: skip
    stands = [
        replace(
            stand, length=pick([None, 45.0]), parking_only=rarely(True, None), groups=(pick("ab"),)
        )
        for stand in day.stands
    ]
    rules = [
        Rule("only", stands="a 1", airline="X", leg=pick(["", "arrival", "departure"])),
        Rule("never", stands=pick(names), size="C E", leg=pick(["", "departure"])),
        Rule("prefer", value=pick(["3", "-2.5"]), stands="b", leg=pick(["", "arrival"])),
        Rule("neighbour_size", value=pick("BC"), stands=pick(["", "a"]), airline="Y"),
        Rule("neighbour_size", value="B", size="E"),
        Rule("buffer", value=pick(["0", "25"]), airline="X"),
        Rule("tow_arrival", value=pick(["0", "35"]), airline="Y"),
    ]
    settings = replace(
        day.settings, tow_after=60, tow_arrival=20, tow_departure=pick([20, 35]),
        max_tows=pick([None, None, 1, 2]),
    )  # fmt: skip
    return replace(
        day,
        turns=tuple(turns),
        stands=tuple(stands),
        closures=day.closures[:1],
        transfers=tuple(t for t in day.transfers if "T4" not in (t.inbound, t.outbound)),
        rules=tuple(rule for rule in rules if rng.random() < 0.4),
        settings=settings,
    )


def small_day(seed, *, identical=False):
    rng = Random(seed)
    pick, names = rng.choice, ["1", "2", "3"]

    def rarely(value, otherwise=None):
        return value if rng.random() < 0.15 else otherwise

    turns = [
        Turn(
            f"T{n}", (arrival := 10 * rng.randrange(12)), arrival + pick([0, 10, 30, 50, 70]),
            airline=pick("XY"), handler=pick(["", "G", "H", "K"]), size=pick(["", "B", "C", "E"]),
            wingspan=rarely(40.0), arrival_type=pick("DI"), departure_type=pick(["", "D", "I"]),
            terminal=rarely("N", ""), bridge=rarely(False), night_stop=rarely(True),
            passengers=rng.randrange(200), stand=pick(names),
        )
        for n in range(5)
    ]  # fmt: skip
    settings = Settings(
        buffer=pick([0, 10]), overflow_first=rng.random() < 0.7, overflow_distance=pick([None, 90]),
        safety_distance=2, separate_handlers=rng.random() < 0.7, separate_size=pick(["", "C"]),
    )  # fmt: skip
    if identical:
        return Scenario(
            tuple(turns), tuple(Stand(name) for name in names[: pick([1, 2])]), settings=settings
        )
    stands = [
        Stand(
            name, pick([True, False]), rarely("S", ""), rarely("C", ""), rarely("D", ""), rarely(43.0),
            rarely(("D",), ()), rarely(("I",), ()), pick(["", "D", "I"]), pick([(), ("X",), ("all",)]),
            pick([None, 2, 1.5]), pick([20, 50, 75.5]), *pick([(None, None), (rng.randrange(90), 10)]),
            neighbours=tuple(names[n + 1 : n + 2]), blocks=rarely((names[n - 1],), ()),
        )
        for n, name in enumerate(names)
    ]  # fmt: skip
    scenario = Scenario(
        tuple(turns),
        tuple(stands),
        tuple(Closure((t := rng.randrange(-20, 200, 10)), t + 20, pick(names)) for _ in range(2)),
        (Preference("T1", pick(names), pick([None, 11.5])),),
        tuple(Transfer(pick(turns).id, pick(turns).id, rng.randrange(30)) for _ in range(6)),
        pick([{}, {a: {b: float(rng.randrange(5, 99)) for b in names} for a in names}]),
        settings=settings,
    )
    pinned = replace(scenario, turns=(replace(turns[0], pinned=pick(names)), *turns[1:]))
    return scenario if seed % 2 or checker.pin_conflicts(pinned, "gates") else pinned


def small_hall(seed):
    rng = Random(seed)
    checkins = [
        CheckIn(
            f"C{n}",
            (opens := 30 * rng.randrange(5)),
            opens + rng.choice([30, 60, 90]),
            rng.choice([1, 1, 2, 3, 4]),
            rng.choice("XXY"),
        )
        for n in range(4)
    ]
    split = rng.choice([2, 4, 6])
    counters = tuple(
        Counter(str(n + 1), "AB"[n >= split], rng.choice([None, 2.5])) for n in range(6)
    )
    closure = Closure(0, 60, counter=rng.choice(counters).name)
    scenario = Scenario(checkins=tuple(checkins), counters=counters, closures=(closure,))
    pinned = replace(scenario, checkins=(replace(checkins[0], pinned="2"), *checkins[1:]))
    return scenario if seed % 2 or checker.pin_conflicts(pinned, "counters") else pinned


def plan_in(path, scenario):
    """Its kind, places and tows."""
    return read_plan(one_file(path), scenario, print)[:3]


class InProcess:
    """A Job without the child process, whose start would take most of these tests' time."""

    def __init__(self, task):
        self.task = task

    def run(self, tick=None):
        return self.task.plan(self.task.method.run(self.task.problem, self.task.limits))
