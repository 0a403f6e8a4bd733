"""The header of a flight list and the meaning of its columns.

A column is known by its usual spelling, else by the words of its header, else by its cells.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from gateplan.files.columns import TABLES, WEEK, plain
from gateplan.files.formats.sheet import Sheet
from gateplan.files.headers import contents as looks
from gateplan.files.headers import matching
from gateplan.files.headers.contents import Contents, Test
from gateplan.files.headers.matching import NO_HEADER, Claim
from gateplan.files.headers.times import LEGS, time_columns
from gateplan.files.headers.vocabulary import Meaning, leg_named_in, meaning
from gateplan.files.parsing import dates, statuses, values
from gateplan.model.aircraft import find_aircraft

_DATE_PARTS = {"year": ("year",), "month": ("month",), "day_of_month": ("dayofmonth", "day", "dom")}
_UNTIMED = [
    column
    for column in TABLES["flights"]
    if column.kind not in ("time", "date") and column.name not in _DATE_PARTS
]
_UNTIMED_NAMES = {column.name for column in _UNTIMED if column.stored}
_ANY = 1e-9  # the share of a column's cells that means: at least one

# The things that a header names, and its column with no leg, for the arrival and for the departure.
_BY_LEG = {
    "flight": ("flight", "flight_in", "flight_out"),
    "stand": ("stand", "stand", "departure_stand"),
    "gate": ("stand", "stand", "departure_stand"),
    "gate stand": ("stand", "stand", "departure_stand"),
    "airline flight": ("flight", "flight_in", "flight_out"),
    "terminal": ("terminal", "terminal", "departure_terminal"),
    "pax": ("passengers", "passengers_in", "passengers_out"),
    "type": ("", "arrival_type", "departure_type"),
    "sector": ("sector", "arrival_type", "departure_type"),
    "airport": ("airport", "destination", "origin"),  # as on a leg; a turn has them the other way
}
_FOR_EITHER_LEG = {
    "origin": ("from", "airport from"),
    "destination": ("to", "airport to"),
    "airport": ("from to", "airport from to"),
    "aircraft": ("aircraft type", "aircraft"),
    "registration": ("registration", "aircraft registration"),
    "airline": ("airline", "airline main"),
    "onward": ("flight linked", "linked"),
    "operating": ("flight main",),
    "codeshare": ("codeshare", "codeshare flight"),
    "direction": ("direction", "direction flight", "direction type"),
    "weekdays": ("day", "day valid", "day flight"),
    "period": ("valid",),
    "remark": ("remark",),
}
_BY_THINGS = {frozenset(things.split()): columns for things, columns in _BY_LEG.items()} | {
    frozenset(things.split()): (column,) * 3
    for column, spellings in _FOR_EITHER_LEG.items()
    for things in spellings
}
_OF_ONE_LEG = {name for things in ("flight", "pax", "type") for name in _BY_LEG[things][1:]}
# The columns whose headers are used for other things too, and what their cells must be.
_MUST_HOLD: dict[str, Test] = {
    "direction": values.is_direction,
    "weekdays": values.is_weekdays,
    "period": dates.holds_date,
    "onward": lambda cell: looks.is_flight(cell) or cell.isdigit(),
    "operating": values.airline_of,
    "origin": lambda cell: not dates.holds_date(cell) and not looks.is_clock(cell),
    "destination": lambda cell: not dates.holds_date(cell) and not looks.is_clock(cell),
    "arrival_type": lambda cell: not find_aircraft(cell),
    "departure_type": lambda cell: not find_aircraft(cell),
    "length": lambda cell: values.is_aircraft_length(cell) or values.is_error(cell),
}
# What two columns of one name are, on a row that is a whole turn.
_TWINS = {
    "flight": ("flight_in", "flight_out"),
    "date": ("arrival_date", "departure_date"),
    "passengers": ("passengers_in", "passengers_out"),
    "status": ("arrival_status", "departure_status"),
    "airport": ("origin", "destination"),
    "sector": ("arrival_type", "departure_type"),
}


def flight_columns(sheet: Sheet, header: int | None = None) -> tuple[int, dict[str, int]]:
    header = _find_header(sheet) if header is None else header
    contents, names = Contents(sheet, header), matching.headers(sheet, header)
    meanings = [_meaning(heading, name) for heading, name in matching.headed(sheet, header)]
    columns = _period_columns(meanings, contents) | _date_parts(names, contents)
    taken = {*columns.values(), *(n for n, name in enumerate(names) if name in _UNTIMED_NAMES)}
    unclaimed = [meaning("") if place in taken else own for place, own in enumerate(meanings)]
    columns |= time_columns(unclaimed, contents, listed_leg(sheet, header))
    claims = [*matching.spelt_claims(sheet, header, _UNTIMED), *_worded_claims(meanings, contents)]
    free = (claim for claim in claims if claim[1] not in columns.values())
    columns |= matching.settle(_weighed(free, contents))
    if header == NO_HEADER:
        columns = _clock_columns(len(names), contents)
    if not columns.keys() >= set(WEEK):
        columns = {name: place for name, place in columns.items() if name not in WEEK}
    is_our_plan = {"Stand", "Parking stand", "Departure stand"} <= set(names)
    if is_our_plan:
        columns["park_stand"] = names.index("Parking stand")
    _split_twins(columns, names)
    _orient_airports(columns, meanings)
    _adopt_by_cells(columns, len(names), contents, header)
    return header, columns


def listed_leg(sheet: Sheet, header: int) -> str:
    """The leg that a sheet lists, if its name or the title above its header says so."""
    title = " ".join(cell for row in sheet.rows[: max(header, 0)] for cell in row)
    return leg_named_in(sheet.name) or leg_named_in(title) or leg_named_in(sheet.file)


def header_score(cells: Sequence[str]) -> int:
    """How many cells read as headers. None do beside a flight number, which marks a row of data."""
    if any(map(looks.is_flight, cells)) and sum(map(values.has_digit, cells)) > len(cells) / 3:
        return 0
    return sum(meaning(cell).understood or _is_spelt(cell) for cell in cells if cell)


def _is_spelt(cell: str) -> bool:
    return any(plain(cell) in column.spellings for column in _UNTIMED)


def _find_header(sheet: Sheet) -> int:
    row = matching.find_header(sheet, lambda row: header_score(sheet.rows[row]))
    cells = sheet.rows[row] if sheet.rows else []
    is_data = any(map(looks.is_clock, cells)) or any(cell.isdigit() for cell in cells)
    return (
        NO_HEADER
        if is_data and not (matching.could_be_header(cells) and header_score(cells))
        else row
    )


def _meaning(heading: str, name: str) -> Meaning:
    """Under the heading `Arrival`, `Time` is the time of arrival."""
    own, above = meaning(name), meaning(heading)
    if not above.understood or above.things - {"flight", "time"}:
        return own
    if not own.things and not own.legs and not own.firmness:
        return own
    firmness = own.firmness or (above.firmness if own.things <= {"time", "date"} else "")
    return replace(own, legs=own.legs or above.legs, firmness=firmness, utc=own.utc or above.utc)


def _period_columns(meanings: Sequence[Meaning], contents: Contents) -> dict[str, int]:
    columns: dict[str, int] = {}
    for name, words in (("first_date", {"first", "from"}), ("last_date", {"last", "to"})):
        for place, own in enumerate(meanings):
            about = own.things - {"date", "day", "valid", "flight"}
            ends = about - {"first"} or about  # `Effective to` is the last date
            if (
                own.understood
                and ends
                and ends <= words
                and contents.mostly(place, dates.is_date, 0.5)
            ):
                columns.setdefault(name, place)
    return columns


def _date_parts(names: Sequence[str], contents: Contents) -> dict[str, int]:
    """A date in three columns of numbers, as statistics have it."""
    parts = {
        part: place
        for place, name in enumerate(names)
        for part, spellings in _DATE_PARTS.items()
        if plain(name) in spellings and contents.mostly(place, values.is_number)
    }
    return parts if len(parts) == len(_DATE_PARTS) else {}


def _worded_claims(meanings: Sequence[Meaning], contents: Contents) -> Iterator[Claim]:
    for place, own in enumerate(meanings):
        if "status" in own.things and "codeshare" not in own.things:
            yield (1, 0), place, f"{own.leg}_status".lstrip("_")
            yield (2, 0), place, "remark"
        elif not own.understood or own.firmness == "actual":
            continue
        elif len(own.legs) == 2 and own.things <= {"type"}:
            yield (1, 0), place, "direction"
        elif own.leg and not own.things and contents.mostly(place, looks.is_flight, 0.5):
            yield (1, 0), place, "flight_in" if own.leg == "arrival" else "flight_out"
        elif own.leg and not own.things and contents.mostly(place, looks.is_airport_code):
            yield (1, 0), place, _BY_LEG["airport"][1 + LEGS.index(own.leg)]
        elif columns := _BY_THINGS.get(own.things) or _BY_THINGS.get(own.things - {"valid"}):
            column = columns[("", *LEGS).index(own.leg)]
            if column in _OF_ONE_LEG or (own.things == {"stand"} and own.leg == "arrival"):
                # Under the heading `Arrival`, `Flight` is the flight in, for all its spelling.
                yield (0, 0, 1), place, column
            elif column:
                # A stand comes before a gate, which may be no more than a door to a bus.
                yield (1, "gate" in own.things), place, column


def _weighed(claims: Iterator[Claim], contents: Contents) -> Iterator[Claim]:
    """Without the claims that the cells belie, and with those first that the cells bear out."""
    telling: dict[str, Test] = {
        "flight": looks.is_flight,
        "aircraft": find_aircraft,
        "airline": lambda cell: not values.is_number(cell),
        "origin": looks.is_airport_code,
        "destination": looks.is_airport_code,
    }
    for doubt, place, name in claims:
        filled = bool(contents.cells(place))
        if name in _MUST_HOLD and filled and not contents.mostly(place, _MUST_HOLD[name], 0.5):
            continue
        if name == "aircraft" and contents.mostly(place, looks.is_registration):
            name = "registration"
        belied = name in telling and not contents.mostly(place, telling[name], 0.5)
        yield (belied, *doubt), place, name


def _clock_columns(width: int, contents: Contents) -> dict[str, int]:
    """With no header, one column of times is the movement's, and two are a turn's."""
    clocks = [
        place
        for place in range(width)
        if contents.mostly(place, looks.is_clock) and not contents.mostly(place, dates.is_date)
    ]
    names = {1: ("time",), 2: LEGS}.get(len(clocks), ())
    return dict(zip(names, clocks, strict=False))


def _split_twins(columns: dict[str, int], names: Sequence[str]) -> None:
    if not columns.keys() >= set(LEGS):
        return
    arrival_first = columns["arrival"] < columns["departure"]
    for column, pair in _TWINS.items():
        if column in columns and not columns.keys() & set(pair):
            twins = [n for n, name in enumerate(names) if name and name == names[columns[column]]]
            if len(twins) == 2:
                for taken in [name for name, place in columns.items() if place in twins]:
                    del columns[taken]
                columns.update(zip(pair if arrival_first else pair[::-1], twins, strict=True))


def _orient_airports(columns: dict[str, int], meanings: Sequence[Meaning]) -> None:
    """A leg's `Arrival airport` is where it goes, but a turn's is where it comes from."""
    ends = {name: columns[name] for name in ("origin", "destination") if name in columns}
    by_leg = all(meanings[place].things <= {"airport"} for place in ends.values())
    if by_leg and ({"flight_in", "flight_out"} & columns.keys()):
        for name in ends:
            del columns[name]
        for place in ends.values():
            is_origin = meanings[place].leg == "arrival" or (
                not meanings[place].leg and place == ends.get("origin")
            )
            columns["origin" if is_origin else "destination"] = place


def _adopt_by_cells(columns: dict[str, int], width: int, contents: Contents, header: int) -> None:
    def adopt(name: str, test: Test, share: float = 0.8) -> None:
        free = (n for n in range(width) if n not in columns.values())
        found = next((n for n in free if contents.mostly(n, test, share)), None)
        if name not in columns and found is not None:
            columns[name] = found

    whole_turns = columns.keys() >= set(LEGS)
    if whole_turns:
        adopt("part", lambda cell: values.part(cell) == "parking", _ANY)
    else:
        if "time" in columns:
            adopt("direction", values.is_direction)
        adopt("registration", looks.is_registration)
    adopt("aircraft", looks.is_type)
    if "aircraft" not in columns:
        adopt("aircraft", lambda cell: values.has_digit(cell) and find_aircraft(cell), 0.95)
    if not {"id", "flight_in", "flight_out"} & columns.keys() and (
        header == NO_HEADER or not whole_turns
    ):
        adopt("flight", looks.is_flight)
    if header == NO_HEADER:
        adopt("date", dates.is_date)
    adopt("remark" if "status" in columns else "status", statuses.is_plainly_absent, _ANY)
