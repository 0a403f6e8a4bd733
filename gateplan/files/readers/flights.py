"""Turns from flight lists, whether a row is a whole turn or one movement."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from gateplan.files.parsing.rows import Reader, Row, Table
from gateplan.files.parsing.times import Stamp
from gateplan.files.problems import listing
from gateplan.files.readers.pairing import pair_movements
from gateplan.model.aircraft import SPAN_LIMITS, find_aircraft, with_dimensions
from gateplan.model.scenario import DAY, Turn

_LEGS = ("arrival", "departure")
_CANCELLED = re.compile(r"\bcancel+ed\b|^(cnl|cnx|cxl|canx?)d?$", re.IGNORECASE)
_DESIGNATOR = re.compile(r"([A-Z]{3}|[A-Z][A-Z\d]|\d[A-Z]) ?\d{1,4}[A-Z]?")

Stamps = dict[str, Stamp]  # by leg


def read_turns(tables: Sequence[Table], reader: Reader) -> list[Turn]:
    rows = [(row, _stamps(row)) for table in tables for row in _flown(table)]
    find_main_day(reader, [stamp for _, stamps in rows for stamp in stamps.values()])
    with_turns = {row.table for row, stamps in rows if len(stamps) == 2}
    turns: list[Turn] = []
    movements: list[Turn] = []
    ids: set[str] = set()
    for row, stamps in rows:
        turn = _turn(row, stamps, whole=row.table in with_turns)
        if turn and turn.id in ids and len(stamps) == 2:
            row.fail("id", "An earlier row has this id. Give each turn its own.")
        elif turn:
            (turns if len(stamps) == 2 else movements).append(turn)
            ids |= {turn.id} - {""}
    turns += _paired(movements, reader) if movements else []
    return _sized(_on_chosen_days(_named(turns), reader), reader)


def find_main_day(reader: Reader, stamps: Sequence[Stamp]) -> None:
    """Decide whether the schedule has dates. If so, its main day is the busiest."""
    days = Counter(stamp.day for stamp in stamps if stamp.day)
    if 3 * days.total() >= len(stamps) > 0:  # departures may be bare beside dated arrivals
        reader.main_day = min(reader.options.days, default=days.most_common(1)[0][0])
    if zoned := [stamp for stamp in stamps if stamp.offset is not None]:
        reader.offset = min(zoned, key=lambda stamp: (stamp.day or date.min, stamp.minutes)).offset


def _flown(table: Table) -> list[Row]:
    cancelled = [row for row in table.rows if _CANCELLED.search(row.text("status"))]
    if cancelled:
        names = (
            f"{row.text('flight') or row.text('flight_out') or row.text('id')} (row {row.number})"
            for row in cancelled
        )
        what = f"{len(cancelled)} cancelled flights were left out"
        table.reader.note(f"{table.sheet.label}: {what}: {listing(names, len(cancelled))}.")
    return [row for row in table.rows if not _CANCELLED.search(row.text("status"))]


def _time_column(row: Row, leg: str) -> str:
    return leg if leg in row.table.layout.columns else "time"


def _stamps(row: Row) -> Stamps:
    """The row's times, each with its date where a column gives one."""
    mapped = row.table.layout.columns
    legs = [leg for leg in _LEGS if leg in mapped]
    if "direction" in mapped:
        legs = list(filter(None, [row.value("direction", "direction", required=True)]))
    stamps, row_date = {}, row.value("date", "date")
    for leg in legs:
        if stamp := row.value(_time_column(row, leg), "time", required=len(legs) == 1):
            own_date = row.value(f"{leg}_date", "date")
            day = stamp.day or own_date or row_date
            stamps[leg] = replace(stamp, day=day, bare=stamp.bare and not own_date)
    return stamps


def _turn(row: Row, stamps: Stamps, whole: bool) -> Turn | None:
    if not row.bad and (whole or not stamps):
        for leg in (leg for leg in _LEGS if leg not in stamps):
            row.fail(leg, f"The {leg} time is missing. Fill it in, as 06:25.")
    minutes = {} if row.bad else _minutes(row, stamps)
    fields = row.fields() | minutes
    if row.bad:
        return None
    if flight := row.text("flight"):
        fields.setdefault("flight_in" if "arrival" in stamps else "flight_out", flight)
    for leg, scheduled in minutes.items():
        fields[f"actual_{leg}"] = row.time(f"actual_{leg}", after=scheduled - DAY // 2)
    if len(stamps) == 1:
        fields |= dict.fromkeys(_LEGS, *minutes.values())
        fields["assumed"] = "departure" if "arrival" in stamps else "arrival"
    return None if row.bad else Turn(**{"id": "", **_with_airline(row, fields)})


def _minutes(row: Row, stamps: Stamps) -> dict[str, int]:
    reader = row.table.reader
    first_leg, first = next(iter(stamps.items()))
    dated = first.day if reader.main_day else any(stamp.day for stamp in stamps.values())
    if bool(dated) != bool(reader.main_day):
        remedy = "Some rows have a date and some do not. Give every row its date."
        row.fail(_time_column(row, first_leg), remedy)
        return {}
    minutes = {leg: reader.minutes(stamp, first.day) for leg, stamp in stamps.items()}
    if len(minutes) == 2:
        stay = minutes["departure"] - minutes["arrival"]
        if stamps["departure"].bare and stay < 0:
            minutes["departure"] = minutes["arrival"] + stay % DAY
            reader.note("A departure clock earlier than its arrival was read as the next day.")
        elif stay < 0:
            row.fail("departure", "The departure is before the arrival. Correct one of them.")
    return minutes


def _with_airline(row: Row, fields: dict[str, Any]) -> dict[str, Any]:
    number = _DESIGNATOR.fullmatch(fields.get("flight_out") or fields.get("flight_in") or "")
    foreign = "id" not in row.table.layout.columns
    if number and foreign and "airline" not in row.table.layout.columns:
        row.table.reader.note("Airlines were taken from the flight numbers.")
        return fields | {"airline": number[1]}
    return fields


def _paired(movements: list[Turn], reader: Reader) -> list[Turn]:
    ground, stay = reader.options.minimum_ground, reader.options.assumed_stay
    turns = pair_movements(movements, ground, stay)
    if any(not turn.assumed for turn in turns):
        reader.note(
            "Arrivals were paired with departures by registration, or else by airline and aircraft "
            f"type in order of time, with at least {ground} minutes on the ground."
        )
    alone = Counter(turn.assumed for turn in _chosen(turns, reader.options.days) if turn.assumed)
    if alone:
        reader.note(
            f"{alone['departure']} arrivals and {alone['arrival']} departures have no partner. "
            f"Each was given a stay of {stay} minutes and is marked as assumed."
        )
    return turns


def _named(turns: list[Turn]) -> list[Turn]:
    """Make the missing ids from the flight numbers, or else from the place in the list."""
    stated = {turn.id for turn in turns}
    taken: set[str] = set()
    repeats: Counter[str] = Counter()
    named = []
    for number, turn in enumerate(turns, start=1):
        flights = "/".join(dict.fromkeys(filter(None, (turn.flight_in, turn.flight_out))))
        name = stem = turn.id or flights or f"T{number}"
        while name in taken or (name != turn.id and name in stated):
            repeats[stem] += 1
            name = f"{stem} ({repeats[stem] + 1})"
        taken.add(name)
        named.append(replace(turn, id=name))
    return named


def _chosen(turns: list[Turn], days: Sequence[date]) -> list[Turn]:
    wanted = {day.toordinal() for day in days}
    return [t for t in turns if not wanted or {t.arrival // DAY, t.departure // DAY} & wanted]


def _on_chosen_days(turns: list[Turn], reader: Reader) -> list[Turn]:
    reader.learn("turn", [turn.id for turn in turns])
    if not reader.options.days or not reader.main_day:
        return turns
    kept, days = _chosen(turns, reader.options.days), listing(reader.options.days)
    reader.note(f"{len(kept)} of {len(turns)} turns arrive or leave on {days} and were kept.")
    return kept


def _sized(turns: list[Turn], reader: Reader) -> list[Turn]:
    sized = [with_dimensions(turn) for turn in turns]
    if sized != turns:
        reader.note("Blank sizes, wingspans and bridge fit were taken from the aircraft types.")
    unknown = Counter(turn.aircraft for turn in sized if _is_unknown(turn))
    if unknown:
        types = listing((f"{name} ({count} turns)" for name, count in unknown.items()), 40)
        reader.note(
            f"Unknown aircraft types: {types}. They count as the largest size, F, until you give "
            "their size or wingspan in the flights table."
        )
    widest = SPAN_LIMITS["F"] - 0.1
    return [replace(t, size="F", wingspan=widest) if _is_unknown(t) else t for t in sized]


def _is_unknown(turn: Turn) -> bool:
    described = turn.size or turn.wingspan is not None or find_aircraft(turn.aircraft)
    return bool(turn.aircraft) and not described
