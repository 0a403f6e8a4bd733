"""A request as a solver's problem, and a solver's result as a checked plan."""

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

from gateplan.checking.checker import not_tolerated, pin_conflicts
from gateplan.checking.plan import Origin, Plan
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario
from gateplan.planning.compiled import Compiled
from gateplan.planning.pinning import Pinned
from gateplan.planning.request import Request
from gateplan.resources.registry import KINDS, OBJECTIVES, objectives_for
from solvers.counters import first_fit
from solvers.counters.problem import CounterProblem
from solvers.gates import registry
from solvers.gates.building.first_plan import PinsError, first_plan, pins_only
from solvers.gates.building.untowing import without_idle_tows
from solvers.gates.problem import GateProblem
from solvers.runtime.search import Limits, Result, Search

LEAST_SECONDS = 0.05  # for the search, when compiling has used up the time limit
NO_TOWING = "This method plans without towing. The Automatic method tows as the rules allow."
NO_BENDING = "This method takes no notice of rules that may be broken. The Automatic method does."


@dataclass(frozen=True)
class Progress:
    """The best so far on the first objective. It is the solver's word, and not yet checked."""

    seconds: float
    unassigned: int
    value: float
    bound: float | None


class Task:
    """Making one raises GateplanError unless the request can be solved."""

    def __init__(self, request: Request) -> None:
        started = time.monotonic()
        self.request = request
        self._pinned = Pinned(request)
        request = self._pinned.request
        _validate(request, request.scenario)
        self._compiled = Compiled(
            request.scenario,
            request.kind,
            request.objectives,
            request.delays,
            request.held,
            request.method,
        )
        self._implied = KINDS[request.kind].implied(request.scenario, request.objectives)
        self._levels = {"unassigned", *request.objectives, *self._implied}
        start = request.start
        hint = None if start is None else self._compiled.assignment(start, request.start_tows)
        self._whole_problem = replace(self._compiled.problem, hint=hint)
        self.method = KINDS[request.kind].methods[request.method]
        self.problem = self._problem_for(request.method)
        if reason := self._objection(request.method):
            if self._leaves_out_tows:  # pins that no method can hold are the bigger news
                self._first_plan(self._whole_problem)
            raise GateplanError(
                f"The method {request.method} cannot plan this: {reason}. Use auto."
            )
        self._first = self._first_plan(self.problem)
        if isinstance(self.problem, GateProblem):  # which spares the search making it again
            self.problem = replace(self.problem, hint=self._first.assignment)
        self._compiling = time.monotonic() - started
        defaults = {name: option.default for name, option in self.method.options.items()}
        self.limits = replace(
            request.limits,
            seconds=max(request.limits.seconds - self._compiling, LEAST_SECONDS),
            options=defaults | request.limits.options,
        )

    def objections(self) -> dict[str, str | None]:
        """For each method, why it cannot take this request, if it cannot."""
        return {name: self._objection(name) for name in KINDS[self.request.kind].methods}

    def suitable_methods(self) -> list[str]:
        return [name for name, objection in self.objections().items() if not objection]

    def rule_of_thumb(self) -> Result:
        """A plan at once, to show meanwhile and to fall back on."""
        return self._first

    def progress(self, result: Result) -> Progress:
        values, bounds = self._compiled.in_units(result.values), self._bounds(result.bounds)
        name, seconds = self.request.objectives[0], result.seconds + self._compiling
        return Progress(seconds, int(values["unassigned"]), values[name], bounds.get(name))

    def plan(
        self, result: Result, history: Sequence[Progress] = (), notes: Sequence[str] = ()
    ) -> Plan:
        request, compiled, result = self.request, self._compiled, self._tidied(result)
        assert result.assignment is not None
        bounds, values = self._bounds(result.bounds), compiled.in_units(result.values)
        met = {name for name in bounds if compiled.is_exact(name) and bounds[name] == values[name]}
        origin = Origin(
            request.method,
            request.objectives,
            request.delays,
            proved=met == self._levels,
            bounds=bounds,
            seconds=round(result.seconds + self._compiling, 3),
            model_size=result.model_size,
            history=tuple((round(p.seconds, 3), p.unassigned, p.value) for p in history),
            notes=(*notes, *self._left_out()),
        )
        solved = compiled.places(result.assignment), compiled.tows(result.assignment)
        places, tows = self._pinned.restored(*solved)
        plan = Plan(request.scenario, request.kind, places, origin, request.pins, tows=tows)
        # A plan rounds its values to millionths, and a bound that meets one must equal it.
        bounds |= {name: value for name, value in plan.values.items() if name in met}
        return plan

    def _problem_for(self, method: str) -> GateProblem | CounterProblem:
        problem = self._whole_problem
        if isinstance(problem, GateProblem) and method not in registry.TIES:
            costs = tuple(cost for cost in problem.costs if cost.name not in self._implied)
            return replace(problem, costs=costs).without_ties().without_towing()
        return problem

    @property
    def _leaves_out_tows(self) -> bool:
        return _tows(self._whole_problem) and not _tows(self.problem)

    def _left_out(self) -> list[str]:
        is_blind = not set(self._implied) <= set(self.problem.levels)
        return [NO_TOWING] * self._leaves_out_tows + [NO_BENDING] * is_blind

    def _objection(self, method: str) -> str | None:
        problem = self._problem_for(method)
        if isinstance(problem, GateProblem) and _tows(self._whole_problem) and not problem.towing:
            try:
                pins_only(problem)
            except PinsError as error:
                return f"it does not tow, and the pins of {self._names(error)} need a tow"
        return KINDS[self.request.kind].methods[method].declines(problem)

    def _first_plan(self, problem: GateProblem | CounterProblem) -> Result:
        search = Search(problem, Limits())
        try:
            if isinstance(problem, GateProblem):
                first_plan(problem, search)
            else:
                first_fit.first_plan(problem, search)
        except PinsError as error:
            raise GateplanError(
                "These pins cannot hold. Change or remove them.\n"
                f"Part of {self._names(error)} is pinned. Beside the other pins there is no "
                "stand for the rest of its time on the ground, or no tow to take it there."
            ) from None
        return search.result

    def _names(self, error: PinsError) -> str:
        return " and ".join(self.request.scenario.turns[turn].id for turn in error.turns)

    def _bounds(self, bounds: Sequence[int | None]) -> dict[str, float]:
        """What the search proved holds only if it had the real day, and every way to plan it."""
        overcautious = isinstance(self.problem, GateProblem) and self.problem.overcautious
        if self._pinned.aside or self._leaves_out_tows or overcautious:
            return {}
        known = self._compiled.true_bounds(bounds)
        return {name: bound for name, bound in known.items() if name in self._levels}

    def _tidied(self, result: Result) -> Result:
        """Without any tow that gains nothing."""
        if not isinstance(self.problem, GateProblem) or not self.problem.towing:
            return result
        assert result.assignment is not None
        assignment = without_idle_tows(self.problem, result.assignment)
        values = self.problem.score(assignment)
        # A bound holds for plans that are no worse at the levels before it.
        worse = [new > old for new, old in zip(values, result.values, strict=True)]
        bounds = (
            None if any(worse[:level]) else bound for level, bound in enumerate(result.bounds)
        )
        return replace(result, assignment=assignment, values=values, bounds=tuple(bounds))


def _tows(problem: GateProblem | CounterProblem) -> bool:
    return isinstance(problem, GateProblem) and problem.towing


def _validate(request: Request, scenario: Scenario) -> None:
    kind, limits, word = request.kind, request.limits, KINDS[request.kind].place_word
    known, asked = objectives_for(kind), request.objectives
    possible = set(KINDS[kind].objectives)
    if not asked or len(set(asked)) < len(asked) or not set(asked) <= possible:
        raise GateplanError(f"Choose one or more different objectives from {', '.join(known)}.")
    if request.method not in KINDS[kind].methods:
        raise GateplanError(f"Choose a method from {', '.join(KINDS[kind].methods)}.")
    if not 0 < limits.seconds < math.inf or not 0 <= limits.seed < 2**31:
        raise GateplanError("The time limit must be above 0, and the seed from 0 to 2147483647.")
    if min([1 if limits.iterations is None else limits.iterations, *limits.options.values()]) < 1:
        raise GateplanError("Iterations, windows and groups must be 1 or more.")
    if not KINDS[kind].demands(scenario):
        raise GateplanError(f"No flight needs a {word}. Add some to the schedule.")
    if not KINDS[kind].places(scenario):
        raise GateplanError(
            f"There are no {word}s. Add a {word}s table, or say how many there are."
        )
    for name in asked:
        if lacking := OBJECTIVES[name].lacks(scenario):
            raise GateplanError(f"The objective '{name}' needs {lacking}.")
    found = pin_conflicts(scenario, kind)
    unknown = [breach for breach in found if breach.rule == "unknown_place"]
    if conflicts := list(dict.fromkeys([*not_tolerated(scenario, kind, found), *unknown])):
        details = "\n".join(conflict.message for conflict in conflicts)
        raise GateplanError(f"These pins cannot hold. Change or remove them.\n{details}")
