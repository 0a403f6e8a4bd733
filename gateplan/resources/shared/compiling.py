"""The rules for resources a second time, as arrays, beside the problem for the stands."""

from collections.abc import Collection, Sequence

import numpy as np

from gateplan.model.delays import Delays
from gateplan.model.rules.rule import Rule, listed
from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from gateplan.resources.scaling import Scale
from gateplan.resources.shared.needs import Need, needs
from gateplan.resources.stands.compiling.problem import compile_gates
from solvers.arrays import Flags, Floats
from solvers.gates.stays import ARRIVAL, DEPARTURE
from solvers.shared.problem import NONE, JointProblem

OF_RESOURCES = ("unserved", "sharing")  # the objectives that say nothing of stands


def all_needs(scenario: Scenario) -> list[Need]:
    """In the order of the arrays."""
    return [need for own in needs(scenario).values() for need in own.values()]


def compile_joint(
    scenario: Scenario,
    objectives: Sequence[str],
    delays: Delays,
    held: Collection[str],
    ties: Sequence[str],
    implied: Sequence[str],
) -> tuple[JointProblem, list[Scale]]:
    apron = _on_one_stand(scenario) if scenario.has_only_resources else scenario
    stands, scales = compile_gates(apron, objectives, delays, held, ties, implied)
    wanted, resources, columns = all_needs(scenario), scenario.resources, _Resources(scenario)
    turns, kinds = ({n: i for i, n in enumerate(own)} for own in (scenario.turn, scenario.resource))
    types = {name: n for n, name in enumerate(sorted({need.type for need in wanted}))} | {"": NONE}
    rows = [
        (turns[n.turn.id], kinds[n.kind], n.leg == "arrival", n.start, n.end, types[n.type])
        for n in wanted
    ]
    turn, kind, arrives, start, end, type = np.array(rows, np.int64).reshape(-1, 6).T.copy()
    shape = len(wanted), len(resources) + 1
    prices = {
        name: scale.whole(np.reshape([price(need) for need in wanted], shape))
        for name, scale in zip(stands.levels, scales, strict=True)
        if (price := columns.prices.get(name))
    }
    serves = [
        [not scenario.stands or listed(r.stands, s.name, *s.groups) for s in apron.stands]
        for r in resources
    ]
    problem = JointProblem(
        stands,
        turn,
        kind,
        np.where(arrives, ARRIVAL, DEPARTURE),
        start,
        end,
        type,
        pinned=np.array([bool(need.pin) for need in wanted], bool),
        fits=np.array([columns.fitting(need) for need in wanted], bool).reshape(-1, len(resources)),
        serves=np.array(serves),
        capacity=np.array([resource.at_once for resource in resources]),
        changeover=np.array([NONE if r.changeover is None else r.changeover for r in resources]),
        prices=prices,
    )
    return problem, scales


def _on_one_stand(scenario: Scenario) -> Scenario:
    """For an airport with no stands, the solver has one, on which the turns follow each other."""
    turns = tuple(Turn(turn.id, n, n + 1, pinned="-") for n, turn in enumerate(scenario.turns))
    return Scenario(
        turns,
        (Stand("-"),),
        settings=Settings(buffer=0, overflow_first=scenario.settings.overflow_first),
        rules=tuple(rule for rule in scenario.rules if rule.kind),
        resources=scenario.resources,
        kinds=scenario.kinds,
    )


class _Resources:
    """The resources' columns. A row of prices has one more, for going without."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario, self._all = scenario, scenario.resources
        self._name = np.array([resource.name for resource in self._all])
        self._kind = np.array([resource.kind for resource in self._all])
        self._terminal = np.array([resource.terminal for resource in self._all])
        self._accepting: dict[str, Flags] = {}
        self._barring: dict[Rule, Flags] = {}
        self.prices = {"unserved": self._unserved, "penalty": self._points, "changes": self._moves}

    def fitting(self, need: Need) -> Flags:
        fits: Flags = (self._kind == need.kind) & self._accepts(need.type)
        if need.pin:
            fits &= self._name == need.pin
        if need.turn.terminal:
            fits &= (self._terminal == "") | (self._terminal == need.turn.terminal)
        for rule in self._scenario.rules_for(need.turn, need.kind):
            fits &= ~self._barred_by(rule)
        for closure in self._scenario.closures:
            if closure.kind == need.kind and closure.start < need.end and need.start < closure.end:
                fits &= self._name != closure.resource
        return fits

    def _unserved(self, need: Need) -> Floats:
        return np.append(np.zeros(len(self._all)), 1)

    def _points(self, need: Need) -> Floats:
        points = np.zeros(len(self._all) + 1)
        for rule in self._scenario.rules_for(need.turn, need.kind, breakable=True):
            points[:-1] += (rule.penalty or 0) * self._barred_by(rule)
        return points

    def _moves(self, need: Need) -> Floats:
        current = need.turn.cell(need.kind)
        return np.where(np.append(self._name != current, True), float(bool(current)), 0)

    def _accepts(self, type: str) -> Flags:
        if type not in self._accepting:
            accepts = [not type or not r.types or type in r.types for r in self._all]
            self._accepting[type] = np.array(accepts)
        return self._accepting[type]

    def _barred_by(self, rule: Rule) -> Flags:
        if rule not in self._barring:
            named = np.array([listed(rule.resources, r.name, *r.groups) for r in self._all])
            self._barring[rule] = named if rule.rule == "never" else ~named & (rule.rule == "only")
        return self._barring[rule]
