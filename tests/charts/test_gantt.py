from dataclasses import replace

from gateplan import Scenario
from gateplan.charts.gantt import gantt
from gateplan.charts.view import View
from gateplan.model.scenario import Stand, Turn
from gateplan.resources.registry import KINDS
from tests.helpers import plan
from tests.planning.by_hand.plans import made

LOOKS = KINDS["gates"].looks


def grouped(way, stands):
    scenario = Scenario(stands=tuple(stands))
    return way(scenario, list(scenario.stand))


def titles(names):
    return [title for title, _ in grouped(LOOKS.groups, (Stand(n, True) for n in names))]


def test_only_a_long_list_of_stands_with_a_few_piers_is_cut():
    assert titles(f"{pier}{n}" for pier in "AB" for n in range(9)) == ["Bridge stands"]
    assert titles(f"{pier}-{n}L" for pier in "BA" for n in range(20)) == ["Bridge A", "Bridge B"]
    assert titles(map(str, range(40))) == ["Bridge stands"]
    assert titles(a + b for a in "ABCDEFG" for b in "ABCDEFG") == ["Bridge stands"]


def test_rows_are_grouped_by_pier_with_the_bridges_first_where_the_names_have_piers():
    stands = [Stand(name, name[0] == "B") for name in ("A1", "B10", "B9", "A2")]
    by_pier = grouped(LOOKS.groupings, stands)["pier"]
    assert by_pier == [("Pier B", ["B9", "B10"]), ("Apron A", ["A1", "A2"])]
    assert list(grouped(LOOKS.groupings, map(Stand, "1234"))) == ["bridge or remote"]


def test_each_turn_has_one_bar_on_its_stand(demo):
    fuga = plan(demo, "bridges", "fuga")
    figure = gantt(fuga, View())
    traces, lanes = (
        [trace for trace in figure.data if trace.customdata],
        figure.layout.yaxis.ticktext,
    )
    bars = [
        (turn, lanes[int(y)].strip())
        for t in traces
        for turn, y in zip(t.customdata, t.y, strict=True)
    ]
    assert sorted(bars) == sorted(fuga.places.items())


def test_a_towed_turn_has_a_bar_for_each_stay_joined_by_lines():
    towed = made([Turn("L", 0, 600)], "12", {"L": "1"}, {"L": ("2", "1")}, tow_after=300)
    traces = {trace.name: trace for trace in gantt(towed, View()).data}
    assert (traces["Not given"].customdata, traces["Not given"].y) == (("L",) * 3, (1, 2, 1))
    assert traces["Tow"].y == (1, 2, None, 2, 1, None)
    assert [f"{time:%H:%M}" for time in traces["Tow"].x if time] == ["01:00"] * 2 + ["08:30"] * 2


def test_the_gantt_chart_orders_stands_naturally_and_draws_each_turn_once(hub):
    figure = gantt(plan(replace(hub, transfers=()), "bridges", "fuga"), View())
    labels = list(figure.layout.yaxis.ticktext)
    assert labels.index("A9") + 1 == labels.index("A10") < labels.index("<b>Remote stands</b>")
    drawn = [turn for trace in figure.data for turn in trace.customdata or ()]
    assert sorted(drawn) == sorted(hub.turn)
    assert len(figure.data) == 15  # ten colours and five kinds of mark, however many bars
