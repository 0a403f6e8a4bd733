"""Which columns of a flight list hold its times and dates.

Files give several times for one movement. The scheduled one comes before an estimate, and a local
one before one in UTC. Estimates and actual times are kept beside it, or serve where there is none.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gateplan.files.cells import dates, values
from gateplan.files.columns import plain
from gateplan.files.headers.contents import Contents, could_be_time, is_clock
from gateplan.files.headers.vocabulary import Meaning, words

LEGS = ("arrival", "departure")
DATE_PARTS = {"year": ("year",), "month": ("month",), "day_of_month": ("dayofmonth", "day", "dom")}

_FIRMNESS = ("scheduled", "", "estimated", "actual")
_UNSTATED, _ESTIMATED, _ACTUAL = map(_FIRMNESS.index, ("", "estimated", "actual"))
_ABOUT_TIME = {"time", "date", "day", "block"}
_QUALIFIERS = {"flight", "valid", "stand", "gate", "direction"}  # as in `Flight date`, `On stand`


class Candidate(NamedTuple):
    """Of several, the least is the best."""

    doubtful: bool  # its cells do not look the part, so it only serves to say what is wrong
    firmness: int
    utc: bool
    place: int
    leg: str  # "" for one that serves whichever leg its row is
    is_date: bool


def calendar_columns(
    names: Sequence[str], meanings: Sequence[Meaning], contents: Contents
) -> dict[str, int]:
    """The ends of a period, and a date in three columns of numbers, as statistics have it."""
    parts = {
        part: place
        for place, name in enumerate(names)
        for part, spellings in DATE_PARTS.items()
        if plain(name) in spellings and contents.mostly(place, values.is_number)
    }
    columns = dict(parts) if len(parts) == len(DATE_PARTS) else {}
    # The German `ab` starts a period, unless dates under `an` show that it is the departure.
    has_an = any(
        "an" in words(name) and contents.mostly(place, dates.is_date, 0.5)
        for place, name in enumerate(names)
    )
    for place, header in enumerate(meanings):
        about = header.things - {"date", "day", "valid", "flight"}
        if "ab" in words(names[place]) and not has_an:
            about |= {"first"}
        if not header.understood or not about <= {"first", "from", "last", "to"}:
            continue
        if about and contents.mostly(place, dates.is_date, 0.5):
            columns.setdefault("last_date" if about & {"last", "to"} else "first_date", place)
    # With no month and no period, `Day` counts the days of a schedule that has no dates.
    day = parts.get("day_of_month")
    if not columns and day is not None and contents.mostly(day, lambda cell: len(cell) <= 2):
        columns["day_number"] = day
    return columns


def time_columns(
    headers: Mapping[int, Meaning], contents: Contents, sheet_leg: str
) -> dict[str, int]:
    """`sheet_leg` is the leg that the sheet's name or title says it lists, if any."""
    timely = {n: own for n, own in headers.items() if own.things <= _ABOUT_TIME | _QUALIFIERS}
    found = (_candidate(place, own, contents) for place, own in timely.items() if own.understood)
    candidates = sorted(filter(None, found))
    candidates += _for_want_of_better(timely, contents, candidates)

    clocks = [candidate for candidate in candidates if not candidate.is_date]
    planned = _one_or_each(_best([c for c in clocks if c.firmness != _ACTUAL]), sheet_leg)
    actual = _best([c for c in clocks if c.firmness == _ACTUAL])
    # An estimate is kept beside a firmer time. A second one, as in UTC, says nothing more.
    firmest = {leg: clock.firmness for leg, clock in planned.items()}
    estimates = [c for c in clocks if c.firmness == _ESTIMATED and c not in planned.values()]
    estimated = _best([c for c in estimates if firmest.get(c.leg) != _ESTIMATED])
    if "" not in planned:
        wanted = LEGS if planned or actual.keys() & set(LEGS) else ("",)
        planned |= {leg: actual.pop(leg) for leg in wanted if leg in actual and leg not in planned}
    # The date of an estimate or of the actual time may be the day after the scheduled one.
    loosest = max([_UNSTATED, *(clock.firmness for clock in planned.values())])
    days = _best([day for day in candidates if day.is_date and day.firmness <= loosest])
    return (
        {leg or "time": clock.place for leg, clock in planned.items()}
        | {f"actual_{leg}" if leg else "actual": clock.place for leg, clock in actual.items()}
        | {f"estimated_{leg}" if leg else "estimated": own.place for leg, own in estimated.items()}
        | {f"{leg}_date" if leg else "date": day.place for leg, day in days.items()}
    )


def _best(candidates: list[Candidate]) -> dict[str, Candidate]:
    """For each leg."""
    return {candidate.leg: candidate for candidate in reversed(candidates)}


def _one_or_each(clocks: dict[str, Candidate], sheet_leg: str) -> dict[str, Candidate]:
    """A row has one time, or a time for each leg. Where a sheet offers both, the firmer wins."""
    if "" not in clocks:
        return clocks
    one = clocks[""]
    # In a list of arrivals, a time of departure is the far end's.
    each = {leg: clocks[leg] for leg in LEGS if leg in clocks and sheet_leg in ("", leg)}
    firmer = any(
        (own.doubtful, own.firmness) < (one.doubtful, one.firmness) for own in each.values()
    )
    whole_turns = len(each) == 2 and one.firmness >= _UNSTATED
    if firmer or whole_turns:
        return {leg: clock for leg, clock in clocks.items() if leg}
    return {"": one}


def _candidate(place: int, header: Meaning, contents: Contents) -> Candidate | None:
    named = header.things & _ABOUT_TIME
    says_date = bool(named) and named <= {"date", "day"}
    qualified = bool(header.things & _QUALIFIERS)
    if not (named or header.legs or header.firmness):
        return None
    # Under a header that says time, `2026-03-14 00:00` is a time, and only a bare date is none.
    is_day = _is_bare_date if named & {"time", "block"} else dates.is_date
    if contents.mostly(place, is_day, 0.6):
        return _made(place, header, is_date=True)
    # `Block time` and `Flight time` are how long it flies.
    if not header.leg and (
        "block" in named or (qualified and not header.firmness and not says_date)
    ):
        return None
    if contents.mostly(place, is_clock if says_date or qualified else could_be_time, 0.5):
        return _made(place, header, is_date=False)
    if qualified or _holds_something_else(place, header, contents):
        return None
    return _made(place, header, says_date)._replace(doubtful=True)


def _is_bare_date(cell: str) -> bool:
    return dates.is_date(cell) and not could_be_time(cell)


def _for_want_of_better(
    headers: Mapping[int, Meaning], contents: Contents, found: Sequence[Candidate]
) -> list[Candidate]:
    """The one column of its kind whose header is only partly understood, as `Arrival slot`."""
    loose: dict[tuple[str, bool], list[Candidate]] = defaultdict(list)
    for place, header in headers.items():
        if not header.understood:
            is_date = "date" in header.things and contents.mostly(place, dates.is_date)
            if is_date or (header.leg and contents.mostly(place, is_clock)):
                loose[header.leg, is_date].append(_made(place, header, is_date))
    known = {(candidate.leg, candidate.is_date) for candidate in found}
    return [
        own[0]
        for (leg, is_date), own in loose.items()
        if len(own) == 1 and not {(leg, is_date), ("", is_date)} & known
    ]


def _made(place: int, header: Meaning, is_date: bool) -> Candidate:
    firmness = _FIRMNESS.index(header.firmness)
    return Candidate(False, firmness, header.utc, place, header.leg, is_date)


def _holds_something_else(place: int, header: Meaning, contents: Contents) -> bool:
    """As when `Inbound` heads flight numbers, `Arr/Dep` directions, or `Day` days of the week."""
    if "day" in header.things:
        return not contents.mostly(place, dates.holds_date, 0.5)
    if not header.things:
        return len(header.legs) != 1 or contents.mostly(place, values.airline_of)
    return False
