"""What the rows of a flight list are, decided from the whole sheet.

A row is a *turn* (an aircraft's arrival and departure here), a *movement* (one of the two), or a
*leg* (a flight between two airports, which is a movement at each). Any of them may be a pattern
that stands for many days.
"""

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from gateplan.files.headers.contents import is_airport, is_flight
from gateplan.files.headers.flights import listed_leg
from gateplan.files.headers.times import LEGS
from gateplan.files.headers.vocabulary import leg_named_in, meaning
from gateplan.files.parsing.table import Row, Table
from gateplan.files.problems import Advice, Problem, Question, listing

HERE = {"arrival": "destination", "departure": "origin"}  # the end of a leg at which we are
_SAMPLE = 500  # rows in which two times are compared
_FEW_ROWS = 5


@dataclass(frozen=True)
class Shape:
    kind: Literal["turns", "movements", "legs"]
    leg: str = ""  # of every movement that does not say otherwise
    airport: str = ""  # ours, in a list that has other airports' flights too
    station: str = ""  # the column that must name it, unless the rows are legs

    def legs_of(self, row: Row) -> tuple[str, ...]:
        """The legs that a row describes here. None if it is elsewhere, or has failed."""
        columns = row.table.columns
        if self.kind == "legs":
            here = (leg for leg in LEGS if is_airport(row.text(HERE[leg]), self.airport))
            return tuple(leg for leg in here if leg in columns or "time" in columns)
        if self.station and not is_airport(row.text(self.station), self.airport):
            return ()
        if self.kind == "turns":
            return LEGS
        if "direction" in columns and not row.table.layout.leg:
            leg = row.value("direction", "direction", required=True)
        elif not row.table.layout.leg and (flag := _flag_column(row.table)):
            is_that_leg = row.value(flag, "flag", required=True)
            leg = (
                ""
                if row.bad
                else "arrival"
                if is_that_leg == (flag == "is_arrival")
                else "departure"
            )
        else:
            leg = _headed_leg(row.headings) or self.leg
        return (leg,) if leg else ()


def shape_of(table: Table) -> Shape | None:
    """None if the planner must say, and has been asked."""
    shape = _decided(table)
    if shape and table.rows and not (shape.kind == "turns" and table.is_ours):
        table.reader.note(f"{table.sheet.label}: {_described(shape, table)}.")
    if shape and shape.kind == "legs":
        _warn_of_untimed_legs(table, shape.airport)
    elif shape and shape.airport and not shape.station and not table.sheet.is_made:
        table.reader.warn(
            f"{table.sheet.label}: no column says which rows are at {shape.airport.upper()}, so "
            "all were taken to be."
        )
    return shape


def _decided(table: Table) -> Shape | None:
    """By the strongest evidence first."""
    columns, given = table.columns, table.reader.options.airport
    stations = ("own_airport", HERE.get(table.layout.leg, ""), "airport")
    station = next((name for name in stations if _names(table, given, name)), "")
    has_ends = columns.keys() >= {"origin", "destination"}
    if table.layout.leg:
        return Shape("movements", table.layout.leg, given, station)
    if not table.rows or _has_two_halves(table):
        return Shape("turns", "", given, station)
    if has_ends and _names(table, given, "origin", "destination"):
        return Shape("legs", airport=given)
    if "direction" in columns or _flag_column(table):
        return Shape("movements", "", given, station)
    named = listed_leg(table.sheet, table.layout.header)
    if has_ends and _could_be_legs(table):
        hubs = _hubs(table)
        if len(hubs) == 1 and not given and _has_flight_numbers(table):
            return Shape("legs", airport=hubs[0])
        is_elsewhere = bool(hubs and given)
        if not named and (is_elsewhere or "time" in columns or _reads_as_flown(table)):
            _ask_airport(table)
            return None
    if _has_two_times(table):
        leg = _leg_beside_a_far_time(table, named)
        return Shape("movements" if leg else "turns", leg, given, station)
    leg = _leg_of_the_only_time(table, named)
    if not leg and not all(_headed_leg(row.headings) for row in table.rows):
        _ask_direction(table)
        return None
    return Shape("movements", leg, given, station)


def _flag_column(table: Table) -> str:
    return next((name for name in ("is_arrival", "is_departure") if name in table.columns), "")


def _has_two_times(table: Table) -> bool:
    return table.columns.keys() >= set(LEGS) and "time" not in table.columns


def _leg_beside_a_far_time(table: Table, named: str) -> str:
    """A list of arrivals may also say when each flight left the far end, and vice versa."""
    leg = named or (_leg_by_far_end(table) if _departure_first(table) else "")
    return leg if leg and _flown_share(table) > 0.5 else ""


def _leg_of_the_only_time(table: Table, named: str) -> str:
    """By the column's own header, else by the sheet's name, else by the mapping or the airports."""
    mapped = "" if "time" in table.columns else next(leg for leg in LEGS if leg in table.columns)
    if mapped and meaning(table.header(mapped)).leg:
        return mapped
    return named or mapped or _leg_by_far_end(table)


def _names(table: Table, airport: str, *columns: str) -> bool:
    return bool(airport) and any(is_airport(cell, airport) for cell in table.distinct(*columns))


def _has_two_halves(table: Table) -> bool:
    """Each row has an arrival here and a departure from here, whatever other columns say."""
    if not _has_two_times(table):
        return False
    if "assumed" in table.columns or table.reader.edited:
        return True
    if "direction" in table.columns:
        has_a_twin = table.headers.count(table.header("direction")) > 1
        says_nothing = len(table.distinct("direction")) == 1 and _flown_share(table) < 0.5
        if has_a_twin or (says_nothing and not _departure_first(table)):
            return True
    return any(row.filled("flight_in") and row.filled("flight_out") for row in table.rows)


def _could_be_legs(table: Table) -> bool:
    """A leg does not land before it leaves."""
    if not _has_two_times(table):
        return True
    return _departure_first(table) or (_has_flight_numbers(table) and _flown_share(table) > 0)


def _has_flight_numbers(table: Table) -> bool:
    if {"flight", "flight_in", "flight_out"} & table.columns.keys():
        return True
    # Our own tables have the arrival first, and ids that may look like anything.
    ids = table.distinct("id") if _has_two_times(table) and _departure_first(table) else ()
    return bool(ids) and all(map(is_flight, ids))


def _hubs(table: Table) -> list[str]:
    """The airports that are at exactly one end of every row."""
    routes = {(row.text("origin").upper(), row.text("destination").upper()) for row in table.rows}
    ends = next(iter(routes), ())
    return [end for end in ends if end and all(all(r) and r.count(end) == 1 for r in routes)]


def _departure_first(table: Table) -> bool:
    return table.columns["departure"] < table.columns["arrival"]


def _reads_as_flown(table: Table) -> bool:
    """A few turns may all be night stops, but not most of a longer list."""
    if not _has_two_times(table) or _flown_share(table) < 0.5:
        return False
    return _departure_first(table) or (len(table.rows) > _FEW_ROWS and not table.is_ours)


def _flown_share(table: Table) -> float:
    """Of the rows with two times, those whose departure comes before their arrival."""
    earlier = []
    for row in table.rows[:_SAMPLE]:
        arrival, departure = row.peek("arrival", "time"), row.peek("departure", "time")
        if arrival and departure and arrival.day and departure.day:
            earlier.append((departure.day, departure.minutes) < (arrival.day, arrival.minutes))
        elif arrival and departure:
            earlier.append(departure.minutes < arrival.minutes)
    return sum(earlier) / len(earlier) if earlier else 0


def _leg_by_far_end(table: Table) -> str:
    """A list that says only where its flights come from is one of arrivals."""
    ends = table.columns.keys() & {"origin", "destination"}
    return "" if len(ends) != 1 else "arrival" if "origin" in ends else "departure"


@lru_cache(maxsize=64)
def _headed_leg(headings: tuple[str, ...]) -> str:
    return next(filter(None, map(leg_named_in, headings)), "")


def _warn_of_untimed_legs(table: Table, airport: str) -> None:
    for leg in LEGS:
        if not {leg, "time"} & table.columns.keys() and _names(table, airport, HERE[leg]):
            table.reader.warn(
                f"{table.sheet.label} has no {leg} times, so its {leg}s were left out."
            )


def _ask_airport(table: Table) -> None:
    ends = Counter(row.text(end) for row in table.rows for end in HERE.values() if row.text(end))
    airports = tuple(airport for airport, _ in ends.most_common())
    advice = "Each row is a flight between two airports. Say which airport is yours"
    remedy = Advice(advice, "--airport", f": {listing(airports)}.")
    question = Question("airport", airports)
    table.reader.problems.append(Problem(table.sheet.label, remedy, question=question))


def _ask_direction(table: Table) -> None:
    sheet = table.sheet
    remedy = Advice(
        "Nothing says whether these are arrivals or departures. Name the column that does",
        "--map direction=HEADER",
        ", or say so for the whole list",
        "--sheet NAME=arrivals",
        ".",
    )
    row, question = sheet.number(table.layout.header), Question("direction")
    table.reader.problems.append(
        Problem(sheet.label, remedy, row, table.header("time"), question=question)
    )


def _described(shape: Shape, table: Table) -> str:
    if shape.kind == "turns":
        return "each row is a turn, from its arrival to its departure"
    if shape.kind == "legs":
        return (
            f"each row is a flight between two airports, taken as it is at {shape.airport.upper()}"
        )
    if not shape.leg or any(_headed_leg(row.headings) for row in table.rows):
        return "each row is one arrival or one departure"
    return "each row is an arrival" if shape.leg == "arrival" else "each row is a departure"
