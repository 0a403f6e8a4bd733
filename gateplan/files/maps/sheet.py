"""A map's points as the table `map`: one row for each stand, in metres from their middle."""

import math
import re
from statistics import fmean

from natsort import natsorted

from gateplan.files import limits
from gateplan.files.formats.sheet import Sheet
from gateplan.files.maps.sources import Place, Point, read_points
from gateplan.files.problems import counted, listing, refuse
from gateplan.model.names import unpadded

_METRES_TO_A_DEGREE = 111_195
_SAME_STAND = 100  # metres. Two lead-in lines of one name that end so near are one stand
_WIDEST = 20_000  # metres across an airport
_BY_ITS_GATE = 80  # metres from the nose to the gate of that name, within which a bridge is likely
_LONGEST = 200  # characters of a name or a credit
_HEADER = ["stand", "x", "y", "heading", "max_size", "bridge", "distance", "credit"]


def read_map(file: str, text: str, airport: str = "") -> Sheet:
    points, credit = read_points(file, text, airport)
    credit = _as_text(credit)
    points = [point._replace(name=_cleaned(point.name)) for point in points]
    gates = [point for point in points if point.is_gate]
    found = [point for point in points if not point.is_gate] or gates
    if not (named := [point for point in found if point.name]):
        raise refuse(file, "It has no named parking position or gate. Export a map that has them.")
    if not all(abs(east) <= 180 and abs(north) <= 90 for east, north in (p.place for p in points)):
        raise refuse(file, "Its positions are not longitudes and latitudes. Export it in WGS 84.")
    # Passengers are taken to start from the middle of the gates.
    middle = _middle(gates or named)
    if max(math.hypot(*_metres(point.place, middle)) for point in named) > _WIDEST:
        raise refuse(file, "Its stands are over 20 km apart. Export one airport alone.")
    stands, elsewhere = _distinct(named, middle)
    if len(stands) > limits.PLACES:
        raise refuse(file, f"It has over {limits.PLACES:,} stands. Export one airport alone.")
    doors = {unpadded(gate.name): _metres(gate.place, middle) for gate in gates}
    rows = [_HEADER]
    for point in natsorted(stands, key=lambda point: point.name):
        door = doors.get(unpadded(point.name), (math.inf, 0))
        ends = {math.dist(_metres(p.place, middle), door): p for p in (point.turned, point) if p}
        nose = ends[min(ends)]
        x, y = _metres(nose.place, middle)
        bridge = "yes" if min(ends) < _BY_ITS_GATE else "no" if point.bridge is False else ""
        heading = "" if nose.heading is None else f"{nose.heading:.0f}"
        walk = f"{round(abs(x) + abs(y), -1):.0f}"
        rows.append([point.name, f"{x:.0f}", f"{y:.0f}", heading, point.size, bridge, walk, credit])
    notes = [f"{file} has {counted(len(stands), 'stand')}. Map data: {credit}."]
    if found is gates:
        notes.append(f"{file} has no parking positions, so its gates were taken for the stands.")
    if nameless := len(found) - len(named):
        notes.append(f"{file}: positions with no name were left out: {nameless}.")
    twice = f"{file} has these in several places, and the first was taken: {listing(elsewhere)}."
    warnings = (twice,) if elsewhere else ()
    return Sheet(file, rows, "map", notes=tuple(notes), warnings=warnings, is_made=True)


def _as_text(words: str) -> str:
    """JSON can hold half a character, which no store can."""
    return words[:_LONGEST].encode(errors="replace").decode()


def _cleaned(name: str) -> str:
    """`Gate A1 (Terminal)`, `A1;A1a` and `A1 +` are all A1."""
    name = re.sub(r"\(.*?\)|;.*", " ", _as_text(name))
    name = re.sub(r"(?i)^\s*(gate|stand|parking|position|ramp|bay)\s+(?=\S*\d)", "", name)
    return " ".join(name.split()).strip(" +*")


def _distinct(points: list[Point], middle: Place) -> tuple[list[Point], list[str]]:
    """The first of each name, and the names that are also somewhere else."""
    first: dict[str, Point] = {}
    elsewhere: dict[str, None] = {}
    for point in points:
        kept = first.setdefault(unpadded(point.name), point)
        if math.dist(_metres(kept.place, middle), _metres(point.place, middle)) > _SAME_STAND:
            elsewhere[kept.name] = None
    return list(first.values()), list(elsewhere)


def _middle(points: list[Point]) -> Place:
    return fmean(point.place[0] for point in points), fmean(point.place[1] for point in points)


def _metres(place: Place, middle: Place) -> tuple[float, float]:
    """Over an airport the earth is as good as flat."""
    east, north = (
        (own - centre) * _METRES_TO_A_DEGREE for own, centre in zip(place, middle, strict=True)
    )
    return east * math.cos(math.radians(middle[1])), north
