"""A request as a solver's problem, and a solver's result as a checked plan."""

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

from gateplan.checking.checker import TowsMade, not_tolerated, pin_conflicts
from gateplan.checking.plan import Origin, Plan
from gateplan.checking.uses import resource_pin_conflicts
from gateplan.model.errors import GateplanError
from gateplan.model.objective import in_priority
from gateplan.model.resources import Uses
from gateplan.model.scenario import Scenario
from gateplan.model.stays import Places, Tows
from gateplan.planning.compiled import Compiled
from gateplan.planning.pinning import Pinned
from gateplan.planning.request import Request
from gateplan.resources.kind import Figures, Problem
from gateplan.resources.registry import KINDS, OBJECTIVES, has_places, objectives_for
from gateplan.resources.shared.compiling import OF_RESOURCES
from gateplan.resources.shared.roster import following
from solvers.arrays import Ints
from solvers.counters import first_fit
from solvers.counters.problem import CounterProblem
from solvers.gates import registry
from solvers.gates.building.first_plan import PinsError, first_plan, pins_only
from solvers.gates.building.untowing import without_idle_tows
from solvers.gates.problem import GateProblem
from solvers.runtime.search import Limits, Result, Search
from solvers.shared.problem import JointProblem

LEAST_SECONDS = 0.05  # for the search, when compiling has used up the time limit
NO_TOWING = "This method plans without towing. The Automatic method tows as the rules allow."
NO_BENDING = "This method takes no notice of rules that may be broken. The Automatic method does."


NO_RESOURCES = (
    "This method plans the stands first, and the resources follow. The Automatic method plans "
    "them together."
)
JOINT = "solvers.shared.auto:solve"  # what `auto` is where an airport has resources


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
        start = None if request.scenario.has_only_resources else request.start
        hint = None if start is None else self._compiled.assignment(start, request.start_tows)
        self._whole_problem = replace(self._compiled.own, hint=hint)
        self.method = KINDS[request.kind].methods[request.method]
        self._own = self._problem_for(request.method)  # it has no resources
        if reason := self._objection(request.method):
            if self._leaves_out_tows:  # pins that no method can hold are the bigger news
                self._first_plan(self._whole_problem)
            raise GateplanError(
                f"The method {request.method} cannot plan this: {reason}. Use auto."
            )
        self._first = self._first_plan(self._own)
        self.problem: Problem = self._own
        if isinstance(joint := self._compiled.problem, JointProblem):
            self.method, self.problem = replace(self.method, function=JOINT), joint
            self._first = self._with_resources(joint, self._first)
        if not isinstance(self.problem, CounterProblem):  # which spares the search making it again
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
        name = next(name for name in self.request.objectives if name in values)
        seconds = result.seconds + self._compiling
        return Progress(seconds, int(values["unassigned"]), values[name], bounds.get(name))

    def plan(
        self, result: Result, history: Sequence[Progress] = (), notes: Sequence[str] = ()
    ) -> Plan:
        request, compiled, result = self.request, self._compiled, self._tidied(result)
        assert result.assignment is not None
        bounds, values = self._bounds(result.bounds), compiled.in_units(result.values)
        places, tows, uses = self._decoded(result.assignment)
        if "unserved" in self._levels and not isinstance(self.problem, JointProblem):
            bounds, values = self._with_what_follows(bounds, values, places, tows, uses)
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
        plan = Plan(
            request.scenario, request.kind, places, origin, request.pins, tows=tows, uses=uses
        )
        # A plan rounds its values to millionths, and a bound that meets one must equal it.
        bounds |= {name: value for name, value in plan.values.items() if name in met}
        return plan

    def _decoded(self, assignment: Ints) -> tuple[dict[str, str], TowsMade, Uses]:
        request, compiled, chosen = self.request, self._compiled, None
        if isinstance(self.problem, JointProblem):
            assignment, chosen = self.problem.split(assignment)
        places, tows = self._pinned.restored(compiled.places(assignment), compiled.tows(assignment))
        if request.kind != "gates":
            return places, tows, {}
        if chosen is not None and not self._pinned.aside:
            return places, tows, compiled.uses(chosen)
        # The solver knew nothing of resources, or of the turns that were set aside.
        wanted = request.start_uses
        if chosen is not None:
            wanted = {k: wanted.get(k, {}) | own for k, own in compiled.uses(chosen).items()}
        return places, tows, following(request.scenario, places, tows, wanted)

    def _with_what_follows(
        self, bounds: Figures, values: Figures, places: Places, tows: Tows, uses: Uses
    ) -> tuple[Figures, Figures]:
        """The bounds and values of the whole plan, from those of its stands alone.

        A bound takes the stands' earlier values as given, so none holds after one has grown.
        """
        request, known, whole = self.request, dict[str, float](), dict(values)
        for name in in_priority(request.scenario, request.objectives, self._implied):
            if name in (*OF_RESOURCES, "penalty", "changes"):
                given = request.scenario, places, request.delays, tows, uses
                whole[name] = OBJECTIVES[name].value(*given)
            if name in bounds or name in OF_RESOURCES:
                known[name] = bounds.get(name, 0)
            if name in values and values[name] != whole[name]:
                break
        return known, whole

    def _with_resources(self, problem: JointProblem, first: Result) -> Result:
        assert first.assignment is not None
        request, compiled, stands = self._pinned.request, self._compiled, first.assignment
        places, tows = compiled.places(stands), compiled.tows(stands)
        uses = following(request.scenario, places, tows, request.start_uses)
        assignment = compiled.with_uses(stands, uses)
        return replace(first, assignment=assignment, values=problem.score(assignment))

    def _problem_for(self, method: str) -> GateProblem | CounterProblem:
        problem = self._whole_problem
        if isinstance(problem, GateProblem) and method not in registry.TIES:
            unheeded = {*self._implied, *OF_RESOURCES}
            problem = problem.without_ties()
            costs = tuple(cost for cost in problem.costs if cost.name not in unheeded)
            return replace(problem, costs=costs).without_towing()
        return problem

    @property
    def _leaves_out_tows(self) -> bool:
        return _tows(self._whole_problem) and not _tows(self._own)

    def _left_out(self) -> list[str]:
        unheeded = {*self._implied, *self.request.objectives} - set(self._own.levels)
        notes = {
            NO_TOWING: self._leaves_out_tows,
            NO_BENDING: "penalty" in unheeded,
            NO_RESOURCES: "unserved" in unheeded,
        }
        return [note for note, holds in notes.items() if holds]

    def _objection(self, method: str) -> str | None:
        problem, request = self._problem_for(method), self.request
        is_alone = request.kind == "gates" and request.scenario.has_only_resources
        if method != "auto" and (is_alone or set(request.objectives) <= set(OF_RESOURCES)):
            return "it plans only stands"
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
        overcautious = isinstance(self._own, GateProblem) and self._own.overcautious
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
    if not has_places(scenario, kind):
        raise GateplanError(
            f"There are no {word}s. Add a {word}s table, or say how many there are."
        )
    for name in asked:
        if lacking := OBJECTIVES[name].lacks(scenario):
            raise GateplanError(f"The objective '{name}' needs {lacking}.")
    found = pin_conflicts(scenario, kind)
    found += resource_pin_conflicts(scenario) if kind == "gates" else ()
    unknown = [breach for breach in found if breach.rule == "unknown_place"]
    if conflicts := list(dict.fromkeys([*not_tolerated(scenario, kind, found), *unknown])):
        details = "\n".join(conflict.message for conflict in conflicts)
        raise GateplanError(f"These pins cannot hold. Change or remove them.\n{details}")
