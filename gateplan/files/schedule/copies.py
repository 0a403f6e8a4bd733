"""One aircraft that a list has several times: repeated rows, and a row for each codeshare.

Rows are compared only with those of the same time and leg. Two of them are one aircraft if they
share a flight number (their own, the operating one or a listed codeshare) or a registration, or
if they share a stand and the airport at the far end. The far end alone is enough only where the
whole sheet shows that it is a board which lists every codeshare.
"""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import chain

from gateplan.files.cells import values
from gateplan.files.headers.times import LEGS
from gateplan.files.parsing.reader import Reader
from gateplan.files.problems import counted, listing
from gateplan.files.schedule.absences import flight_of
from gateplan.files.schedule.visits import BOUND, FAR_END, Visit

# Rivals do leave for one city in the same minute, but not on a fifth of an airport's flights.
_BOARD_SHARE = 0.2
_MARKETING = re.compile(r"code.?share|operated by|marketing", re.IGNORECASE)


def without_copies(visits: list[Visit], reader: Reader) -> list[Visit]:
    at_one_time: dict[Hashable, list[Visit]] = defaultdict(list)
    for visit in visits:
        if visit.leg or "id" not in visit.fields:  # turns with ids are as many as their ids
            at_one_time[visit.arrival, visit.departure].append(visit)
    groups = [group for group in at_one_time.values() if len(group) > 1]
    is_board = _is_board(groups, len(visits))
    repeats: list[Visit] = []
    codeshares: list[Visit] = []
    for group in groups:
        for copy, original in _copies(group, is_board):
            same = all(copy.flight(leg) == original.flight(leg) for leg in LEGS)
            (repeats if same else codeshares).append(copy)
    _report(repeats, reader, "repeated row", "repeated rows")
    _report(codeshares, reader, "codeshare copy", "codeshare copies")
    dropped = {*repeats, *codeshares}
    return [_as_operated(visit) for visit in visits if visit not in dropped]


def _copies(group: list[Visit], is_board: bool) -> Iterator[tuple[Visit, Visit]]:
    """Each copy with its original."""
    originals: dict[Hashable, Visit] = {}
    for visit in sorted(group, key=_marketing_rank):
        sure, likely = list(_identities(visit)), list(_likenesses(visit, is_board))
        marked = [("marked", _far_end(visit))] if visit.leg and _is_marked(visit) else []
        alike = (originals[key] for key in (*likely, *marked) if key in originals)
        same = (originals[key] for key in sure if key in originals)
        original = next(chain(same, (one for one in alike if _could_be_one(visit, one))), None)
        if original:
            yield visit, original
        elif visit.leg and (_far_end(visit) or not _is_marked(visit)):
            originals.setdefault(("marked", _far_end(visit)), visit)
        for key in (*sure, *likely):
            originals.setdefault(key, original or visit)


def _identities(visit: Visit) -> Iterator[Hashable]:
    """Two rows that share one of these are one aircraft."""
    row = visit.row
    if visit.leg:
        shared = re.findall(r"\b\w{2,3} ?\d{1,4}[A-Z]?\b", row.text("codeshare"))
        numbers = [visit.flight(visit.leg), *map(visit.numbered, [row.text("operating"), *shared])]
        yield from (("flight", number) for number in numbers if number)
    elif any(flights := tuple(map(visit.flight, LEGS))):
        yield "flights", flights
        if row.text("operating"):
            yield "flight", visit.numbered(row.text("operating"))
    if visit.registration:
        yield "registration", visit.registration
    if "id" in visit.fields and not any(map(visit.flight, LEGS)):
        yield "id", visit.fields["id"]


def _likenesses(visit: Visit, is_board: bool) -> Iterator[Hashable]:
    """Two rows that share one of these are one aircraft, unless something tells them apart."""
    if not visit.leg:
        return
    far, stand = _far_end(visit), visit.row.filled("stand")
    if far and stand:
        yield "place", far, stand
    if far and len(visit.fields.get("airline", "")) == 2:
        yield "operator", far, visit.fields["airline"]
    if is_board and (far or stand):
        yield "board", far or stand


def _could_be_one(a: Visit, b: Visit) -> bool:
    for name in ("registration", "aircraft", "stand"):
        if len({a.fields.get(name), b.fields.get(name)} - {None}) > 1:
            return False
    return _seller(a) != _seller(b) or _is_marked(a)


def _seller(visit: Visit) -> str:
    """The airline whose number the row has."""
    return values.airline_of(visit.flight(visit.leg)) or str(visit.fields.get("airline", ""))


def _is_board(groups: list[list[Visit]], total: int) -> bool:
    alike = [
        copy
        for group in groups
        if group[0].leg and _share_a_place(group)
        for copy, _ in _copies(group, is_board=True)
    ]
    return len(alike) >= max(2, _BOARD_SHARE * total)


def _share_a_place(group: list[Visit]) -> bool:
    places = [place for one in group if (place := _far_end(one) or one.fields.get("stand"))]
    return len(set(places)) < len(places)


def _far_end(visit: Visit) -> str:
    return str(visit.fields.get(FAR_END[visit.leg], ""))


def _is_marked(visit: Visit) -> bool:
    """The row says that it is another flight's marketing copy."""
    row = visit.row
    said = row.text("codeshare") + row.text("status") + row.text("remark")
    return bool(said) and (values.is_yes(row.text("codeshare")) or bool(_MARKETING.search(said)))


def _operator(visit: Visit) -> str:
    """The flight that really operates it, if the row names another than its own."""
    operating = visit.row.text("operating")
    if not operating or not values.airline_of(operating):
        return ""
    return "" if visit.numbered(operating) in map(visit.flight, LEGS) else operating


def _marketing_rank(visit: Visit) -> tuple[bool, ...]:
    """The operator's own row comes first. Failing a mark, codeshares have the long numbers."""
    flight = visit.fields.get("flight_out") or visit.fields.get("flight_in") or ""
    is_long = bool(re.search(r"[3-9]\d{3}$", flight))
    lists_others = values.has_digit(visit.row.text("codeshare"))
    return bool(_operator(visit)) or _is_marked(visit), is_long, not lists_others


def _as_operated(visit: Visit) -> Visit:
    if visit.leg and (operator := _operator(visit)):
        own = {BOUND[visit.leg]: operator, "airline": values.airline_of(operator)}
        return replace(visit, fields=visit.fields | own)
    return visit


def _report(copies: list[Visit], reader: Reader, name: str, names: str) -> None:
    by_sheet = defaultdict(list)
    for row in dict.fromkeys(copy.row for copy in copies):
        by_sheet[row.table.sheet.label].append(row)
    for label, rows in by_sheet.items():
        rows.sort(key=lambda row: row.number)
        which = listing(f"{flight_of(row)} (row {row.number})".strip() for row in rows)
        reader.left_out[name, names] += len(rows)
        reader.note(f"{label}: {counted(len(rows), name, names)} merged: {which}.")
