"""Gates and belts through moves, repairs, news, undo and publishing."""

from dataclasses import replace

import pytest

import gateplan
from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Origin, Plan
from gateplan.exports.selection import Selection
from gateplan.files.edits import with_edit
from gateplan.files.formats.sources import one_file
from gateplan.files.readers.plans import read_plan
from gateplan.files.tables import clean_tables
from gateplan.model.errors import GateplanError
from gateplan.model.resources import Resource, Timing
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Closure, Scenario, Settings
from gateplan.planning.live.days import after as next_day
from gateplan.planning.live.fixing import fixes_for
from gateplan.service.audience import published_movements
from gateplan.service.edits import News
from gateplan.service.events import Accept, FixAll, Move, Pin, Publish, SetClock, Undo
from tests.helpers import plan
from tests.resources.shared.days import BELTS, BUS, GATES, PIER
from tests.service.days import MONDAY, after, heard, in_force, restarted, saved, settled, turn

# T1 boards from 555 to 600, and T2 from 655 to 700. Their belts run from 510 and from 630.
TURNS = turn(1, 500, 600), turn(2, 620, 700)
USES = {"boarding": {"T1": "G1", "T2": "G1"}, "belt": {"T1": "X", "T2": "X"}}


def terminal(folder, now=None, resources=(*GATES, BUS, *BELTS), uses=USES, **settings):
    day = Scenario(TURNS, PIER, settings=Settings(**settings), day=MONDAY, resources=resources)
    space = saved(folder, day)
    space.add_plan("plan", Plan(day, "gates", {"T1": "1", "T2": "1"}, Origin("auto"), uses=uses))
    return after(space, SetClock(now, 0))


def where(space, id):
    plan = in_force(space.reloaded(), "gates")
    return plan.places[id], *(view.places.get(id) for view in plan.views.values())


def move(space, id, place, kind=""):
    return after(space, Move(space.live("gates").id, (Spot(id, place),), kind=kind))


def closed(kind, name):
    return News("closed", closures=(Closure(0, 2000, resource=name, kind=kind),))


def test_an_aircraft_takes_its_gate_along_and_undo_brings_both_back(tmp_path):
    space = move(terminal(tmp_path), "T2", "R")
    assert where(restarted(space), "T2") == ("R", "Bus", "X")
    assert space.log()[0].record.details == ("Boarding gate of T2: G1 → Bus.",)
    assert where(after(space, Undo()), "T2") == ("1", "G1", "X")


def test_a_gate_that_does_not_serve_the_stand_is_refused(tmp_path):
    with pytest.raises(GateplanError, match="does not serve stand 1"):
        move(terminal(tmp_path), "T2", "G2", "boarding")


def test_a_pinned_gate_keeps_its_aircraft_near(tmp_path):
    space = terminal(tmp_path)
    space = after(space, Pin(space.live("gates").id, "T2", True, "boarding"))
    with pytest.raises(GateplanError, match="its boarding gate G1 is pinned"):
        move(space, "T2", "2")


def test_a_belt_that_is_running_stays_put(tmp_path):
    space = terminal(tmp_path, now=515)
    with pytest.raises(GateplanError, match="in use already"):
        move(space, "T1", "Y", "belt")
    space = settled(space, closed("belt", "X"))
    assert [where(space, id)[2] for id in ("T1", "T2")] == ["X", "Y"]


def test_a_closed_gate_moves_the_aircraft_as_no_other_serves_their_stand(tmp_path):
    space = settled(terminal(tmp_path), closed("boarding", "G1"))
    assert [where(space, id)[:2] for id in ("T1", "T2")] == [("2", "G2")] * 2


def test_a_delay_is_one_alert_and_one_fix_mends_stand_gate_and_belt(tmp_path):
    space = heard(terminal(tmp_path, 400, live=True), "XA10", "arrival", estimated="10:25")
    assert [alert.kind for alert in space.alerts()] == ["gates"]
    space = after(space, FixAll())
    assert sorted(where(space, id) for id in ("T1", "T2")) == [("1", "G1", "X"), ("2", "G2", "Y")]
    assert (space.alerts(), len(space.log()[0].record.flights)) == ([], 1)


def test_a_fix_for_a_gate_may_be_another_stand(tmp_path):
    space = after(terminal(tmp_path, 400, live=True), closed("boarding", "G1"))
    best = fixes_for(space.adviser(space.live("gates")), space.alerts()[0], 0)[0]
    assert (best.kind, best.moves) == ("", (Spot("T1", "2"),))


def test_fixes_are_made_unasked_and_published_with_what_they_were(tmp_path):
    space = after(terminal(tmp_path, 400, live=True, fixes="always", fix_ahead=600), Publish(True))
    space = after(space, closed("belt", "X"))
    arrival = published_movements(space, Selection())[0]
    assert (arrival.resources, arrival.previous_resources) == ({"belt": "Y"}, {"belt": "X"})


def test_a_third_flight_is_too_many_for_a_belt_of_two(tmp_path):
    turns = tuple(turn(n, 500 + n, 600) for n in (1, 2, 3))
    day = Scenario(turns, resources=(Resource("X", "belt", capacity=2), BELTS[1]))
    space, uses = saved(tmp_path, day), {"belt": {"T1": "X", "T2": "X", "T3": "Y"}}
    space.add_plan(
        "plan", Plan(day, "gates", dict.fromkeys(day.turn, ""), Origin("auto"), uses=uses)
    )
    adviser = space.adviser(space.live("gates")).view("belt")
    assert "it is full then" in adviser.mover.refusal([Spot("T3", "X")])
    assert adviser.mover.refusal([Spot("T3", "X"), Spot("T1", "Y")]) is None


def test_a_belt_that_runs_at_midnight_is_kept_into_the_next_day():
    late = replace(turn(1, 1425, 1900), id="late")
    day = Scenario((late,), PIER, day=MONDAY, resources=(*GATES, *BELTS))
    uses = {"boarding": {"late": "G1"}, "belt": {"late": "Y"}}
    plan = Plan(day, "gates", {"late": "1"}, Origin("auto"), uses=uses)
    tomorrow = next_day(Scenario((turn(2, 1440 + 600, 1440 + 700),), day=MONDAY), plan)
    assert tomorrow.resources == day.resources
    assert [tomorrow.turn["late"].cell(f"pinned_{kind}") for kind in uses] == ["", "Y"]


def test_a_stand_that_the_ramp_reports_outweighs_a_pinned_gate(tmp_path):
    pinned = replace(TURNS[0], resources_out=(("pinned_boarding", "G1"),))
    day = replace(terminal(tmp_path, 400, live=True).scenario, turns=(pinned, TURNS[1]))
    space = saved(tmp_path, day)
    space.add_plan("plan", Plan(day, "gates", {"T1": "1", "T2": "1"}, Origin("auto"), uses=USES))
    space = heard(after(space, SetClock(500, 0)), "XA10", "arrival", actual="08:20", stand="2")
    afresh = plan(space.scenario, "bridges")
    assert (afresh.places["T1"], afresh.uses["boarding"]["T1"]) == ("2", "G2")


def test_a_kind_of_any_name_is_planned_with_no_stands_and_exported(tmp_path):
    kinds = "plan", "VIP/CIP lounge for passengers who need assistance"
    day = Scenario(
        TURNS,
        resources=tuple(Resource("L1", kind) for kind in kinds),
        kinds=tuple(Timing(kind, "departure", 60, 30) for kind in kinds),
    )
    made = plan(day, "unserved")
    gateplan.export(made, tmp_path / "plan.xlsx")
    assert made.uses == {kind: {"T1": "L1", "T2": "L1"} for kind in kinds}
    assert read_plan(one_file(tmp_path / "plan.xlsx"), day, print).uses == made.uses


def test_a_renamed_gate_is_followed_by_its_rules_pins_and_closures():
    def day(name):
        pinned = replace(TURNS[0], resources_out=(("pinned_boarding", name),))
        resources = Resource(name, "boarding"), Resource("G1", "belt")
        rules = tuple(Rule("never", kind=r.kind, resources=r.name, airline="Q") for r in resources)
        closures = tuple(Closure(0, 9, resource=r.name, kind=r.kind) for r in resources)
        return Scenario((pinned,), PIER, closures, rules=rules, resources=resources)

    old, new = (clean_tables(day(name), complete=True) for name in ("G1", "Gate1"))
    assert with_edit(old, "resources", new["resources"])[0] == new


def test_a_pin_on_a_gate_that_closes_is_lifted_and_the_planner_is_told(tmp_path):
    space = terminal(tmp_path)
    space = after(space, Pin(space.live("gates").id, "T2", True, "boarding"))
    space = after(space, closed("boarding", "G1"))
    (lifted,) = space.waiting.plans[0].lifted
    assert (lifted.flight, "cannot have boarding gate G1" in lifted.message) == ("T2", True)
    assert where(after(space, Accept(space.waiting.repairs_id)), "T2")[:2] == ("2", "G2")


def test_a_belt_that_closes_under_its_bags_is_an_alert_and_they_stay(tmp_path):
    space = after(terminal(tmp_path, now=515), closed("belt", "X"))
    assert [alert.kind for alert in space.alerts()] == ["belt", "belt"]
    space = settled(space, FixAll())
    assert (where(space, "T1")[2], where(space, "T2")[2]) == ("X", "Y")
