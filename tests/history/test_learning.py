"""The rules of the synthetic history are listed in gateplan/samples/history.py."""

from dataclasses import replace
from random import Random

import pytest

import gateplan
from gateplan.cli import main
from gateplan.history.flown import History
from gateplan.history.learning import lesson
from gateplan.model.delays import LEARNT, MINUTES, usual_delays
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Habit, Scenario, Settings, Stand, Turn
from gateplan.samples.history import synthetic_history
from gateplan.service.edits import SetRule
from tests.conftest import SAMPLES

NOTHING = Scenario()


@pytest.fixture(scope="module")
def history():
    return History(synthetic_history(42))


@pytest.fixture(scope="module")
def airport(history):
    return lesson.learn(history, NOTHING).airport()


def rule_of(airport, key):
    return next((rule for rule in airport.rules if rule.name == f"Learnt: {key}"), None)


def test_the_known_rules_are_found_again(airport):
    def barred(kind="", **flights):
        rules = (r for r in airport.rules if (r.rule, r.kind) == ("never", kind))
        own = (r for r in rules if all(getattr(r, name) == cell for name, cell in flights.items()))
        return " ".join(sorted(place for rule in own for place in rule.places.split()))

    piers = [(r.airline, r.stands) for r in airport.rules if r.rule == "only" and not r.penalty]
    assert piers == [("XB", "pier-B pier-R")]
    assert barred(size="D E F") == "A1 A2 A3 A4 A5 A6 A7"
    assert (barred(departure_type="I"), barred(size="", departure_type="")) == ("A1 A2 A3", "")
    assert barred("belt", arrival_type="I") == "1 2 3"
    assert {stand.name: stand.blocks for stand in airport.stands if stand.blocks} == {
        "R1": ("R2",),
        "R2": ("R1",),
    }
    assert airport.settings.buffer == 10
    assert 240 <= airport.settings.tow_after <= 270
    gates = airport.resource["boarding"]
    assert (gates["GA3"].stands, gates["GA3"].capacity) == ("A3", 1)
    assert gates["GBUS"].stands == "R1 R2 R3 R4 R5 R6 R7 R8 R9 R10"
    assert not any(belt.stands for belt in airport.resource["belt"].values())
    assert not any(stand.max_size for stand in airport.stands)


def test_the_late_airline_has_its_own_delays(airport):
    delays = usual_delays(airport)

    def mean(airline):
        own = delays.of(airport, Turn("T", 600, 660, airline=airline))
        return own.arrival_chances() @ MINUTES

    assert delays.name == LEARNT
    assert (mean("XA"), mean("XC"), mean("new")) == pytest.approx((2, 32, 6), abs=4)


@pytest.mark.parametrize("seed", range(4))
def test_noise_gives_no_hard_rule_and_no_block(history, seed):
    rng, stands = Random(seed), [stand.name for stand in history.scenario.stands]
    weights = [rng.random() ** 2 for _ in stands]
    turns = tuple(
        replace(
            turn,
            stand=rng.choices(stands, weights)[0],
            departure_stand="",
            resources_in=(("belt", rng.choice("12345")),),
            resources_out=None,
        )
        for turn in history.scenario.turns[: 1000 * (seed + 1)]
    )
    found = lesson.learn(History(replace(history.scenario, turns=turns)), NOTHING).airport()
    assert [rule for rule in found.rules if rule.penalty is None] == []
    assert len(found.rules) <= 2
    assert not any(stand.blocks for stand in found.stands)
    assert not any(belt.stands for belt in found.resources)


def test_learning_again_keeps_answers_and_the_planners_own(history):
    own = Rule("never", "Ours", stands="A1", airline="XA")
    known = Scenario(stands=(Stand("A1", True),), rules=(own,), settings=Settings(buffer=20))
    answers = {"XB's piers": "soften", "R1 blocks R2": "reject", "the belts": "reject"}
    first = lesson.learn(history, known).airport(answers)
    types, sizes = "stands seldom seen with departures of type I", "stands mostly seen up to size C"
    first = SetRule("", rule_of(first, types), None).applied(first, None)
    edited = replace(rule_of(first, sizes), stands="A1")
    first = SetRule("", rule_of(first, sizes), edited).applied(first, None)

    second = lesson.learn(history, first).airport()
    assert rule_of(second, "XB's piers").penalty == 10
    assert (rule_of(second, types), rule_of(second, sizes)) == (None, None)
    assert second.rules[-2:] == (replace(edited, name=sizes), own)
    assert (second.stand["R1"].blocks, second.stand["A1"].bridge) == ((), True)
    assert (second.settings.buffer, list(second.resource)) == (20, ["boarding"])
    assert lesson.learn(history, second).airport() == second


def test_a_history_with_no_gates_or_belts_leaves_their_rules_alone(history, airport):
    turns = (
        replace(turn, resources_in=None, resources_out=None) for turn in history.scenario.turns
    )
    again = lesson.learn(History(replace(history.scenario, turns=tuple(turns))), airport)
    assert any(rule.kind for rule in airport.rules)
    assert (set(again.airport().rules), again.losses()) == (set(airport.rules), [])


def test_a_rule_that_has_lost_its_evidence_is_named_before_it_goes(history, airport):
    turns = tuple(turn for turn in history.scenario.turns if turn.airline != "XB")
    again = lesson.learn(History(replace(history.scenario, turns=turns)), airport)
    assert "XB's piers" in again.summary[-1]
    assert rule_of(again.airport(), "XB's piers") is None


def test_a_habit_draws_a_flight_to_its_stand():
    turn, stands = Turn("T", 600, 660, "QZ 001", "QZ2"), (Stand("1"), Stand("2"), Stand("3"))
    day = Scenario((turn,), stands, habits=(Habit("QZ1", "2", 3), Habit("QZ2", "2", 1.5)))
    plan = gateplan.solve(day, "utility")
    assert (plan.places, plan.values) == ({"T": "2"}, {"utility": 4 + 3 + 1.5})


@pytest.mark.slow
def test_the_command_makes_an_airport_for_a_later_day(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    learn = ["learn", str(SAMPLES / "history" / "flights.csv"), "--out", "airport"]
    assert main(learn) == 0
    assert "for 714 of 714 movements" in (tmp_path / "airport" / "report.html").read_text("utf-8")
    answers = tmp_path / "airport" / "learnt.csv"
    answers.write_text(
        answers.read_text("utf-8").replace("XB's piers,", "XB's piers,perhaps"), "utf-8"
    )
    assert main(learn) == 2
    assert "accept, soften, reject" in capsys.readouterr().err
    answers.write_text(answers.read_text("utf-8").replace("perhaps", "Reject"), "utf-8")
    assert main(learn) == 0
    assert rule_of(gateplan.load("airport"), "XB's piers") is None
    (tmp_path / "day.csv").write_text("flight,arrival,departure\nXA100,08:00,09:00\n")
    assert main(["import", "day.csv", "--like", "airport", "--out", "day"]) == 0
    assert main(["solve", "day", "--objective", "utility,conflicts", "--out", "plan.csv"]) == 0
    assert main(["stress", "day", "plan.csv"]) == 0
    assert "with learnt delays" in capsys.readouterr().out
