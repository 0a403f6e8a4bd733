"""The named points of a map file, as each format has them."""

import json
import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from gateplan.files.problems import Advice, listing, refuse
from gateplan.model.scenario import SIZES

Place = tuple[float, float]  # longitude and latitude

_OPEN_STREET_MAP = "© OpenStreetMap contributors, ODbL"
_NAME_KEYS = ("ref", "stand", "name", "gate", "wof:name", "label", "designator", "idthr", "id")
_TYPE_KEYS = ("aeroway", "kind", "type", "category", "feattype", "sfomuseum:placetype")


class Point(NamedTuple):
    name: str
    place: Place
    is_gate: bool = False  # where passengers board, and not where an aircraft parks
    heading: float | None = None
    size: str = ""
    bridge: bool | None = None
    turned: "Point | None" = None  # if its line was drawn the other way round


class Map(NamedTuple):
    points: list[Point]
    credit: str


def is_map(text: str) -> bool:
    start = text.lstrip()[:4000]
    if start.startswith("{"):
        return bool(re.search(r'"(osm3s|FeatureCollection|aeroway)"', start))
    return bool(re.match(r"[IA]\s+\d{3,4}\b", start)) and bool(re.search(r"^1[67]? ", text, re.M))


def read_points(file: str, text: str, airport: str = "") -> Map:
    try:
        if not text.lstrip().startswith("{"):
            return Map(list(_x_plane(file, text, airport)), f"X-Plane scenery, {file}")
        data = json.loads(text)
        if "elements" in data:
            return Map(list(_overpass(data["elements"])), _OPEN_STREET_MAP)
        stated = (data.get(key) for key in ("attribution", "copyright", "license"))
        credit = next((own for own in stated if own and isinstance(own, str)), file)
        is_osm = "openstreetmap" in credit.casefold() or '"aeroway"' in text
        return Map(list(_geojson(data["features"])), _OPEN_STREET_MAP if is_osm else credit)
    except (ValueError, ArithmeticError, LookupError, TypeError, AttributeError, RecursionError):
        remedy = "This map is damaged or cut short. Export it again, with its geometry."
        raise refuse(file, remedy) from None


def _overpass(elements: list[dict[str, Any]]) -> Iterator[Point]:
    nodes = {own["id"]: own for own in elements if own["type"] == "node" and "lat" in own}
    for element in elements:
        tags = element.get("tags", {})
        if tags.get("aeroway") in ("parking_position", "gate"):
            listed = [nodes[id] for id in element.get("nodes", ()) if id in nodes]
            line = element.get("geometry") or listed or [element.get("center", element)]
            places = [(node["lon"], node["lat"]) for node in line if node]
            yield _at_the_end(str(tags.get("ref") or tags.get("name", "")), places, tags["aeroway"])


def _geojson(features: list[dict[str, Any]]) -> Iterator[Point]:
    """A feature that does not say what it is counts as a stand, if none says."""
    described = [
        ({key.casefold(): own for key, own in (f.get("properties") or {}).items()}, f["geometry"])
        for f in features
        if f.get("geometry")
    ]
    kinds = [_kind(properties) for properties, _ in described]
    for (properties, geometry), kind in zip(described, kinds, strict=True):
        shape, places = geometry["type"], geometry.get("coordinates")
        if kind or (not any(kinds) and shape == "Point"):
            names = (properties.get(key) for key in _NAME_KEYS)
            name = next((str(own) for own in names if own not in (None, "")), "")
            if shape == "Polygon":
                ring = places[0][:-1]
                places = [sum(corner[axis] for corner in ring) / len(ring) for axis in (0, 1)]
            if shape in ("Point", "Polygon", "LineString"):
                yield _at_the_end(name, places if shape == "LineString" else [places], kind)


def _kind(properties: dict[str, Any]) -> str:
    words = " ".join(str(properties.get(key, "")) for key in _TYPE_KEYS).casefold()
    if re.search(r"parking.?(position|stand)|\b(aircraft.?)?stand\b", words):
        return "parking_position"
    return "gate" if re.search(r"\bgate\b", words) else ""


def _at_the_end(name: str, line: list[Any], kind: str) -> Point:
    """A lead-in line usually ends at the nose wheel, and its last stretch gives the heading."""

    def point(places: list[Any]) -> Point:
        (east, north), heading = map(float, places[-1][:2]), None
        if len(places) > 1 and places[-2] != places[-1]:
            across = (east - places[-2][0]) * math.cos(math.radians(north))
            heading = math.degrees(math.atan2(across, north - places[-2][1])) % 360
        return Point(name, (east, north), kind == "gate", heading)

    return point(line)._replace(turned=point(line[::-1]) if len(line) > 1 else None)


def _x_plane(file: str, text: str, wanted: str) -> Iterator[Point]:
    airports = re.split(r"^(?=1[67]?\s)", text, flags=re.M)[1:]
    codes = [airport.split()[4] for airport in airports]
    if len(airports) > 1:
        named = rf"^(1\s+(\S+\s+){{3}}|1302\s+(iata|icao)_code\s+){re.escape(wanted)}\s"
        airports = [own for own in airports if wanted and re.search(named, own, re.M | re.I)]
    if len(airports) != 1:
        raise refuse(file, Advice("Name one of its airports", "--airport", f": {listing(codes)}."))
    rows = [line.split() for line in airports[0].splitlines() if line.strip()]
    for row, after in zip(rows, [*rows[1:], []], strict=True):
        if row[0] in ("1300", "15"):
            words = row[6:] if row[0] == "1300" else row[4:]
            size = after[1] if after[:1] == ["1301"] and after[1] in SIZES else ""
            name = " ".join(words[:-1] if words[1:] and words[-1] == size else words)
            is_remote = row[4] in ("tie_down", "tie-down", "hangar") or "remote" in name.casefold()
            place, heading = (float(row[2]), float(row[1])), float(row[3]) % 360
            yield Point(name, place, False, heading, size, False if is_remote else None)
