"""The header of a flight list and the meaning of its columns.

A column is known by its usual spelling, else by the words of its header, else by its cells.
"""

from collections.abc import Sequence
from dataclasses import replace

from gateplan.files.cells import dates, statuses, values
from gateplan.files.columns import TABLES, WEEK, plain
from gateplan.files.formats.sheet import Sheet
from gateplan.files.headers import contents as looks
from gateplan.files.headers import matching
from gateplan.files.headers.claims import weighed, worded_claims
from gateplan.files.headers.contents import Contents, Test
from gateplan.files.headers.matching import NO_HEADER
from gateplan.files.headers.times import DATE_PARTS, LEGS, calendar_columns, time_columns
from gateplan.files.headers.vocabulary import Meaning, leg_named_in, meaning
from gateplan.model.aircraft import find_aircraft

Columns = dict[str, int]  # each one's place in a row

_UNTIMED = [
    column
    for column in TABLES["flights"]
    if column.kind not in ("time", "date") and column.name not in DATE_PARTS
]
_UNTIMED_NAMES = {column.name for column in _UNTIMED if column.stored}
_MOST_TYPES = 5
_ANY = 1e-9  # the share of a column's cells that means: at least one
# What two columns of one name are, on a row that is a whole turn.
_TWINS = {
    "flight": ("flight_in", "flight_out"),
    "date": ("arrival_date", "departure_date"),
    "passengers": ("passengers_in", "passengers_out"),
    "status": ("arrival_status", "departure_status"),
    "airport": ("origin", "destination"),
    "sector": ("arrival_type", "departure_type"),
}


def flight_columns(sheet: Sheet, header: int | None = None) -> tuple[int, Columns]:
    header = _find_header(sheet) if header is None else header
    contents = Contents(sheet, header)
    columns = _clocks(contents) if header == NO_HEADER else _by_headers(sheet, header, contents)
    return header, with_columns_by_cells(columns, contents, header)


def with_columns_by_cells(known: Columns, contents: Contents, header: int) -> Columns:
    """Also the columns that no header names, but whose cells leave no doubt."""
    columns = dict(known)

    def adopt(name: str, test: Test, share: float = 0.8) -> None:
        free = (place for place in range(contents.width) if place not in columns.values())
        found = (place for place in free if contents.mostly(place, test, share))
        if name not in columns and (place := next(found, None)) is not None:
            columns[name] = place

    whole_turns = columns.keys() >= set(LEGS)
    if whole_turns:
        adopt("part", lambda cell: values.part(cell) == "parking", _ANY)
    else:
        adopt("registration", looks.is_registration)
    if not {"origin", "destination"} & columns.keys():
        adopt("route", looks.is_route)
    if "time" in columns:
        adopt("direction", values.is_direction)
    adopt("aircraft", looks.is_type)
    # Some types are all digits, as other numbers are, so nearly every cell must then be one.
    adopt("aircraft", lambda cell: values.has_digit(cell) and find_aircraft(cell), 0.95)
    is_numbered = bool({"flight_in", "flight_out"} & columns.keys())
    if not is_numbered and "flight" not in columns and "operating" in columns:
        columns["flight"] = columns.pop("operating")
    if not is_numbered and (not whole_turns or (header == NO_HEADER and "id" not in columns)):
        adopt("flight", looks.is_flight)
    adopt("codeshare", statuses.is_codeshare_word, _ANY)
    if header == NO_HEADER:
        adopt("date", dates.is_date)
    adopt("remark" if "status" in columns else "status", statuses.is_plainly_absent, _ANY)
    return columns


def listed_leg(sheet: Sheet, header: int) -> str:
    """The leg that a sheet lists, if its name or the title above its header says so."""
    title = matching.title(sheet, header)
    return leg_named_in(sheet.name) or leg_named_in(title) or leg_named_in(sheet.file)


def header_score(cells: Sequence[str]) -> int:
    """How many cells read as headers. None do beside a flight number, which marks a row of data."""
    if any(map(looks.is_flight, cells)) and sum(map(values.has_digit, cells)) > len(cells) / 3:
        return 0
    return sum(
        meaning(cell).understood or _is_spelt(cell) for cell in cells if cell and not cell.isdigit()
    )


def _is_spelt(cell: str) -> bool:
    return any(plain(cell) in column.spellings for column in _UNTIMED)


def _find_header(sheet: Sheet) -> int:
    row = matching.find_header(sheet, lambda row: header_score(sheet.rows[row]))
    cells = sheet.rows[row] if sheet.rows else []
    if matching.could_be_header(cells) and header_score(cells):
        return row
    is_data = any(looks.is_clock(cell) or cell.isdigit() for cell in cells)
    return NO_HEADER if is_data else row


def _clocks(contents: Contents) -> Columns:
    """With no header, one column of times is the movement's, and two are a turn's."""
    clocks = [
        place
        for place in range(contents.width)
        if contents.mostly(place, looks.is_clock) and not contents.mostly(place, dates.is_date)
    ]
    names = {1: ("time",), 2: LEGS}.get(len(clocks), ())
    return dict(zip(names, clocks, strict=False))


def _by_headers(sheet: Sheet, header: int, contents: Contents) -> Columns:
    names = matching.headers(sheet, header)
    meanings = [_meaning(heading, name) for heading, name in matching.headed(sheet, header)]
    columns = calendar_columns(names, meanings, contents)

    taken = {*columns.values(), *(n for n, name in enumerate(names) if name in _UNTIMED_NAMES)}
    open_headers = {place: own for place, own in enumerate(meanings) if place not in taken}
    columns |= time_columns(open_headers, contents, listed_leg(sheet, header))

    claims = [*matching.spelt_claims(sheet, header, _UNTIMED), *worded_claims(meanings, contents)]
    free = (claim for claim in claims if claim[1] not in columns.values())
    columns |= matching.settle(weighed(free, contents))

    if not columns.keys() >= set(WEEK):
        columns = {name: place for name, place in columns.items() if name not in WEEK}
    if {"Stand", "Parking stand", "Departure stand"} <= set(names):  # one of our own plans
        columns["park_stand"] = names.index("Parking stand")
    columns = _with_boarding_gate(_with_twins_split(columns, names), meanings)
    columns = _with_lone_type(columns, meanings, contents)
    return _with_airports_of_a_turn(columns, meanings)


def _with_boarding_gate(columns: Columns, meanings: Sequence[Meaning]) -> Columns:
    """Beside a stand, a gate is where passengers board."""
    if "stand" not in columns or "gate" in meanings[columns["stand"]].things:
        return columns
    gates = [n for n, own in enumerate(meanings) if own.understood and own.things == {"gate"}]
    columns = {name: place for name, place in columns.items() if place not in gates}
    boarding = [place for place in gates if meanings[place].leg != "arrival"]
    return {"boarding": boarding[-1]} | columns if boarding else columns


def _with_lone_type(columns: Columns, meanings: Sequence[Meaning], contents: Contents) -> Columns:
    """For movements, a `Type` of a few plain words is domestic, international and the like."""
    if "time" not in columns or columns.keys() & {"sector", *_TWINS["sector"]}:
        return columns
    for place, own in enumerate(meanings):
        is_free = own.understood and own.things == {"type"} and place not in columns.values()
        words = set(contents.cells(place)) if is_free else set()
        if 1 < len(words) <= _MOST_TYPES and all(map(looks.could_be_sector, words)):
            return columns | {"sector": place}
    return columns


def _meaning(heading: str, name: str) -> Meaning:
    """Under the heading `Arrival`, `Time` is the time of arrival."""
    own, above = meaning(name), meaning(heading)
    qualifies = above.understood and above.things <= {"flight", "time"}
    if not qualifies or not (own.things or own.legs or own.firmness):
        return own
    firmness = own.firmness or (above.firmness if own.things <= {"time", "date"} else "")
    return replace(own, legs=own.legs or above.legs, firmness=firmness, utc=own.utc or above.utc)


def _with_twins_split(columns: Columns, names: Sequence[str]) -> Columns:
    if not columns.keys() >= set(LEGS):
        return columns
    arrival_first = columns["arrival"] < columns["departure"]
    for column, pair in _TWINS.items():
        if column in columns and not columns.keys() & set(pair):
            twins = [n for n, name in enumerate(names) if name and name == names[columns[column]]]
            if len(twins) == 2:
                columns = {name: place for name, place in columns.items() if place not in twins}
                columns.update(zip(pair if arrival_first else pair[::-1], twins, strict=True))
    return columns


def _with_airports_of_a_turn(columns: Columns, meanings: Sequence[Meaning]) -> Columns:
    """A leg's `Arrival airport` is where it goes, but a turn's is where it comes from."""
    ends = [meanings[columns[name]] for name in ("origin", "destination") if name in columns]
    named_by_leg = all(end.leg and end.things <= {"airport"} for end in ends)
    if not named_by_leg or not {"flight_in", "flight_out"} & columns.keys():
        return columns
    other = {"origin": "destination", "destination": "origin"}
    return {other.get(name, name): place for name, place in columns.items()}
