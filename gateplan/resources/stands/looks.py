"""How stands and turns are drawn: their piers, their colours and their words."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import groupby

from natsort import natsorted

from gateplan.model.editing.airport import pier_of
from gateplan.model.scenario import Scenario, Stand, Turn
from gateplan.resources.looks import Group, Looks, PlaceLabel

_LONG_GROUP = 30  # stands, which is about a screenful


def flight_type(turn: Turn) -> str:
    return " to ".join(dict.fromkeys(filter(None, (turn.arrival_type, turn.departure_type))))


class StandLooks(Looks[Turn]):
    as_fact = "The ramp has reported it here."
    facts = "What is known from the ramp"
    by_facts = "reported from the ramp"
    has_begun, is_begun = "it is on its stand already", "already on its stand"
    key = (
        "Hatched: closed. Grey tail: buffer. A1→ and →A1: towed from and to A1. "
        "Dashed: parked. Heavy outline: changed since the last export."
    )
    caveat = (
        "These count stands only. Other rules, such as stands that block each other, can still "
        "leave a turn without one."
    )
    headlines: Mapping[str, str] = {
        "unassigned": "Unassigned",
        "unserved": "Unserved",
        "penalty": "Bent rules",
        "bridge_passenger_share": "Passengers on bridges",
        "bridge_share": "Turns on bridges",
        "buses": "By bus",
        "tows": "Tows",
        "peak_use": "Peak use",
        "bridges": "On bridges",
        "mean_walking": "Mean walk",
        "bridge_passengers": "Passengers by bridge",
        "shortest_gap": "Shortest gap",
        "utility": "Utility",
        "idle_deviation": "Idle time, deviation",
        "stands_used": "Stands used",
        "sharing": "Resources shared",
    }
    compared = (
        "unserved", "bridge_passenger_share", "bridge_share", "buses", "tows", "conflicts",
        "mean_walking", "utility", "sharing",
    )  # fmt: skip
    colourings: Mapping[str, Callable[[Turn], str]] = {
        "airline": lambda turn: turn.airline,
        "handler": lambda turn: turn.handler,
        "size": lambda turn: turn.size and f"Size {turn.size}",
        "flight type": flight_type,
    }

    def words(self, scenario: Scenario, turn: Turn) -> list[str]:
        """Such as XA101 and /102."""
        first, *second = dict.fromkeys(filter(None, [turn.flight_in, turn.flight_out])) or [turn.id]
        airline = first[:2] if first[2:].isdigit() else ""
        return [first, *(f"/{flight.removeprefix(airline)}" for flight in second)]

    def aliases(self, scenario: Scenario, turn: Turn) -> list[str]:
        return [turn.flight_in, turn.flight_out, turn.registration]

    def details(self, turn: Turn) -> tuple[str, ...]:
        return turn.aircraft, turn.registration, turn.handler

    def describe(self, scenario: Scenario, turn: Turn) -> list[str]:
        lines = (
            [
                scenario.period(turn.arrival, turn.departure),
                turn.assumed and f"{turn.assumed} time assumed",
            ],
            [
                turn.flight_in and f"in {turn.flight_in}",
                turn.flight_out and f"out {turn.flight_out}",
                turn.airline,
            ],
            [
                turn.aircraft,
                turn.registration,
                turn.size and f"size {turn.size}",
                turn.handler and f"handler {turn.handler}",
            ],
            [
                flight_type(turn),
                "" if turn.passengers is None else f"{turn.passengers} passengers",
                "night stop" if turn.night_stop else "",
            ],
        )
        return [", ".join(filter(None, parts)) for parts in lines if any(parts)]

    def place(self, scenario: Scenario, name: str) -> PlaceLabel:
        stand = scenario.stand[name]
        facts = (
            f"Stand {stand.name}",
            {True: "bridge", False: "remote", None: ""}[stand.bridge],
            stand.max_size and f"up to size {stand.max_size}",
            stand.terminal and f"terminal {stand.terminal}",
            "parking only" if stand.parking_only else "",
            *stand.groups,
        )
        return PlaceLabel(", ".join(filter(None, facts)), bool(stand.bridge), stand.max_size)

    def groups(self, scenario: Scenario, places: list[str]) -> list[Group]:
        """In natural order, with bridges first."""
        bridges = natsorted(stand.name for stand in scenario.stands if stand.bridge)
        others = natsorted(stand.name for stand in scenario.stands if not stand.bridge)
        named = [("Bridge stands", bridges), ("Remote stands" if bridges else "Stands", others)]
        return [group for title, names in named if names for group in _cut_by_pier(title, names)]

    def piers(self, scenario: Scenario, places: list[str]) -> list[Group]:
        return _stands_by(scenario, _pier_titles(scenario))

    def groupings(self, scenario: Scenario, places: list[str]) -> dict[str, list[Group]]:
        ways = {
            "pier": self.piers(scenario, places) if _has_piers(scenario) else [],
            "stand group": _stands_by(scenario, lambda stand: "".join(stand.groups[:1])),
            "terminal": _stands_by(scenario, lambda s: s.terminal and f"Terminal {s.terminal}"),
        }
        telling = {
            way: [(title or "Other stands", names) for title, names in groups]
            for way, groups in ways.items()
            if 1 < len(groups) <= len(scenario.stands) // 2
        }
        return telling | {"bridge or remote": self.groups(scenario, places)}


def _cut_by_pier(title: str, names: list[str]) -> list[Group]:
    """A group too long for a screen is cut where the letters of its names change."""
    piers = [(pier, list(stands)) for pier, stands in groupby(names, pier_of)]
    if len(names) <= _LONG_GROUP or not 1 < len(piers) <= len(names) // 4:
        return [(title, names)]
    return [(f"{title.split()[0]} {pier}".strip(), stands) for pier, stands in piers]


def _stands_by(scenario: Scenario, title_of: Callable[[Stand], str]) -> list[Group]:
    """Groups that have a bridge come first."""
    stands = defaultdict(list)
    for stand in natsorted(scenario.stands, key=lambda stand: stand.name):
        stands[title_of(stand)].append(stand)
    in_order = sorted(stands.items(), key=lambda group: not any(s.bridge for s in group[1]))
    return [(title, [stand.name for stand in stands]) for title, stands in in_order]


def _has_piers(scenario: Scenario) -> bool:
    return _are_lettered(scenario) or any(map(_pier_group, scenario.stands))


def _are_lettered(scenario: Scenario) -> bool:
    """With under two stands to a letter, the letters of their names mean something else."""
    letters = set(map(pier_of, scenario.stand))
    return any(letters) and 2 * len(letters) <= len(scenario.stands)


def _pier_group(stand: Stand) -> str:
    named = (group[len("pier") :] for group in stand.groups if group.casefold().startswith("pier"))
    return next((f"Pier {name.strip(' -_')}".strip() for name in named), "")


def _pier_titles(scenario: Scenario) -> Callable[[Stand], str]:
    are_lettered = _are_lettered(scenario)
    not_aprons = {pier_of(stand.name) for stand in scenario.stands if stand.bridge is not False}

    def title(stand: Stand) -> str:
        pier = {True: "Bridge stands", False: "Remote stands", None: "Stands"}[stand.bridge]
        if are_lettered and (letter := pier_of(stand.name)):
            pier = f"Pier {letter}" if letter in not_aprons else f"Apron {letter}"
        pier = _pier_group(stand) or pier
        return f"Terminal {stand.terminal}, {pier}" if stand.terminal else pier

    return title


LOOKS = StandLooks("Stands")
