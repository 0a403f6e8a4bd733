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
from gateplan.files.cells.statuses import is_codeshare_word
from gateplan.files.headers.times import LEGS
from gateplan.files.ledger import Reason
from gateplan.files.schedule.absences import says_its_status
from gateplan.files.schedule.visits import BOUND, FAR_END, Visit

# Rivals do leave for one city in the same minute, but not on a fifth of an airport's flights.
_BOARD_SHARE = 0.2
_MARKETING = re.compile(
    r"(?<!no )(?<!not )(?<!non.)code.?share|operated by|marketing", re.IGNORECASE
)


def without_copies(visits: list[Visit]) -> list[Visit]:
    """Also without the flights that do not take place, whose copies go with them."""
    at_one_time: dict[Hashable, list[Visit]] = defaultdict(list)
    for visit in visits:
        if visit.leg or "id" not in visit.fields:  # turns with ids are as many as their ids
            at_one_time[visit.arrival, visit.departure].append(visit)
    groups = [group for group in at_one_time.values() if len(group) > 1]
    is_board = _is_board(groups, len(visits))
    copies = dict(pair for group in groups for pair in _copies(group, is_board))
    listed = set()  # a pattern's row is a copy on each of its days
    for copy, original in copies.items():
        if not copy.absence:
            if copy.row not in listed:
                listed.add(copy.row)
                _set_aside(copy, original)
            _merge(copy, original)
    return [_as_operated(visit) for visit in visits if not visit.absence and visit not in copies]


def _set_aside(copy: Visit, original: Visit) -> None:
    if original.absence:
        copy.row.set_aside(original.absence)
    else:
        is_repeat = not _are_numbered_apart(copy, original)
        copy.row.set_aside(Reason.REPEAT if is_repeat else Reason.CODESHARE, into=original.row)


def _merge(copy: Visit, original: Visit) -> None:
    """The original gains whatever only its copy says."""
    original.fields, original.delays = copy.fields | original.fields, copy.delays | original.delays
    original.overnight |= copy.overnight
    original.other_rows += (copy.row,)


def _are_numbered_apart(a: Visit, b: Visit) -> bool:
    return any(len({a.flight(leg), b.flight(leg)} - {""}) > 1 for leg in LEGS)


def _copies(group: list[Visit], is_board: bool) -> Iterator[tuple[Visit, Visit]]:
    """Each copy with its original."""
    originals: dict[Hashable, Visit] = {}
    for visit in sorted(group, key=_marketing_rank):
        sure, likely = list(_identities(visit)), list(_likenesses(visit, is_board))
        marked = [("marked", _far_end(visit))] if _is_marked(visit) else []
        alike = (originals[key] for key in (*likely, *marked) if key in originals)
        same = (originals[key] for key in sure if key in originals)
        original = next(chain(same, (one for one in alike if _could_be_one(visit, one))), None)
        if original and (visit.row.is_kept or (original.absence and _flies(visit, original))):
            original = None
        if original:
            yield visit, original
        elif _far_end(visit) or not _is_marked(visit):
            likely.append(("marked", _far_end(visit)))
        for key in (*sure, *likely):
            # A flight that takes place is the better original for the rows that follow.
            if key not in originals or (originals[key].absence and not original):
                originals[key] = original or visit


def _flies(visit: Visit, absent: Visit) -> bool:
    """Though it looks like a copy of an absent flight: it says so, or it is the replacement."""
    is_another = _are_numbered_apart(visit, absent) and _seller(visit) == _seller(absent)
    return says_its_status(visit.row) or (is_another and not _is_marketing(visit))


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
    return values.airline_of(visit.flight(visit.leg or "arrival")) or str(
        visit.fields.get("airline", "")
    )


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
    return str(visit.fields.get(FAR_END[visit.leg or "arrival"], ""))


def _is_marked(visit: Visit) -> bool:
    """The row says that it is another flight's marketing copy."""
    row = visit.row
    if _MARKETING.search(" ".join(map(row.text, ("codeshare", "status", "remark", "service")))):
        return True
    flag = row.text("codeshare")
    return values.is_yes(flag) or is_codeshare_word(flag) or values.is_no(row.text("is_operating"))


def _is_marketing(visit: Visit) -> bool:
    return bool(_operator(visit)) or _is_marked(visit)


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
    return _is_marketing(visit), not flight, is_long, not lists_others, not visit.absence


def _as_operated(visit: Visit) -> Visit:
    if visit.leg and (operator := _operator(visit)):
        own = {BOUND[visit.leg]: operator, "airline": values.airline_of(operator)}
        return replace(visit, fields=visit.fields | own)
    return visit
