from dataclasses import replace
from random import Random

import pytest

import gateplan
from gateplan.checking.plan import Origin, Plan
from gateplan.exports.listings import bend_rows
from gateplan.exports.summary import plan_json
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from gateplan.planning.task import NO_BENDING
from gateplan.service.edits import SetRule
from tests.helpers import brute_force, plan, rank, read, towing_day
from tests.service.days import after, places, saved

STANDS = (Stand("A", True), Stand("R", False))
NIGHT = Rule("curfew", "Noise", stands="A", since="23:00", until="05:00")


def test_points_worked_by_hand():
    rules = (
        Rule("only", "Apron", stands="R", airline="X", penalty=10),
        Rule("buffer", "Roomy", "30", penalty=3),
        replace(NIGHT, penalty=0.5),
    )
    turns = (Turn("1", 240, 400, airline="X"), Turn("2", 429, 500), Turn("3", 530, 1380))
    made = Plan(
        Scenario(turns, STANDS, rules=rules), "gates", dict.fromkeys("123", "A"), Origin("auto")
    )
    assert [row[:2] for row in bend_rows(made)[1:]] == [
        ["Apron", "1"],
        ["Roomy", "1"],
        ["Noise", "1"],
    ]
    assert (made.kpis["penalty"].value, made.breaches) == (13.5, ())


def test_a_curfew_bars_only_the_stay_that_touches_it():
    day = Scenario((Turn("N", 1260, 1920),), STANDS, rules=(NIGHT,))
    assert plan(day, "bridges").route("N") == "R"
    assert plan(replace(day, settings=Settings(tow_after=240)), "bridges").route("N") == "A → R → A"


@pytest.mark.parametrize("objectives", ["bridges", "penalty", "bridges,penalty"])
@pytest.mark.parametrize("seed", range(12))
def test_auto_agrees_with_brute_force(seed, objectives):
    rng, day = Random(seed), towing_day(seed)
    day = replace(day, settings=replace(day.settings, overflow_first=True))
    names, clock = list(day.stand), lambda: day.clock(rng.randrange(*day.horizon) % 1440)[-5:]
    wishes = [
        Rule(rule, stands=rng.choice(names), leg=leg, penalty=rng.choice([1, 2.5, 7]))
        for rule in ("only", "never")
        for leg in [rng.choice(["", "", "arrival", "departure"])]
    ]
    wishes.append(Rule("buffer", value=str(rng.choice([20, 40])), penalty=2))
    wishes += [
        Rule("curfew", stands=rng.choice(names), since=clock(), until=clock(), penalty=penalty)
        for penalty in (None, 4)
    ]
    unpinned = (replace(t, pinned="", pinned_arrival="", pinned_departure="") for t in day.turns)
    day = replace(day, turns=tuple(unpinned), rules=(*day.rules, *wishes))
    made, order = (
        plan(day, objectives),
        "penalty,bridges" if objectives == "bridges" else objectives,
    )
    found, best = rank(day, order, made.places, made.tows), brute_force(day, order)
    assert found == best or made.status == "feasible"
    assert found[0] == best[0]
    assert made.bounds.get("penalty", 0) <= best[1 + order.split(",").index("penalty")]


def test_unnamed_the_penalty_comes_first_and_counts_for_the_status():
    day = Scenario((Turn("1", 0, 60),), STANDS, rules=(Rule("never", stands="A", penalty=2),))
    report = plan_json(plan(day, "bridges"))
    assert (report["status"], report["kpis"]["penalty"]) == ("optimal", 0)
    assert report["objectives"] == [{"name": "bridges", "value": 0, "bound": 0}]
    published = plan(day, "bridges", "fuga")
    assert (published.status, NO_BENDING in published.origin.notes) == ("feasible", True)


def test_a_new_breakable_rule_moves_nobody_and_outlasts_an_export(tmp_path):
    wish = Rule("never", "Not there", stands="1", penalty=2.5)
    space = after(saved(tmp_path, gates={"A": "1", "B": "1"}), SetRule("added", None, wish))
    assert (space.waiting, places(space)) == (None, {"A": "1", "B": "1"})
    gateplan.export(space.scenario, tmp_path / "day.xlsx")
    assert gateplan.load(tmp_path / "day.xlsx").rules == (wish,)


@pytest.mark.parametrize(
    ("row", "words"),
    [("neighbour_size,C,,5", "can have one"), ("curfew,,A,", "daily window"), ("never,,A,-1", "")],
)
def test_a_rule_that_cannot_be_is_refused(row, words):
    files = {
        "flights.csv": "id,arrival,departure\n1,06:00,07:00\n",
        "stands.csv": "stand\nA\n",
        "rules.csv": f"rule,value,stands,penalty\n{row}\n",
    }
    with pytest.raises(gateplan.GateplanError, match=f"rules.csv.*{words}"):
        read(files).accepted()
