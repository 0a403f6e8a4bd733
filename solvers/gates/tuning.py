"""The tuning numbers of the gate solvers, stage by stage. None bears on validity or proofs."""

from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Windows:
    """The rolling horizon."""

    turns: int = 1000  # in a window, roughly
    quiet: float = 0.05  # the share of those that may be on the ground at a cut
    share: float = 0.8  # of the time. The rest is for the seams and for a bound
    least_seconds: float = 1  # for each, below which it gains nothing on annealing the whole


@dataclass(frozen=True)
class Threads:
    """The shares of time between the two threads."""

    # Shares of the time left.
    head_start: float = 0.25  # for the proof, when the annealer would have to be compiled first
    dual_search: float = 0.5  # it gives nothing unless it ends
    repair_step: float = 0.5  # for each step of a repair's proof
    before_dual_search: float = 0.3  # seconds, for a plan to prune by
    counting: float = 0.5  # the prover's effort on the unassigned, beside 1 for each objective


@dataclass(frozen=True)
class Closing:
    """Which bound or model is tried on a level."""

    # The sizes of model, in terms, that HiGHS gets somewhere with.
    at_once: int = 30_000  # in a moment. With no linked stands it is as quick on a small one
    small: int = 150_000  # under any time limit
    largest: int = 3_000_000  # under the longest
    terms_per_second: int = 20_000  # to get past its first linear programme
    few_columns: int = 1500  # with handlers or a held objective, it closes wide gaps below this

    # The sizes that the primal-dual method gets somewhere with.
    columns_per_second: int = 100_000  # for a useful bound
    guiding_columns: int = 300_000  # for a solution that is sharp enough to find plans by
    largest_programme: int = 10_000_000  # terms, which take about a gigabyte while it is built
    products_per_second: int = 30_000  # of transfers between zones, as the next
    most_products: int = 2_500_000
    roughly: int = 3000  # steps, which show how wide a gap is
    worth_folding: float = 0.5  # the share of the columns that the relaxed model may have

    # Shares of a level's time.
    cheap_bound: float = 0.25  # for each bound that comes before the exact model
    lineups: float = 0.55  # they say nothing until they have nearly converged
    only_bound: float = 0.6  # for the programme, where there is no exact model to follow
    last_proof: float = 0.25  # for the placements that the programme leaves
    fair_try: float = 0.25  # of the exact model's, after which it must be near a proof to go on

    # What is near a proof.
    worth_proving: float = 0.02  # a share of the value
    few_units: int = 3  # or so many units of cost
    very_near: float = 0.005  # with handlers on many columns, where branching gains very slowly


@dataclass(frozen=True)
class Guided:
    """The search that the linear programme guides."""

    first_steps: int = 700  # before the first dive. Each later one waits twice as long
    converging: float = 0.6  # the share of the time that the programme and those dives may take
    small_model_seconds: float = 1.0  # one that takes HiGHS longer is better dropped for another
    brisk: float = 0.25  # seconds within which a stretch should be solved, or the next is smaller
    first_stretch: int = 40  # turns
    growth: float = 1.15
    least_doubt: float = 0.01  # in typical steps, so that a stretch may be about any turn
    stretches_per_dive: int = 3  # of each kind, which gives the two about equal time
    least_patience: int = 2  # seconds without a gain, before the search for plans gives way


@dataclass(frozen=True)
class Diving:
    """Dives in the linear programme."""

    in_use: float = 1e-3  # a placement with a smaller value is no part of the solution
    settled: float = 0.02  # a value this near to 0 or 1 counts as that
    # In typical steps of the cost. They must break ties, and yet outweigh few real differences.
    noise: float = 1e-3
    reward: float = 5e-3
    balance: float = 0.1  # lets the values move fast enough to follow such small differences
    # After so many rounds and steps, the turns that can settle have.
    rounds: int = 8
    steps_per_round: int = 800
    # Settled turns that HiGHS may move too, to make room for the others.
    neighbours: tuple[int, ...] = (20, 120, 400)


@dataclass(frozen=True)
class Ties:
    """The time for ties."""

    most_seconds: float = 1.0  # a planner does not notice this after a proof
    share: float = 0.05  # of the time limit, kept back from a search that finds no proof
    earlier_share: float = 0.65  # of the time left, for a tie that has lesser ones after it
    moves_per_placement: int = 60  # so that a small day is done at once
    terms_per_second: int = 500_000  # the size of programme that can be solved and dived in


@dataclass(frozen=True)
class Annealing:
    """Simulated annealing."""

    # The share of moves that go uphill, at the start and the end of a run.
    hot: float = 3e-2
    cold: float = 1e-4
    # The share of the long run on idle time, whose few long gaps cost far more than all the others.
    melting: float = 0.7
    remelting: float = 0.25  # of a later run, which only has to leave the plan behind
    moves_per_placement: int = 500  # in the first long run
    quick: float = 0.05  # the most that a quick run takes of the next
    # The effort on a level that is settled quickly or only breaks ties, beside 1.
    minor: float = 0.05
    # Moves between looks at the clock: enough to outweigh scoring a plan, and well under a second.
    stride_per_turn: int = 10
    least_stride: int = 2000
    most_stride: int = 50_000

    # What a level is worth beside the next, in typical steps.
    firm: int = 3
    hard: int = 1000  # no gain at a later level makes up for this
    # An earlier level's price grows e-fold for each 1/40 of a run that it is behind.
    pressure: int = 40
    patience: float = 0.1  # the share of a run for which it may stay behind at an earlier level

    # Tows pay a toll, in typical steps. At their limit it rises, and the least useful makes way.
    least_toll: float = 1e-3
    toll_rise: float = 1.1

    # While only the unassigned count, an unassigned turn costs 1.
    crowding_price: float = 0.1  # of the stand that others need most
    # Lets turns drift to less wanted stands, and never off them.
    squeezing_temperature: float = 0.005
    # A waiting turn's price goes this share of the way to 2 at each stride.
    impatience: float = 0.02
    still_gaining: float = 0.3  # a gain after this share of a run earns another run


@dataclass(frozen=True)
class Mending:
    """Annealing for a repair."""

    # A typical step of each later level, beside one of the level before it.
    later_share: float = 0.1
    hottest: tuple[float, float] = (0.2, 0.5)  # in moves. Each run starts within this range
    cold: float = 0.02
    steps: int = 10  # temperatures in a run. The disturbed turns are listed again at each
    # The length of a run at one temperature.
    least_moves: int = 600
    moves_per_turn: int = 30


@dataclass(frozen=True)
class PrimalDual:
    """The primal-dual method."""

    steps_per_round: int = 100  # a round ends with a look at the bound, which costs about ten steps
    # Restart once steps are this much shorter, or fairly short and growing, or after this share of
    # all steps so far. The values are those of PDLP (Applegate et al., 2021).
    much_shorter: float = 0.2
    fairly_short: float = 0.8
    long_share: float = 0.36
    # The tolerances of a row and of a cost, both of which count in whole numbers.
    feasible: float = 2e-3
    close: float = 0.1
    safe: float = 0.99  # of the longest strides with which the method is sure to converge


@dataclass(frozen=True)
class Lineups:
    """The bound from line-ups."""

    most_present: int = 40  # turns at one instant. With more, teams are too large to say much
    most_tallies: int = 256  # at one instant. More add little, and take long to converge
    entries_per_second: int = 1_000_000  # of the tables, so that there is time for some 2,000 steps


@dataclass(frozen=True)
class DualSearch:
    """The branch and bound for small days with transfers."""

    most_turns: int = 80  # no larger day has been seen to finish
    most_entries: int = 400_000  # in all tables; each node reads them many times
    entries_per_call: int = 2_000_000  # a few hundredths of a second between looks at the clock


class Tuning(NamedTuple):
    windows: Windows = Windows()
    threads: Threads = Threads()
    closing: Closing = Closing()
    guided: Guided = Guided()
    diving: Diving = Diving()
    ties: Ties = Ties()
    annealing: Annealing = Annealing()
    mending: Mending = Mending()
    primal_dual: PrimalDual = PrimalDual()
    lineups: Lineups = Lineups()
    dual_search: DualSearch = DualSearch()


TUNING = Tuning()
