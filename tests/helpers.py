"""Small random scenarios with every rule on, and their answers by brute force."""

import time
from dataclasses import replace
from itertools import product
from random import Random

import psutil

from gateplan.files.formats.sheet import Upload
from gateplan.files.formats.sources import open_sheets
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.overrides import chosen_layouts
from gateplan.files.readers.scenario import read_scenario
from gateplan.model import checker
from gateplan.model.gates.delays import Delays
from gateplan.model.objectives import OBJECTIVES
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
from gateplan.planning.request import Request
from gateplan.planning.task import Task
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
    return run(
        Request(scenario, OBJECTIVES[names[0]].kind, names, method, Limits(seconds, **limits))
    )


def read(files, sheets=None, columns=None, **options):
    """`files` is a flights table, or a mapping from file name to text or bytes."""
    files = files if isinstance(files, dict) else {"flights.csv": files}
    uploads = [Upload(name, c.encode() if isinstance(c, str) else c) for name, c in files.items()]
    opened = open_sheets(uploads, ImportOptions(**options))
    return read_scenario(
        opened, chosen_layouts(opened, sheets or {}, columns or {}), ImportOptions(**options)
    )


def rank(scenario, objectives, places):
    """The smaller, the better."""
    aims = [OBJECTIVES[name] for name in objectives.split(",")]
    values = [
        round(a.value(scenario, places, Delays()), 6) * (-1 if a.maximise else 1) for a in aims
    ]
    left_out = [sum(not place for place in places.values())]
    return left_out + values if scenario.settings.overflow_first else values + left_out


def brute_force(scenario, objectives):
    kind = OBJECTIVES[objectives.split(",")[0]].kind
    ids = [flight.id for flight in checker.flights_of(scenario, kind)]
    options = ["", *checker.places_of(scenario, kind)]
    plans = (dict(zip(ids, choice, strict=True)) for choice in product(options, repeat=len(ids)))
    valid = (places for places in plans if not checker.find_violations(scenario, kind, places))
    return min(rank(scenario, objectives, places) for places in valid)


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
