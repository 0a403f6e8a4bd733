"""The rows that a history gives an airport's tables: stands, resources and flights' habits."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
from natsort import natsorted

from gateplan.files.problems import listing
from gateplan.history.flown import pier
from gateplan.history.learning import evidence
from gateplan.history.learning.suggestion import Suggestion
from gateplan.model.resources import Resource, Timing, word_for
from gateplan.model.rules.rule import join_list
from gateplan.model.scenario import Habit, Scenario, Stand

TOPIC = "The airport"
_HABIT = 10  # points of utility for a flight that always used one stand
_FEWEST_USES, _LEAST_SHARE = 2, 0.03  # of a flight's usual stand
_UNSEEN = 0.02  # the chance that a resource's next use is from a new stand, at most
_SOME = 0.8  # of all flights; a resource that is seen with the stands of more serves every stand
_CROWDED = 0.99  # the quantile of flights at once that is taken for a resource's capacity


def with_stands_seen(airport: Scenario, uses: pd.DataFrame) -> Scenario:
    """Each stand is also in the group of its pier, by which rules name it."""

    def grouped(stand: Stand) -> Stand:
        groups = dict.fromkeys([*stand.groups, pier(stand)])
        return replace(stand, groups=tuple(filter(None, groups)))

    new = (Stand(name) for name in natsorted(set(uses["stand"]) - set(airport.stand)))
    return replace(airport, stands=tuple(map(grouped, (*airport.stands, *new))))


def habits(uses: pd.DataFrame) -> Iterator[Suggestion]:
    counts = uses[uses["flight"] != ""].groupby(["flight", "stand"]).size()
    shares = counts / counts.groupby("flight").transform("sum")
    usual = shares[(counts >= _FEWEST_USES) & (shares >= _LEAST_SHARE)]
    rows = tuple(
        Habit(flight, stand, round(_HABIT * share, 1))
        for (flight, stand), share in zip(usual.index, usual.tolist(), strict=True)
    )
    flights = set(uses["flight"])

    def without(airport: Scenario) -> Scenario:
        return replace(airport, habits=tuple(h for h in airport.habits if h.flight not in flights))

    if rows:
        yield Suggestion(
            TOPIC,
            "each flight's usual stands",
            f"{len({row.flight for row in rows}):,} flight numbers came back to the same stands, "
            f"for {counts[usual.index].sum():,} of {counts.sum():,} movements. "
            "The objective “Utility” will favour those stands.",
            make=lambda airport: replace(airport, habits=(*without(airport).habits, *rows)),
            unmake=without,
        )


def resources(uses: pd.DataFrame, timing: Timing, known: Scenario) -> Iterator[Suggestion]:
    """Those that the airport has already stay as they are."""
    kind, word = timing.kind, word_for(timing.kind)
    seen = {str(name): own for name, own in uses.groupby("place")}
    unmatched = set(known.stand) - set(uses["stand"])  # these may be served by any
    shares = {column: uses[column].value_counts(normalize=True) for column in ("stand", "pier")}
    found = [
        Resource(
            name,
            kind,
            _served(seen[name], shares, unmatched),
            capacity=_capacity(seen[name], timing),
        )
        for name in natsorted(seen)
    ]

    def make(airport: Scenario) -> Scenario:
        new = (own for own in found if own.name not in airport.resource.get(kind, {}))
        return replace(airport, resources=(*airport.resources, *new))

    def unmake(airport: Scenario) -> Scenario:
        return replace(airport, resources=tuple(r for r in airport.resources if r not in found))

    most, tied = max(own.at_once for own in found), sum(bool(own.stands) for own in found)
    yield Suggestion(
        TOPIC,
        f"the {word}s",
        f"{len(uses):,} {timing.leg}s used the {word}s {listing(natsorted(seen), 12)}. "
        f"{tied} of them kept to certain stands, and the busiest had {most} at once.",
        make=make,
        unmake=unmake,
    )


def _served(own: pd.DataFrame, shares: dict[str, "pd.Series[float]"], unmatched: set[str]) -> str:
    """The stands or else the piers that it was seen with, if another is unlikely to turn up.

    By Good and Turing's estimate, that chance is the share of those which were seen only once.
    """
    for column, share in shares.items():
        counts = own.loc[own[column] != "", column].value_counts()
        is_settled = (
            counts.sum() >= evidence.FEWEST and (counts == 1).sum() <= _UNSEEN * counts.sum()
        )
        if is_settled and share[counts.index].sum() <= _SOME:
            return join_list(natsorted({*counts.index, *unmatched}))
    return ""


def _capacity(uses: pd.DataFrame, timing: Timing) -> int:
    times = np.sort(uses["time"].to_numpy())
    begun = np.searchsorted(times, times, "right")
    ended = np.searchsorted(times, times - abs(timing.closes - timing.opens), "right")
    return int(np.quantile(begun - ended, _CROWDED, method="higher"))
