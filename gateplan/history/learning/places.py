"""Who uses which stands, gates and belts, and what each of those takes."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd
from natsort import natsorted

from gateplan.files.problems import listing
from gateplan.history.learning import evidence
from gateplan.history.learning.suggestion import SHOULD, Suggestion
from gateplan.model.resources import word_for
from gateplan.model.rules.rule import Rule, join_list
from gateplan.model.scenario import SIZES

WHO, TAKES = "Who goes where", "What each place takes"
_NAMED = 12  # places in a sentence
_RESOURCE_WEIGHT = 0.05  # an airline's usual belts matter far less than its stands


class _Avoided(NamedTuple):
    places: list[str]
    is_sure: bool
    seen: int
    total: int
    expected: int


@dataclass(frozen=True, eq=False)
class Places:
    """The movements that used a stand, or else a resource of one kind, as their `place`."""

    uses: pd.DataFrame
    kind: str = ""

    def suggestions(self) -> Iterator[Suggestion]:
        yield from self._sizes()
        yield from self._types()
        yield from self._usual_places()
        yield from () if self.kind else self._piers()

    @property
    def _word(self) -> str:
        return word_for(self.kind) or "stand"

    def _named(self, places: list[str]) -> str:
        return f"{self._word}{'s' * (len(places) > 1)} {listing(places, _NAMED)}"

    def _rule(self, rule: str, places: list[str], penalty: float | None, **selectors: Any) -> Rule:
        cell = join_list(places)
        if self.kind:
            selectors.pop("leg", None)
            return Rule(rule, penalty=penalty, kind=self.kind, resources=cell, **selectors)
        return Rule(rule, penalty=penalty, stands=cell, **selectors)

    def _piers(self) -> Iterator[Suggestion]:
        uses = self.uses[self.uses["pier"] != ""]
        everyone = uses["pier"].value_counts()
        for airline, own in uses[uses["airline"] != ""].groupby("airline")["pier"]:
            found = evidence.usual(own.value_counts(), everyone)
            # A stand that is on no pier would be forbidden too, so the airline must have used none.
            if found and found.total == (self.uses["airline"] == airline).sum():
                piers = listing(name.replace("-", " ", 1) for name in found.places)
                penalty = None if found.is_sure else SHOULD
                yield Suggestion(
                    WHO,
                    f"{airline}'s piers",
                    f"{airline} used {piers} for {found.inside:,} of {found.total:,} movements.",
                    found.total if found.is_sure else found.total / 4,
                    self._rule("only", found.places, penalty, airline=join_list([str(airline)])),
                )

    def _usual_places(self) -> Iterator[Suggestion]:
        """By airline, and also by leg and type where the airline has several types."""
        uses = self.uses[self.uses["airline"] != ""]
        is_mixed = uses.groupby("airline")["type"].transform("nunique") > 1
        uses = uses.assign(
            leg=uses["leg"].where(is_mixed, ""), type=uses["type"].where(is_mixed, "")
        )
        uses = uses[~is_mixed | (uses["type"] != "")]
        for key, own in uses.groupby(["airline", "leg", "type"])["place"]:
            airline, leg, type = map(str, key)
            if not (found := evidence.usual(own.value_counts(), self._uses_by(leg, type))):
                continue
            flights = f"{leg}s of type {type}" if leg else "movements"
            selectors = {"leg": leg, f"{leg}_type": join_list([type])} if leg else {}
            penalty = round(SHOULD / 2 * found.inside / found.total)
            yield Suggestion(
                WHO,
                f"{airline}'s usual {self._word}s" + (f" for {flights}" if leg else ""),
                f"{airline} used {self._named(found.places)} "
                f"for {found.inside:,} of {found.total:,} {flights}.",
                found.total * (_RESOURCE_WEIGHT if self.kind else 1),
                self._rule(
                    "only", found.places, penalty, airline=join_list([airline]), **selectors
                ),
            )

    def _uses_by(self, leg: str, type: str) -> "pd.Series[int]":
        """Of each place by such flights of any airline, which their types' rules account for."""
        counts = self._counts.xs((leg, type)) if leg else self._counts
        return counts.groupby("place")["uses"].sum()

    @cached_property
    def _counts(self) -> pd.DataFrame:
        return self.uses.groupby(["leg", "type", "place"]).size().to_frame("uses")

    def _sizes(self) -> Iterator[Suggestion]:
        """Each place is told of once, under the smallest size that it keeps to."""
        uses = self.uses[self.uses["size"] != ""]
        unsettled = set(uses["place"])
        for size in sorted(set(uses["size"]))[:-1]:
            for found in _avoided(uses, uses["size"] > size, set(unsettled)):
                unsettled.difference_update(found.places)
                yield self._never(
                    f"{self._word}s {'only' if found.is_sure else 'mostly'} seen up to size {size}",
                    f"aircraft larger than size {size}",
                    found,
                    " This is what was seen, and no surveyed limit.",
                    size=" ".join(SIZES[SIZES.index(size) + 1 :]),
                )

    def _types(self) -> Iterator[Suggestion]:
        for leg, uses in self.uses[self.uses["type"] != ""].groupby("leg"):
            for type in natsorted(set(uses["type"])):
                for found in _avoided(uses, uses["type"] == type, set(uses["place"])):
                    selectors = {"leg": leg, f"{leg}_type": join_list([type])}
                    key = f"{self._word}s {'never' if found.is_sure else 'seldom'} seen with"
                    flights = f"{leg}s of type {type}"
                    yield self._never(f"{key} {flights}", flights, found, "", **selectors)

    def _never(
        self, key: str, flights: str, found: _Avoided, remark: str, **selectors: Any
    ) -> Suggestion:
        places, is_sure, seen, total, expected = found
        named = self._named(places)
        return Suggestion(
            TAKES,
            key,
            f"{named[0].upper()}{named[1:]} had {seen:,} {flights} among {total:,}, "
            f"where chance would give about {expected:,}.{remark}",
            total,
            self._rule("never", places, None if is_sure else SHOULD, **selectors),
        )


def _avoided(uses: pd.DataFrame, is_such: "pd.Series[bool]", among: set[str]) -> Iterator[_Avoided]:
    """The places that some flights keep off: those where that is sure, and then the others.

    It is sure only if it never happened, although the place's own airlines fly such flights. And
    there each flight number counts once, as a daily flight repeats one decision.
    """
    frame = uses[["place", "flight", "airline"]].assign(such=is_such, chance=is_such.mean())
    counts = frame.groupby("place").agg(
        seen=("such", "sum"), total=("such", "size"), expected=("chance", "sum")
    )
    once = frame[~frame.duplicated(["place", "flight"]) | (frame["flight"] == "")]
    by_airline = once.groupby("airline")["such"].transform("mean").groupby(once["place"]).sum()
    found = defaultdict(list)
    for place, (seen, _, expected) in natsorted(
        zip(counts.index, counts.to_numpy().tolist(), strict=True)
    ):
        if place in among and evidence.is_avoided(seen, expected):
            is_sure = not seen and evidence.is_avoided(0, by_airline[place], evidence.UNLIKELY**2)
            found[is_sure].append(place)
    for is_sure, places in sorted(found.items(), reverse=True):
        seen, total, expected = map(round, counts.loc[places].sum())
        yield _Avoided(places, is_sure, seen, total, expected)
