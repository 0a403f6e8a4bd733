from dataclasses import replace

from gateplan import Scenario
from gateplan.charts.bars import groups
from gateplan.charts.gantt import gantt
from gateplan.charts.view import View
from gateplan.model.scenario import Stand
from tests.helpers import plan


def titles(names):
    return [
        title for title, _ in groups(Scenario(stands=tuple(Stand(n, True) for n in names)), "gates")
    ]


def test_only_a_long_list_of_stands_with_a_few_piers_is_cut():
    assert titles(f"{pier}{n}" for pier in "AB" for n in range(9)) == ["Bridge stands"]
    assert titles(f"{pier}-{n}L" for pier in "BA" for n in range(20)) == ["Bridge A", "Bridge B"]
    assert titles(map(str, range(40))) == ["Bridge stands"]
    assert titles(a + b for a in "ABCDEFG" for b in "ABCDEFG") == ["Bridge stands"]


def test_each_turn_has_one_bar_on_its_stand_and_one_is_selected(demo):
    made = plan(demo, "bridges", "fuga")
    figure = gantt(made, View(selected="XA122"))
    traces, lanes = (
        [trace for trace in figure.data if trace.customdata],
        figure.layout.yaxis.ticktext,
    )
    bars = [
        (turn, lanes[int(y)].strip())
        for t in traces
        for turn, y in zip(t.customdata, t.y, strict=True)
    ]
    assert sorted(bars) == sorted(made.places.items())
    assert [t.customdata[n] for t in traces for n in t.selectedpoints] == ["XA122"]


def test_the_gantt_chart_orders_stands_naturally_and_draws_each_turn_once(hub):
    figure = gantt(plan(replace(hub, transfers=()), "bridges", "fuga"), View())
    labels = list(figure.layout.yaxis.ticktext)
    assert labels.index("A9") + 1 == labels.index("A10") < labels.index("<b>Remote stands</b>")
    drawn = [turn for trace in figure.data for turn in trace.customdata or ()]
    assert sorted(drawn) == sorted(hub.turn)
    assert len(figure.data) < 15
