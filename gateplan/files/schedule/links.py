"""The pairs that a file states: by an id that two rows share, or by the partner's flight number."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import pairwise

from gateplan.files.cells.values import has_digit
from gateplan.files.formats.sheet import cell_at
from gateplan.files.headers.vocabulary import meaning, words
from gateplan.files.parsing.table import Table
from gateplan.files.schedule.visits import BOUND, OTHER, Visit
from gateplan.model.calendar import DAY

Pair = tuple[Visit, Visit]  # an arrival and its departure

LONGEST_STAY = 7 * DAY  # of one registration or id
_LONGEST_LINK = 2 * DAY  # by flight number, beyond any days that the row states
_COUNT = re.compile(r"\d{1,3}")  # a number of seats or a belt is no id


def by_link(movements: list[Visit]) -> Iterator[Pair]:
    """By a column whose values each join an arrival and a departure, whatever it is called."""
    tables = list(dict.fromkeys(movement.row.table for movement in movements))
    # A column counts as used only once it has paired something.
    said = [table.header("link") for table in tables if "link" in table.columns]
    for table in tables:
        table.columns.pop("link", None)
    spare = {table: _spare(table) for table in tables}
    for header in dict.fromkeys([*said, *(header for own in spare.values() for header in own)]):
        places = {table: own[header] for table, own in spare.items() if header in own}
        says_link = header in said or "linked" in meaning(header).things
        if not says_link and meaning(header).things - {"flight"}:
            continue
        keys = _link_keys(movements, places, says_link)
        groups = list(grouped(movements, keys.get))
        pairs = list(in_turn(groups))
        # Any other column may repeat a value by chance, so it must bear all the marks of an id.
        is_an_id = all(len(group) <= 2 for group in groups) and not any(
            differ(*pair, "registration", "airline", "aircraft") for pair in pairs
        )
        if pairs and 4 * len(pairs) >= len(keys) and (says_link or is_an_id):
            for table, place in places.items():
                table.columns["link"] = place
            yield from pairs
            return


def _spare(table: Table) -> dict[str, int]:
    """The columns that could hold a link, by their headers."""
    taken = {place for name, place in table.columns.items() if name != "onward"}
    return {
        header: place
        for place, header in enumerate(table.headers)
        if header and place not in taken and not meaning(header).things & {"time", "airport", "to"}
    }


def _link_keys(
    movements: list[Visit], places: dict[Table, int], says_link: bool
) -> dict[Visit, Hashable]:
    texts = {
        movement: text
        for movement in movements
        for row in (*movement.other_rows, movement.row)
        if row.table in places and has_digit(text := cell_at(row.cells, places[row.table]))
    }
    if not says_link:  # two lists that each number their own rows share numbers by chance
        return {m: (text, m.row.table) for m, text in texts.items() if not _COUNT.fullmatch(text)}
    keys: dict[Visit, Hashable] = dict(texts)
    # A link may also be the id of the partner's own row.
    by_id = {movement.fields.get("id"): movement for movement in movements}
    for movement, text in texts.items():
        if (partner := by_id.get(text, movement)).leg != movement.leg:
            keys[movement] = keys[partner] = frozenset((movement, partner))
    return keys


def by_id(movements: list[Visit]) -> Iterator[Pair]:
    """Two lists that each number their own rows share ids by chance, so one list must have both."""

    def key(movement: Visit) -> Hashable:
        named = movement.fields.get("id")
        is_rotation = named and movement.row.table.header("id").casefold() not in (
            "id",
            "flight id",
        )
        return named and (named if is_rotation else (named, movement.row.table))

    return in_turn(grouped(movements, key))


def by_linked_flight(movements: list[Visit]) -> Iterator[Pair]:
    """An arrival takes the next departure of the flight it names; a departure, the last arrival."""
    links = [(movement, link) for movement in movements if (link := _link(movement))]
    if not links:
        return
    flights: dict[tuple[str, str], list[Visit]] = defaultdict(list)
    for movement in movements:
        flights[movement.leg, movement.flight(movement.leg)].append(movement)
    offers = []
    for movement, link in links:
        others = flights.get((OTHER[movement.leg], link), [])
        layover = movement.text("layover")
        wait = int(layover) * DAY if layover.isdecimal() else 0
        if movement.leg == "arrival":
            place = bisect_left(others, movement.start + wait, key=lambda other: other.start)
            pairs = [(movement, other) for other in others[place : place + 1]]
        else:
            place = bisect_left(others, movement.start + 1, key=lambda other: other.start)
            pairs = [(other, movement) for other in others[max(place - 1, 0) : place]]
        offers += [(b.start - a.start - wait, a, b) for a, b in pairs]
    taken: set[Visit] = set()
    # Where two want one partner, the shorter stay is the true one.
    for stay, landed, leaving in sorted(offers, key=lambda offer: offer[0]):
        if stay <= _LONGEST_LINK and landed not in taken and leaving not in taken:
            taken |= {landed, leaving}
            yield landed, leaving


def _link(movement: Visit) -> str:
    """The flight number of its partner here, if the row gives one."""
    table, text = movement.row.table, movement.text("onward")
    if (
        text
        and movement.leg == "departure"
        and {"onward", "next"} & set(words(table.header("onward")))
    ):
        return ""  # what it goes on as at the far end
    if not text and BOUND[movement.leg] in table.columns:
        text = movement.text(BOUND[OTHER[movement.leg]])
    return text and movement.numbered(text)


def differ(a: Visit, b: Visit, *names: str) -> bool:
    """Both give one of these fields, and not alike."""
    return any(len({a.fields.get(name), b.fields.get(name)} - {None}) > 1 for name in names)


def in_turn(aircraft: Iterable[list[Visit]]) -> Iterator[Pair]:
    """Each arrival of one aircraft with the departure that comes straight after it."""
    for own in aircraft:
        for landed, leaving in pairwise(own):
            in_order = landed.departure is None and leaving.arrival is None
            if in_order and leaving.start - landed.start <= LONGEST_STAY:
                yield landed, leaving


def grouped(movements: list[Visit], key: Callable[[Visit], Hashable]) -> Iterable[list[Visit]]:
    """In order of time. Those with no key are in none."""
    groups = defaultdict(list)
    for movement in movements:
        if own := key(movement):
            groups[own].append(movement)
    return groups.values()
