"""From flight lists to turns, step by step."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import asdict
from functools import lru_cache
from typing import Any

from gateplan.files.ledger import Reason
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Table
from gateplan.files.problems import Advice, Problem, Question, counted, listing
from gateplan.files.schedule.collecting import Collector
from gateplan.files.schedule.copies import without_copies
from gateplan.files.schedule.pairing import pair_movements
from gateplan.files.schedule.towed import Parking, with_parts_joined
from gateplan.files.schedule.visits import OTHER, Visit
from gateplan.model.aircraft import SPAN_LIMITS, find_aircraft, with_dimensions
from gateplan.model.calendar import DAY
from gateplan.model.scenario import Turn


def read_turns(tables: Sequence[Table], reader: Reader) -> tuple[list[Turn], dict[str, Parking]]:
    """The turns, and when those that the lists show in parts are towed."""
    collector = Collector(tables, reader)
    visits = collector.visits()
    if not all(visit.in_utc for visit in visits):
        visits = _in_local_time(visits, reader)
    of_a_season = collector.has_patterns or reader.options.is_long
    visits = without_copies(visits)
    visits = with_parts_joined(visits, reader)
    visits = _with_own_ids(visits, of_a_season)
    # Pairing comes before local time where it can, as a clock that is put back upsets the order.
    visits = _paired(visits, reader)
    visits = _in_local_time(visits, reader)
    kept = _on_chosen_days(visits, reader, of_a_season)
    # A dated list's turns have the same ids whichever day is chosen, as other tables name them.
    named = kept if collector.has_patterns else visits
    ids = dict(zip(named, _ids(named), strict=True))
    reader.learn("turn", [*ids.values(), *collector.far_ids])
    if reader.options.days and reader.main_day and not of_a_season:
        days = listing(reader.options.days)
        reader.note(f"The turns that arrive or leave on {days} were kept.")
    if all(problem.skippable for problem in reader.problems):
        _account_for_the_rest(tables, kept, reader)
    _note_stays_and_sizes(kept, reader)
    turns = [_turn(visit, ids[visit], reader) for visit in kept]
    return turns, {ids[visit]: visit.parking for visit in kept if visit.parking}


def _account_for_the_rest(tables: Sequence[Table], kept: list[Visit], reader: Reader) -> None:
    """A sound row that was neither used nor set aside is for a day that was not chosen."""
    used = {row for visit in kept for row in (visit.row, *visit.other_rows)}
    # One line of a slot message, or of two lists side by side, may have become several rows.
    done = {(aside.file, aside.row) for aside in reader.asides}
    done |= {(row.table.sheet.label, row.number) for row in used if row.table.sheet.is_made}
    for table in tables:
        label = table.sheet.label
        for row in table.rows:
            if row not in used and not row.bad and (label, row.number) not in done:
                done.add((label, row.number))
                row.set_aside(Reason.OTHER_DAY)


def _in_local_time(visits: list[Visit], reader: Reader) -> list[Visit]:
    zoned, clock = [visit for visit in visits if visit.in_utc], reader.local_time
    if not zoned:
        return visits
    if not reader.main_day and clock.needs_a_date:
        advice = f"The clocks change in {clock.zone}, so give these UTC times their date"
        remedy = Advice(advice, "--date", ".")
        reader.problems.append(
            Problem(zoned[0].row.table.sheet.label, remedy, question=Question("days"))
        )
        return []
    for visit in zoned:
        for leg in OTHER:
            if (utc := getattr(visit, leg)) is not None:
                setattr(visit, leg, clock.of(utc))
                visit.offsets[leg] = clock.of(utc) - utc
        visit.in_utc = False
    if clock.zone:
        reader.note(f"The times were changed from UTC to the local time of {clock.zone}.")
    elif clock.offset:
        reader.note(
            f"All times are shown in {clock.description}, so that every stay keeps its true length."
        )
    else:
        say = reader.note if len(zoned) == len(visits) else reader.warn
        advice = "UTC times were kept. For local time, name the airport's time zone"
        say(Advice(advice, "--time-zone", "."))
    return visits


def _with_own_ids(visits: list[Visit], of_a_season: bool) -> list[Visit]:
    """In a season an id may come again on another day, and is then numbered."""
    taken = set()
    for visit in visits:
        if not visit.leg and "id" in visit.fields and not visit.row.bad:
            key = visit.fields["id"], visit.start // DAY if of_a_season else None
            if key in taken:
                visit.row.fail("id", "An earlier row has this id. Give each turn its own.")
            taken.add(key)
    return [visit for visit in visits if not visit.row.bad]


def _paired(visits: list[Visit], reader: Reader) -> list[Visit]:
    ground, stay = reader.options.minimum_ground, reader.options.assumed_stay
    movements = [visit for visit in visits if visit.leg]
    paired, evidence = pair_movements(movements, ground, guesses_tows=not reader.options.is_history)
    if evidence:
        how = ", or else ".join(evidence)
        if "by airline" in how:
            how += f", in order of time and at least {ground} minutes apart"
        reader.note(f"Arrivals were paired with departures {how}.")
    paired.sort(key=lambda visit: _times(visit, stay)[0])
    return [visit for visit in visits if not visit.leg] + paired


def _times(visit: Visit, assumed_stay: int) -> tuple[int, int]:
    """A night stop is here from or until midnight, and never for less than any other aircraft."""
    midnight = visit.start // DAY * DAY
    if visit.arrival is None:
        arrival = visit.end - assumed_stay
        return min(arrival, midnight) if visit.overnight else arrival, visit.end
    if visit.departure is None:
        departure = visit.arrival + assumed_stay
        return visit.arrival, max(departure, midnight + DAY) if visit.overnight else departure
    return visit.arrival, visit.departure


def _on_chosen_days(visits: list[Visit], reader: Reader, of_a_season: bool) -> list[Visit]:
    """Those that arrive or leave on one. A season's also keeps those that stay through it."""
    wanted = {day.toordinal() for day in reader.options.chosen_days}
    if not wanted or not reader.main_day:
        return visits
    kept, throughout = [], []
    for visit in visits:
        arrival, departure = _times(visit, reader.options.assumed_stay)
        if visit.overnight and visit.leg == "arrival":
            departure -= 1  # the midnight that ends its day is no part of the next
        first, last = arrival // DAY, departure // DAY
        stays_through = last - first > 1 and any(first < day < last for day in wanted)
        if first in wanted or last in wanted or (stays_through and of_a_season):
            kept.append(visit)
        elif stays_through:
            throughout.append(f"row {visit.row.number}")
    if throughout:
        reader.warn(
            "Aircraft that stay through the chosen day were left out, as they neither arrive nor "
            f"leave on it ({listing(throughout)}). Close their stands, or choose more days."
        )
    return kept


def _ids(visits: list[Visit]) -> list[str]:
    """Make the missing ids from the flight numbers, or else from the place in the list."""
    stated = {visit.fields.get("id") for visit in visits}
    repeats: Counter[str] = Counter()
    taken: dict[str, None] = {}
    for number, visit in enumerate(visits, start=1):
        own = visit.fields.get("id")
        flights = filter(None, (visit.fields.get("flight_in"), visit.fields.get("flight_out")))
        name = stem = own or "/".join(dict.fromkeys(flights)) or f"T{number}"
        while name in taken or (name != own and name in stated):
            repeats[stem] += 1
            name = f"{stem} ({repeats[stem] + 1})"
        taken[name] = None
    return list(taken)


def _turn(visit: Visit, name: str, reader: Reader) -> Turn:
    """From here on its times are real minutes, and no longer those of the clocks."""
    walls = dict(zip(OTHER, _times(visit, reader.options.assumed_stay), strict=True))
    times = {leg: _real(visit, leg, wall, reader) for leg, wall in walls.items()}
    fields = visit.fields | _implied(visit)
    if visit.leg:
        fields["assumed"] = other = OTHER[visit.leg]
        if not visit.overnight:
            times[other] = times[visit.leg] + walls[other] - walls[visit.leg]
    fields.update(id=name, arrival=times["arrival"], departure=max(times.values()))
    for field, delay in visit.delays.items():
        fields[field] = times[field.partition("_")[2]] + delay
    for name in sorted(name for name in fields if " " in name):  # the cells of resources
        field, _, column = name.partition(" ")
        fields[field] = (*fields.get(field, ()), (column, fields.pop(name)))
    return Turn(**fields)


def _real(visit: Visit, leg: str, wall: int, reader: Reader) -> int:
    if reader.zone and leg in visit.offsets:
        return wall - visit.offsets[leg]
    return reader.real(wall, visit.row.table.sheet.label, visit.row.number)


def _implied(visit: Visit) -> dict[str, Any]:
    own = visit.fields.get
    return _dimensions(
        own("aircraft", ""), own("size", ""), own("wingspan"), own("length"), own("bridge")
    )


@lru_cache(maxsize=4096)
def _dimensions(
    aircraft: str, size: str, wingspan: float | None, length: float | None, bridge: bool | None
) -> dict[str, Any]:
    """What the type adds to a row. An unknown one counts as the largest."""
    if aircraft and not size and wingspan is None and not find_aircraft(aircraft):
        return {"size": "F", "wingspan": SPAN_LIMITS["F"] - 0.1}
    stated = Turn(
        "", 0, 0, aircraft=aircraft, size=size, wingspan=wingspan, length=length, bridge=bridge
    )
    filled = with_dimensions(stated)
    return {name: value for name, value in asdict(filled).items() if value != getattr(stated, name)}


def _note_stays_and_sizes(visits: list[Visit], reader: Reader) -> None:
    night_stops: dict[str, set[int]] = defaultdict(set)
    for row in (visit.row for visit in visits if visit.overnight):
        night_stops[row.table.sheet.label].add(row.number)
    for label, numbers in night_stops.items():
        rows = listing(f"row {number}" for number in sorted(numbers))
        reader.note(
            f"{label}: night stops with one time are on their stand until the end of the day, or "
            f"from its start, and that time is marked as assumed: {rows}."
        )
    alone = Counter(visit.leg for visit in visits if visit.leg and not visit.overnight)
    if alone:
        which = " and ".join(counted(alone[leg], leg) for leg in OTHER if alone[leg])
        reader.note(
            f"No partner was found for {which}. Each was given a stay of "
            f"{reader.options.assumed_stay} minutes and is marked as assumed."
        )
    types = Counter(visit.fields["aircraft"] for visit in visits if _implied(visit))
    unknown = [
        f"{name} ({counted(n, 'turn')})" for name, n in types.items() if not find_aircraft(name)
    ]
    if len(unknown) < len(types):
        reader.note(
            "Blank sizes, wingspans, lengths and bridge fit were taken from the aircraft types."
        )
    if unknown:
        reader.note(
            f"Unknown aircraft types: {listing(unknown, 40)}. They count as the largest size, F, "
            "until you give their size or wingspan in the flights table."
        )
