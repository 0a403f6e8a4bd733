"""The gate methods. Menus, help and size estimates all come from here."""

import numpy as np

from solvers.gates.pools import is_one_pool
from solvers.gates.problem import GateProblem
from solvers.gates.published.clashes import linked_count, overlap_count
from solvers.runtime.method import Method

# Each of these estimates a published model's terms, with factors fitted to the models as built.


def _periods(problem: GateProblem) -> float:
    lo, hi = problem.instants
    linked = linked_count(problem) * (hi - lo).mean()
    return float(3 * problem.fits.sum(axis=1) @ (hi - lo) + 3 * linked)


def _clashes(problem: GateProblem) -> float:
    on_one_stand = overlap_count(problem) * np.square(problem.fits.mean(axis=0)).sum()
    return float(2 * (on_one_stand + linked_count(problem)))


def _intervals(problem: GateProblem) -> float:
    return float(10 * problem.fits.sum() + 4 * linked_count(problem))


def _products(problem: GateProblem) -> float:
    choices = problem.allowed.sum(axis=1)
    pairs = (pair for cost in problem.costs for pair in cost.pairs)
    return 8 * sum(int(choices[p.first] @ choices[p.second]) for p in pairs) + _periods(problem) / 3


def _slacks(problem: GateProblem) -> float:
    return float(100 * problem.fits.sum() + 4 * linked_count(problem))


def _successions(problem: GateProblem) -> float:
    return float(3 * np.square(problem.fits.sum(axis=0)).sum() + 4 * linked_count(problem))


def _arcs(problem: GateProblem) -> float:
    return len(np.unique(problem.start)) * len(np.unique(problem.end)) / 8  # arcs are cheap terms


def _unlike_stands(problem: GateProblem) -> str | None:
    return None if is_one_pool(problem) else "it needs identical stands, and these differ"


def _too_large_to_weigh(problem: GateProblem) -> str | None:
    exact = problem.weighted_ceiling() < 2**52
    return None if exact else "the walks are too large for it to add up exactly"


def _rule(label: str, summary: str, source: str, name: str) -> Method[GateProblem]:
    function = f"solvers.gates.published.rules_of_thumb:{name}"
    return Method(label, summary, source, function, rule_of_thumb=True)


GHAZOUANI, ORNEK = "Ghazouani et al.", "Ornek et al. (2020)"
ALANLI, CAPRAZ = "Alanlı (2019)", "Çapraz (2011)"

# Our own methods tow, and go on to break ties by these costs. The published ones do neither.
TIES = {"auto": ("tows", "bridge_passengers", "tight_gaps"), "annealing": ("tows",)}

METHODS: dict[str, Method[GateProblem]] = {
    "auto": Method(
        "Automatic (recommended)",
        "Improves a plan while proving how good it is, and stops once no better one can exist.",
        "Gateplan",
        "solvers.gates.auto.threads:solve",
    ),
    "annealing": Method(
        "Local search",
        "Moves and swaps turns until the time is up. Good plans, with no proof.",
        "Gateplan",
        "solvers.gates.improving.annealing:solve",
    ),
    "two-stage": Method(
        "Two-stage model",
        "First fits in as many turns as it can, then puts the most on bridges.",
        GHAZOUANI,
        "solvers.gates.published.constraint_models:two_stage",
        ("bridges",),
        terms=_clashes,
    ),
    "timetabling": Method(
        "Timetabling model",
        "Decides who is on each stand in each period. Exact, but large.",
        ORNEK,
        "solvers.gates.published.integer_models:timetabling",
        ("utility", "bridges"),
        terms=_periods,
    ),
    "assignment": Method(
        "Assignment model",
        "Decides each turn's stand once, at its arrival. Exact, given time.",
        ORNEK,
        "solvers.gates.published.integer_models:assignment",
        ("utility", "bridges"),
        terms=_clashes,
    ),
    "scheduling": Method(
        "Scheduling model",
        "Places the hardest turns first, each on its best stand, and backtracks.",
        ORNEK,
        "solvers.gates.published.constraint_models:scheduling",
        ("utility", "bridges"),
        terms=_intervals,
    ),
    "linearised": Method(
        "Linearised model",
        "Weighs every pair of stands for every transfer. Exact, for small days.",
        ALANLI,
        "solvers.gates.published.integer_models:linearised",
        ("walking",),
        terms=_products,
    ),
    "branch-and-bound": Method(
        "Branch and bound",
        "Tries every plan that could still be the best. Exact, for small days.",
        ALANLI,
        "solvers.gates.published.branch_and_bound:solve",
        ("walking",),
        objection=_too_large_to_weigh,
    ),
    "longest-path": Method(
        "Longest path",
        "Gives the nearest stand the busiest run of turns, then the next stand, and so on.",
        ALANLI,
        "solvers.gates.published.longest_path:solve",
        ("walking",),
        rule_of_thumb=True,
    ),
    "idle-flow": Method(
        "Flow model",
        "Chains turns together on identical stands. Exact and quick.",
        CAPRAZ,
        "solvers.gates.published.idle_flow:solve",
        ("idle",),
        terms=_arcs,
        objection=_unlike_stands,
    ),
    "idle-successors": Method(
        "Successor model",
        "Chooses who follows whom on each stand. Exact, for up to about a hundred turns.",
        CAPRAZ,
        "solvers.gates.published.integer_models:idle_successors",
        ("idle",),
        terms=_successions,
    ),
    "idle-quadratic": Method(
        "Quadratic model",
        "Squares each gap directly. Exact, for very small days.",
        CAPRAZ,
        "solvers.gates.published.constraint_models:idle_quadratic",
        ("idle",),
        terms=_slacks,
    ),
    "fuga": _rule(
        "First free stand, bridges first (FUGA)",
        "In order of arrival, each turn takes the first free stand, bridges first.",
        GHAZOUANI,
        "fuga",
    ),
    "muga": _rule(
        "Least used stand, bridges first (MUGA)",
        "In order of arrival, each turn takes the least used free stand, bridges first.",
        GHAZOUANI,
        "muga",
    ),
    "fafa": _rule(
        "First to arrive, first served (FAFA)",
        "In order of arrival, each turn takes the first free stand in your list.",
        CAPRAZ,
        "fafa",
    ),
    "fdfa": _rule(
        "First to depart, first served (FDFA)",
        "In order of departure, each turn takes the first free stand in your list.",
        CAPRAZ,
        "fdfa",
    ),
}
