"""The shifts and tolls that the dual search starts from, taken from a linear programme.

Shifting cost one pair at a time stalls far below the best bound, as a turn gains by leaving a stand
only if others move too. The programme moves all prices at once. Each of its rows stands for one
shift or one toll, and any values of those keep every plan's total, so it need not converge.
"""

from collections.abc import Callable

import numpy as np

from solvers.arrays import Flags, Ints
from solvers.backends.linear import LinearModel
from solvers.gates.proving.dual_search_kernel import FORBIDDEN, Network, Tree
from solvers.gates.proving.primal_dual import PrimalDual

STEPS = 1500  # by then, branching gains more


def price(network: Network, tree: Tree, spent: Callable[[], bool]) -> None:
    """Shift the root's costs, which must be the plain placement costs so far."""
    belief, shift, toll = tree.belief[0], tree.shift[0], tree.toll[0]
    live, (first, second) = np.isfinite(belief), network.edge.T
    possible = live[first, :, np.newaxis] & live[second, np.newaxis] & (network.table < FORBIDDEN)
    claim = np.repeat(np.arange(len(toll)), np.diff(network.claim_from))  # of each claimant
    cost = np.append(belief[live], network.table[possible]).astype(np.int64)
    lp = PrimalDual(_model(network, live, possible, claim), cost)
    while lp.steps < STEPS and not lp.converged and not spent():
        lp.improve()
    shift[:] = lp.prices[: shift.size].reshape(shift.shape)
    toll[:] = -lp.prices[shift.size : shift.size + toll.size]
    np.add.at(belief, network.edge.ravel(), shift)
    np.add.at(belief, network.claimant, (toll[:, np.newaxis] * network.claimed)[claim])


def _model(network: Network, live: Flags, possible: Flags, claim: Ints) -> LinearModel:
    """A column for each live label and each possible pair of them. Shifts' rows, then tolls'."""
    model, labels, turn_at = LinearModel(), live.shape[1], network.edge.ravel()
    placed = np.zeros(live.shape, np.int64)
    placed[live] = model.columns(int(live.sum()))
    edge, here, there = np.nonzero(possible)
    paired = model.columns(len(edge))
    end, label = np.nonzero(live[turn_at])
    model.rows(
        len(turn_at) * labels,
        (2 * edge * labels + here, paired, 1),
        ((2 * edge + 1) * labels + there, paired, 1),
        (end * labels + label, placed[turn_at[end], label], -1),
        lower=0,
        upper=0,
    )
    place, stand = np.nonzero(network.claimed[claim] & live[network.claimant])
    claimed = claim[place], placed[network.claimant[place], stand], 1
    model.rows(len(network.room), claimed, upper=network.room)
    model.rows(len(live), (np.nonzero(live)[0], placed[live], 1), lower=1, upper=1)
    return model
