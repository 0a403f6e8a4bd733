"""Which columns of a flight list hold its times and dates.

Files give several times for one movement. The scheduled one comes before an estimate, a local one
before one in UTC, and the actual one is used only when there is no other.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gateplan.files.headers.contents import Contents, could_be_time, is_clock
from gateplan.files.headers.vocabulary import Meaning
from gateplan.files.parsing import dates, values

LEGS = ("arrival", "departure")
_FIRMNESS = ("scheduled", "", "estimated", "actual")
_ACTUAL = _FIRMNESS.index("actual")
_ABOUT_TIME = {"time", "date", "day", "block"}
_QUALIFIERS = {"flight", "valid", "stand", "gate", "direction"}  # as in `Flight date`, `On stand`


class Candidate(NamedTuple):
    """Of several, the least is the best."""

    doubtful: bool  # its cells do not look the part, so it only serves to say what is wrong
    firmness: int
    utc: bool
    place: int
    leg: str
    is_date: bool


def time_columns(meanings: Sequence[Meaning], contents: Contents, sheet_leg: str) -> dict[str, int]:
    """`sheet_leg` is the leg that the sheet's name or title says it lists, if any."""
    candidates = sorted(_candidates(meanings, contents))
    candidates += _loose_candidates(meanings, contents, candidates)
    clocks = [candidate for candidate in candidates if not candidate.is_date]
    planned = _best([clock for clock in clocks if clock.firmness != _ACTUAL])
    actual = _best([clock for clock in clocks if clock.firmness == _ACTUAL])
    if own := planned.get(""):
        # One time for each row, as against a time for each leg: the firmer wins.
        rivals = [planned[leg] for leg in LEGS if leg in planned and sheet_leg in ("", leg)]
        if any(rival[:2] < own[:2] for rival in rivals) or (len(rivals) == 2 and own.firmness):
            del planned[""]
        else:
            planned = {"": own}
    if "" not in planned:
        for leg in LEGS if planned or actual.keys() & set(LEGS) else ("",):
            if leg not in planned and leg in actual:
                planned[leg] = actual.pop(leg)
    columns = {leg or "time": clock.place for leg, clock in planned.items()}
    columns |= {f"actual_{leg}".rstrip("_"): clock.place for leg, clock in actual.items()}
    # The date of an estimate or of the actual time may be the day after the scheduled one.
    loosest = max([_FIRMNESS.index(""), *(clock.firmness for clock in planned.values())])
    days = _best([day for day in candidates if day.is_date and day.firmness <= loosest])
    return columns | {f"{leg}_date".lstrip("_"): day.place for leg, day in days.items()}


def _best(candidates: list[Candidate]) -> dict[str, Candidate]:
    """For each leg, and under "" for neither."""
    return {candidate.leg: candidate for candidate in reversed(candidates)}


def _candidates(meanings: Sequence[Meaning], contents: Contents) -> Iterator[Candidate]:
    for place, header in enumerate(meanings):
        if not header.understood or not header.things <= _ABOUT_TIME | _QUALIFIERS:
            continue
        named = header.things & _ABOUT_TIME
        says_date = bool(named) and named <= {"date", "day"}
        qualified = bool(header.things & _QUALIFIERS)
        if not (named or header.legs or header.firmness) or ("block" in named and not header.leg):
            continue
        if contents.mostly(place, dates.is_date, 0.6) and not header.things & {"time", "block"}:
            is_date, doubtful = True, False
        elif qualified and not header.leg and not header.firmness and not says_date:
            continue  # `Flight time` is how long it flies
        elif contents.mostly(place, is_clock if says_date or qualified else could_be_time, 0.5):
            is_date, doubtful = False, False
        elif not qualified and not _holds_something_else(place, header, contents):
            is_date, doubtful = says_date, True
        else:
            continue
        firmness = _FIRMNESS.index(header.firmness)
        yield Candidate(doubtful, firmness, header.utc, place, header.leg, is_date)


def _loose_candidates(
    meanings: Sequence[Meaning], contents: Contents, found: Sequence[Candidate]
) -> list[Candidate]:
    """For want of better, the one column of its kind whose header we only partly understand."""
    loose: dict[tuple[str, bool], list[Candidate]] = defaultdict(list)
    for place, header in enumerate(meanings):
        if header.understood or not header.things <= _ABOUT_TIME | _QUALIFIERS:
            continue
        is_date = "date" in header.things and contents.mostly(place, dates.is_date)
        if is_date or (header.leg and contents.mostly(place, is_clock)):
            firmness = _FIRMNESS.index(header.firmness)
            loose[header.leg, is_date].append(
                Candidate(False, firmness, header.utc, place, header.leg, is_date)
            )
    known = {(candidate.leg, candidate.is_date) for candidate in found}
    return [
        own[0]
        for (leg, is_date), own in loose.items()
        if len(own) == 1 and not {(leg, is_date), ("", is_date)} & known
    ]


def _holds_something_else(place: int, header: Meaning, contents: Contents) -> bool:
    """As when `Inbound` heads flight numbers, `Arr/Dep` directions, or `Day` days of the week."""
    if "day" in header.things:
        return contents.mostly(place, values.is_weekdays)
    if not header.things:
        return len(header.legs) != 1 or contents.mostly(place, values.airline_of)
    return False
