"""A request as a solver's problem, and a solver's result as a checked plan."""

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gateplan.model.checker import PLACE_WORD, Kind, flights_of, pin_conflicts, places_of
from gateplan.model.errors import GateplanError
from gateplan.model.gates.delays import Delays
from gateplan.model.gates.stays import Places
from gateplan.model.objectives import OBJECTIVES, objectives_for
from gateplan.model.plan import Origin, Plan
from gateplan.model.scenario import Scenario
from gateplan.planning.compiling.counter_problem import compile_counters
from gateplan.planning.compiling.gate_problem import compile_gates
from gateplan.planning.pinning import Pinned
from gateplan.planning.request import METHODS, Request
from solvers.arrays import UNASSIGNED, Ints
from solvers.counters import first_fit
from solvers.counters.problem import CounterProblem
from solvers.gates.problem import GateProblem
from solvers.gates.published import rules_of_thumb
from solvers.runtime.search import Limits, Result, Search


@dataclass(frozen=True)
class Progress:
    """The best so far on the first objective. It is the solver's word, and not yet checked."""

    seconds: float
    unassigned: int
    value: float
    bound: float | None


class Compiled:
    """A scenario's arrays, and the way between them and names."""

    def __init__(self, scenario: Scenario, kind: Kind, objectives: Sequence[str], delays: Delays):
        self.problem: GateProblem | CounterProblem
        if kind == "counters":
            self.problem, factors = compile_counters(scenario, objectives)
        else:
            first = scenario.settings.overflow_first
            levels = ["unassigned", *objectives] if first else [*objectives, "unassigned"]
            self.problem, factors = compile_gates(scenario, levels, delays)
        self._factors = dict(zip(self.problem.levels, factors, strict=True))
        self._ids = [flight.id for flight in flights_of(scenario, kind)]
        self._names = [*places_of(scenario, kind), ""]
        self._index = {name: n for n, name in enumerate(self._names)} | {"": UNASSIGNED}

    def assignment(self, places: Places) -> Ints:
        return np.array([self._index[places[flight]] for flight in self._ids])

    def places(self, assignment: Ints) -> dict[str, str]:
        return {flight: self._names[n] for flight, n in zip(self._ids, assignment, strict=True)}

    def in_units(self, costs: Sequence[int | None]) -> dict[str, float]:
        """Costs by level as the objectives' values."""
        levels = zip(self._factors.items(), costs, strict=True)
        return {name: cost / factor + 0.0 for (name, factor), cost in levels if cost is not None}


class Task:
    """Making one raises GateplanError unless the request can be solved."""

    def __init__(self, request: Request) -> None:
        started = time.monotonic()
        self.request = request
        self._pinned = Pinned(request)
        request = self._pinned.request
        scenario = request.scenario
        _validate(request, scenario)
        self._compiled = Compiled(scenario, request.kind, request.objectives, request.delays)
        hint = None if request.start is None else self._compiled.assignment(request.start)
        self.problem = replace(self._compiled.problem, hint=hint)
        self.method = METHODS[request.kind][request.method]
        if reason := self.method.declines(self.problem):
            raise GateplanError(
                f"The method {request.method} cannot plan this: {reason}. Use auto."
            )
        self._compiling = time.monotonic() - started
        defaults = {name: option.default for name, option in self.method.options.items()}
        self.limits = replace(
            request.limits,
            seconds=max(request.limits.seconds - self._compiling, 0.05),
            options=defaults | request.limits.options,
        )

    def suitable_methods(self) -> list[str]:
        methods = METHODS[self.request.kind]
        return [name for name, method in methods.items() if not method.declines(self.problem)]

    def rule_of_thumb(self) -> Result:
        """A plan at once, to show meanwhile and to fall back on."""
        search = Search(self.problem, Limits())
        if isinstance(self.problem, GateProblem):
            rules_of_thumb.first_plan(self.problem, search)
        else:
            first_fit.first_plan(self.problem, search)
        return search.result

    def progress(self, result: Result) -> Progress:
        values, bounds = map(self._compiled.in_units, (result.values, result.bounds))
        name, seconds = self.request.objectives[0], result.seconds + self._compiling
        return Progress(seconds, int(values["unassigned"]), values[name], bounds.get(name))

    def plan(
        self, result: Result, history: Sequence[Progress] = (), notes: Sequence[str] = ()
    ) -> Plan:
        request, compiled = self.request, self._compiled
        assert result.assignment is not None
        trusted = not self._pinned.aside
        bounds = compiled.in_units(result.bounds) if trusted else {}
        origin = Origin(
            request.method,
            request.objectives,
            request.delays,
            result.proved and trusted,
            bounds,
            round(result.seconds + self._compiling, 3),
            result.model_size,
            tuple((round(p.seconds, 3), p.unassigned, p.value) for p in history),
            tuple(notes),
        )
        places, tows = self._pinned.restored(compiled.places(result.assignment))
        plan = Plan(request.scenario, request.kind, places, origin, request.pins, tows=tows)
        # Costs are rounded to millionths, so a bound that meets its cost is the plan's own value.
        costs = compiled.in_units(result.values)
        bounds |= {name: v for name, v in plan.values.items() if bounds.get(name) == costs[name]}
        return plan


def _validate(request: Request, scenario: Scenario) -> None:
    kind, limits, word = request.kind, request.limits, PLACE_WORD[request.kind]
    known, asked = objectives_for(kind), request.objectives
    possible = {name for name, objective in OBJECTIVES.items() if objective.kind == kind}
    if not asked or len(set(asked)) < len(asked) or not set(asked) <= possible:
        raise GateplanError(f"Choose one or more different objectives from {', '.join(known)}.")
    if request.method not in METHODS[kind]:
        raise GateplanError(f"Choose a method from {', '.join(METHODS[kind])}.")
    if not 0 < limits.seconds < math.inf or not 0 <= limits.seed < 2**31:
        raise GateplanError("The time limit must be above 0, and the seed from 0 to 2147483647.")
    if min([1 if limits.iterations is None else limits.iterations, *limits.options.values()]) < 1:
        raise GateplanError("Iterations, windows and groups must be 1 or more.")
    if not flights_of(scenario, kind):
        raise GateplanError(f"No flight needs a {word}. Add some to the schedule.")
    if not places_of(scenario, kind):
        raise GateplanError(
            f"There are no {word}s. Add a {word}s table, or say how many there are."
        )
    for name in asked:
        if lacking := OBJECTIVES[name].lacks(scenario):
            raise GateplanError(f"The objective '{name}' needs {lacking}.")
    if conflicts := pin_conflicts(scenario, kind):
        details = "\n".join(conflict.message for conflict in conflicts)
        raise GateplanError(f"These pins cannot hold. Change or remove them.\n{details}")
