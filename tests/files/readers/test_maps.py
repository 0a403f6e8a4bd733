import json

import pytest

from gateplan.files.problems import InputError
from tests.helpers import read

FLIGHTS = "id,arrival,departure\nT,08:00,09:00"
METRE = 1 / 111_195  # in degrees, at the equator


def overpass(**east):
    """Stands on the equator, so many metres to the east."""
    tags = {name: {"aeroway": "parking_position", "ref": name} for name in east}
    nodes = [
        {"type": "node", "id": n, "lat": 0, "lon": east[name] * METRE, "tags": tags[name]}
        for n, name in enumerate(east)
    ]
    return {"osm3s": {}, "elements": nodes}


def geojson(**east):
    features = [
        {"properties": {"name": name}, "geometry": {"type": "Point", "coordinates": [x * METRE, 0]}}
        for name, x in east.items()
    ]
    return {"type": "FeatureCollection", "features": features}


def apt_dat(**east):
    rows = [
        f"1300 0.0 {x * METRE:.9f} 90 gate jets {name}\n1301 C airline" for name, x in east.items()
    ]
    return "\n".join(["I", "1100 Version", "", "1 10 0 0 XXXX Synthetic", *rows, "99"])


@pytest.mark.parametrize(
    ("name", "made"), [("m.json", overpass), ("m.geojson", geojson), ("apt.dat", apt_dat)]
)
def test_a_map_gives_metres_neighbours_and_piers(name, made):
    content = made(A1=0, A2=50, B1=1000)
    text = content if isinstance(content, str) else json.dumps(content)
    scenario = read({"flights.csv": FLIGHTS, name: text}).scenario
    a1, a2, b1 = scenario.stands
    assert (a2.x - a1.x, b1.x - a1.x, b1.y - a1.y) == pytest.approx((50, 1000, 0), abs=2)
    assert (a1.neighbours, b1.neighbours) == (("A2",), ())
    assert (a2.groups, b1.groups) == (("pier-A",), ("pier-B",))
    assert scenario.settings.map_credit


def test_a_stand_table_is_matched_by_name_and_keeps_what_it_says():
    stands = "stand,bridge,groups\nA01,yes,north\nZ9,no,"
    files = {"flights.csv": FLIGHTS, "stands.csv": stands}
    result = read(files | {"map.json": json.dumps(overpass(A1=0, A2=50))})
    a1, z9 = result.scenario.stands
    assert (a1.name, a1.groups, a1.x is None, z9.x) == ("A01", ("north",), False, None)
    assert "Stands that are not on the map: Z9." in result.warnings
    assert "On the map, but not among your stands: A2." in result.warnings


def test_a_map_that_is_cut_short_is_refused():
    with pytest.raises(InputError, match="damaged or cut short"):
        read({"flights.csv": FLIGHTS, "map.json": json.dumps(overpass(A1=0))[:-9]})


@pytest.mark.parametrize(
    "geometry",
    [
        {"type": "Polygon", "coordinates": [[[1, 1]]]},
        {"type": "Point", "coordinates": [10**400, 0]},
    ],
)
def test_a_shape_that_cannot_be_is_refused(geometry):
    content = geojson(A1=0)
    content["features"][0] = {"properties": {"name": "A1", "kind": "stand"}, "geometry": geometry}
    with pytest.raises(InputError, match="damaged or cut short"):
        read({"flights.csv": FLIGHTS, "map.json": json.dumps(content)})


def test_odd_names_become_text():
    content = overpass(**{"A\ud800": 0, "B" + "(" * 100_000: 50, "C": 100})
    content["elements"][2]["tags"]["ref"] = 12
    stands = read({"flights.csv": FLIGHTS, "map.json": json.dumps(content)}).scenario.stands
    assert [stand.name for stand in stands] == ["12", "A?", "B" + "(" * 199]


def test_a_map_of_too_many_stands_is_refused_before_they_are_compared():
    content = overpass(**{f"A{n}": n for n in range(1001)})
    with pytest.raises(InputError, match="over 1,000 stands"):
        read({"flights.csv": FLIGHTS, "map.json": json.dumps(content)})
