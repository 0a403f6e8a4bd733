"""Which column each header of a flight list could be, its times and dates aside."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from gateplan.files.cells import dates, values
from gateplan.files.headers import contents as looks
from gateplan.files.headers.contents import Contents, Test
from gateplan.files.headers.matching import Claim
from gateplan.files.headers.vocabulary import Meaning
from gateplan.model.aircraft import find_aircraft

# The things that a header names, and its column with no leg, for the arrival and for the departure.
_BY_LEG = {
    "flight": ("flight", "flight_in", "flight_out"),
    "airline flight": ("flight", "flight_in", "flight_out"),
    "stand": ("stand", "stand", "departure_stand"),
    "gate": ("stand", "stand", "departure_stand"),
    "gate stand": ("stand", "stand", "departure_stand"),
    "terminal": ("terminal", "terminal", "departure_terminal"),
    "pax": ("passengers", "passengers_in", "passengers_out"),
    "type": ("", "arrival_type", "departure_type"),
    "sector": ("sector", "arrival_type", "departure_type"),
    "airport": ("airport", "destination", "origin"),  # as on a leg; a turn has them the other way
}
# A column that is the same for either leg, and the things that its header may name.
_FOR_EITHER_LEG = {
    "origin": ("from", "airport from"),
    "destination": ("to", "airport to"),
    "airport": ("from to", "airport from to"),
    "aircraft": ("aircraft type", "aircraft"),
    "registration": ("registration", "aircraft registration"),
    "airline": ("airline", "airline main"),
    "onward": ("flight linked", "linked"),
    "operating": ("flight main",),
    "pier": ("pier", "gate pier", "pier stand", "gate zone"),
    "codeshare": ("codeshare", "codeshare flight"),
    "direction": ("direction", "direction flight", "direction type"),
    "weekdays": ("day", "day valid", "day flight"),
    "period": ("valid",),
    "remark": ("remark",),
}
_BY_THINGS = {frozenset(things.split()): columns for things, columns in _BY_LEG.items()} | {
    frozenset(things.split()): (column, column, column)
    for column, spellings in _FOR_EITHER_LEG.items()
    for things in spellings
}
_PLACE_OF_LEG = {"": 0, "arrival": 1, "departure": 2}

# How doubtful a claim is. A plain spelling is (0, 1, its rank), between the first two.
_SAYS_ITS_LEG, _WORDED, _SECOND_BEST, _LAST_RESORT = (0, 0, 1), (1, 0), (1, 1), (2,)
_ROLES = frozenset({"main", "marketing"})

# The columns whose headers are used for other things too, and what their cells must be.
_MUST_HOLD: dict[str, Test] = {
    "direction": values.could_be_direction,
    "weekdays": values.is_weekdays,
    "period": dates.holds_date,
    "onward": lambda cell: looks.is_flight(cell) or cell.isdigit(),
    "operating": looks.is_flight,
    "is_operating": values.is_flag,
    "freighter": values.is_flag,
    "origin": looks.could_be_place,
    "destination": looks.could_be_place,
    "route": looks.is_route,
    "airport": lambda cell: not looks.is_route(cell),
    "sector": lambda cell: not looks.is_route(cell),
    "arrival_type": lambda cell: not find_aircraft(cell),
    "departure_type": lambda cell: not find_aircraft(cell),
    "length": values.is_aircraft_length,
}
# Of several columns that could be one of these, the best has such cells.
_SHOULD_HOLD: dict[str, Test] = {
    "flight": looks.is_flight,
    "aircraft": find_aircraft,
    "airline": lambda cell: not values.is_number(cell),
    "airport": looks.is_airport_code,
    "origin": looks.is_airport_code,
    "destination": looks.is_airport_code,
}


def worded_claims(meanings: Sequence[Meaning], contents: Contents) -> Iterator[Claim]:
    for place, header in enumerate(meanings):
        if absence := header.things & {"cancelled", "diverted"}:
            # A flag comes before a code or a reason.
            yield _WORDED if header.understood else _SECOND_BEST, place, min(absence)
        elif "status" in header.things and "codeshare" not in header.things:
            yield _WORDED, place, f"{header.leg}_status" if header.leg else "status"
            yield _SECOND_BEST, place, "remark"
        elif column := _column(header, place, contents):
            yield _doubt(header, column), place, column
        # With no plainer column, the operating or the marketing flight is the flight.
        if header.things & _ROLES and header.things - _ROLES:
            plainer = replace(header, things=header.things - _ROLES)
            if (column := _column(plainer, place, contents)).startswith(("flight", "airline")):
                yield (*_LAST_RESORT, "marketing" in header.things), place, column
        if header.things - {"flight", "airline"} == {"main"}:
            yield _SECOND_BEST, place, "is_operating"


def weighed(claims: Iterator[Claim], contents: Contents) -> Iterator[Claim]:
    """Without the claims that the cells belie, and with those first that the cells bear out."""
    for doubt, place, name in claims:
        filled = bool(contents.cells(place))
        if name in _MUST_HOLD and filled and not contents.mostly(place, _MUST_HOLD[name], 0.5):
            continue
        if name == "aircraft" and contents.mostly(place, looks.is_registration):
            name = "registration"
        unlikely = name in _SHOULD_HOLD and not contents.mostly(place, _SHOULD_HOLD[name], 0.5)
        yield (unlikely, *doubt), place, name


def _column(header: Meaning, place: int, contents: Contents) -> str:
    things = header.things
    if not header.understood or header.firmness == "actual":
        return ""
    if len(header.legs) == 2 and things <= {"type"}:
        return "direction"
    if header.leg and not things:  # `Inbound` alone is whatever its cells are
        if contents.mostly(place, looks.is_flight, 0.5):
            things = frozenset({"flight"})
        elif contents.mostly(place, looks.is_airport_code):
            things = frozenset({"airport"})
    columns = _BY_THINGS.get(things) or _BY_THINGS.get(things - {"valid"})
    return columns[_PLACE_OF_LEG[header.leg]] if columns else ""


def _doubt(header: Meaning, column: str) -> tuple[int, ...]:
    """A stand comes before a gate, which may be no more than a door to a bus."""
    if "gate" in header.things:
        return _SECOND_BEST
    names_its_leg = header.leg and " ".join(sorted(header.things)) in _BY_LEG
    # Under the heading `Departure`, a lone `Stand` or `Terminal` is still the turn's own.
    may_be_the_turns = column in ("departure_stand", "departure_terminal")
    return _SAYS_ITS_LEG if names_its_leg and not may_be_the_turns else _WORDED
