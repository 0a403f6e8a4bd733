from itertools import product
from random import Random

import pytest

from gateplan import GateplanError
from gateplan.checking.checker import find_violations
from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Origin, Plan
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Closure, Scenario, Settings, Stand
from gateplan.planning.by_hand.advice import Adviser
from gateplan.planning.by_hand.exceptions import offers
from gateplan.planning.live.alerts import troubles_of
from gateplan.planning.live.fixing import fixes_for
from gateplan.planning.live.waiting import first_opening
from gateplan.service.dispatch import submit
from gateplan.service.edits import News, Reopen
from gateplan.service.events import Except, FixAll, Hush, Move, Pin, Undo
from tests.service.days import (
    APRON,
    after,
    at,
    heard,
    in_force,
    live_day,
    news,
    places,
    restarted,
    saved,
    topics,
    turn,
)

DAY = {turn(1, 480, 600): "1", turn(2, 630, 700): "1"}
LATE = news("T1", departure=640)


def fixes(space):
    [alert] = space.alerts()
    return alert, fixes_for(space.adviser(space.live("gates")), alert, space.saved.freeze)


def fixed(space):
    alert, (fix, *_) = fixes(space)
    return after(space, Move(space.live("gates").id, fix.moves, fix.tow_at, alert.key))


def test_a_conflict_has_fixes_that_keep_a_bridge_first_and_spare_an_aircraft_that_is_in(tmp_path):
    space = after(live_day(tmp_path, DAY, 500), LATE)
    assert (places(space), in_force(space, "gates").status) == ({"T1": "1", "T2": "1"}, "feasible")
    assert [fix.moves for fix in fixes(space)[1]] == [(Spot("T2", "2"),), (Spot("T2", "R"),)]
    stale = Move(space.live("gates").id, (Spot("T2", "R"),), None, space.alerts()[0].key)
    assert topics(fixed(space)) == []
    with pytest.raises(GateplanError, match="has gone"):
        submit(space, stale)


@pytest.mark.parametrize("seed", range(40))
def test_a_fix_is_found_whenever_brute_force_finds_one_and_each_is_legal(seed):
    rng, stands = Random(seed), (*APRON[:2], Stand("R", False, max_size="C"))
    starts = [rng.randrange(0, 300, 10) for _ in range(5)]
    turns = tuple(turn(n, s, s + 90, size=rng.choice("CCE")) for n, s in enumerate(starts))
    day = Scenario(turns, stands)
    every = [dict(zip(day.turn, own, strict=True)) for own in product("12R", repeat=5)]
    counted = [(own, len(find_violations(day, "gates", own))) for own in every]
    legal = [own for own, count in counted if not count]
    for broken in [own for own, count in counted if count == 1][:6]:
        adviser = Adviser(Plan(day, "gates", broken, Origin("live"), as_found=True), None)
        [alert] = troubles_of(adviser.mover)
        found = [fix for fix in fixes_for(adviser, alert, 0) if not fix.unassigns]
        assert all(broken | {m.flight: m.place for m in fix.moves} in legal for fix in found)
        assert bool(found) == any(sum(own[f] != broken[f] for f in own) <= 4 for own in legal)


@pytest.mark.parametrize(
    ("mode", "now", "stand"),
    [
        ("suggest", 540, "1"),
        ("early", 540, "2"),
        ("early", 590, "1"),
        ("always", 590, "2"),
        ("always", 490, "1"),
    ],
)
def test_which_fixes_are_made_unasked(tmp_path, mode, now, stand):
    """T2 is due at 10:30, the freeze window is an hour, and `fix_ahead` two."""
    assert places(after(live_day(tmp_path, DAY, now, fixes=mode), LATE))["T2"] == stand


def test_a_conflict_that_could_wait_is_fixed_when_the_clock_comes_to_it(tmp_path):
    space = after(live_day(tmp_path, DAY, 490, fixes="always"), LATE)
    assert (places(at(space, 509))["T2"], places(at(space, 510))["T2"]) == ("1", "2")


def test_an_automatic_fix_that_is_undone_is_not_made_again(tmp_path):
    space = after(live_day(tmp_path, DAY, 540, fixes="always"), LATE)
    assert [entry.source for entry in space.log()] == ["automatic", "dashboard"]
    space = heard(at(restarted(after(space, Undo())), 545), "XA11", "departure", estimated="10:45")
    assert (places(space)["T2"], topics(space)) == ("1", ["conflict"])


def test_no_automatic_fix_lifts_a_pin(tmp_path):
    space = live_day(tmp_path, DAY, 540, fixes="always")
    space = after(after(space, Pin(space.live("gates").id, "T2", True)), LATE)
    assert (places(space)["T2"], topics(space)) == ("1", ["conflict"])


def test_as_a_last_resort_a_flight_has_no_stand_until_one_comes_free(tmp_path):
    space = after(live_day(tmp_path, DAY, 540, APRON[:1], fixes="always"), LATE)
    assert (places(space)["T2"], topics(space)) == ("", ["unassigned"])
    assert first_opening(space.adviser(space.live("gates")).mover, "T2") == ("1", 25)
    assert places(after(space, news("T1", departure=610)))["T2"] == "1"


def test_a_flight_is_not_moved_back_but_is_offered_its_bridge_again(tmp_path):
    space = after(live_day(tmp_path, DAY, 540, APRON[::2], fixes="always"), LATE)
    space = after(space, news("T1", departure=600))
    assert (places(space)["T2"], topics(space)) == ("R", ["bridge"])
    assert places(fixed(space))["T2"] == "1"


@pytest.mark.parametrize("tow_after", [None, 180])
def test_only_a_turn_that_may_be_towed_is_taken_off_a_stand_that_closes(tmp_path, tow_after):
    space = live_day(tmp_path, {turn(1, 480, 900): "1"}, 600, tow_after=tow_after)
    closure = Closure(620, 1000, "1")
    space = after(space, News("works", closures=(closure,)))
    if tow_after is None:
        assert fixes(space)[1] == []
        assert topics(after(space, Reopen("over", closure))) == []
        return
    space = fixed(space)
    stays = [(one.place, *one.span) for one in in_force(space, "gates").allocations]
    assert (stays, topics(space)) == ([("1", 480, 605), ("2", 605, 900)], ["tow"])
    later = in_force(after(at(space, 700), news("T1", departure=960)), "gates")
    assert [one.span for one in later.allocations] == [(480, 605), (605, 960)]


def test_fix_all_is_one_step(tmp_path):
    day = DAY | {turn(3, 480, 700): "2", turn(4, 730, 800): "2"}
    space = after(after(live_day(tmp_path, day, 500), LATE), news("T3", departure=740))
    assert (topics(space), topics(after(space, FixAll()))) == (["conflict"] * 2, [])
    assert topics(after(space, Undo())) == ["conflict"] * 2


def test_a_snoozed_alert_comes_back_and_an_acknowledged_one_stays_quiet(tmp_path):
    space = after(live_day(tmp_path, DAY, 500), LATE)
    key = space.alerts()[0].key
    desk = after(space, Hush(key, 15)).desk
    assert (desk.is_hushed(key, 514), desk.is_hushed(key, 515)) == (True, False)
    space = after(after(space, Hush(key)), news("T1", departure=645))
    assert space.desk.is_hushed(space.alerts()[0].key, 600)


@pytest.mark.parametrize("is_live", [False, True])
def test_a_flight_with_no_stand_is_let_off_the_rule_that_costs_least_and_it_alone(
    tmp_path, is_live
):
    rules = (
        Rule("never", "Not on the apron", stands="R"),
        Rule("never", "Not on 2", stands="2"),
        Rule("neighbour_size", "Wingtips", "A"),
    )
    turns = turn(1, 500, 600), turn(2, 510, 610), turn(3, 520, 620)
    day = Scenario(turns, APRON, settings=Settings(live=is_live), rules=rules)
    space = saved(tmp_path, day, gates={"T1": "1", "T2": "", "T3": ""})
    best, other = offers(in_force(space, "gates"), "gates", "T2", None)
    assert (best.rule, best.option.moves, other.rule) == (rules[1], (Spot("T2", "2"),), rules[0])
    space = after(space, Except(best.rule, Move(space.live("gates").id, best.option.moves)))
    assert space.log()[0].record.reason == "Exception for T2 alone: let off the rule “Not on 2”"
    assert (places(space)["T2"], in_force(space, "gates").breaches) == ("2", ())
    assert [len(space.scenario.rules_for(own)) for own in space.scenario.turns] == [3, 2, 3]
    assert after(space, Undo()).scenario == day


def test_a_tow_is_offered_before_any_rule_is_broken(tmp_path):
    turns = turn(1, 0, 600), turn(2, 200, 260), turn(3, 0, 40), turn(4, 550, 600)
    day = Scenario(turns, APRON, rules=(Rule("never", stands="R"),))
    plan = in_force(
        saved(tmp_path, day, gates={"T1": "", "T2": "1", "T3": "2", "T4": "2"}), "gates"
    )
    assert [offer.rule for offer in offers(plan, "gates", "T1", None)] == [None, day.rules[0]]


def test_an_exception_is_for_one_of_two_rules_of_the_same_name(tmp_path):
    rules = Rule("never", stands="R"), Rule("never", stands="2")
    day = Scenario((turn(1, 500, 600), turn(2, 510, 610)), APRON, rules=rules)
    space = saved(tmp_path, day, gates={"T1": "1", "T2": ""})
    space = after(space, Except(rules[1], Move(space.live("gates").id, (Spot("T2", "2"),))))
    assert space.scenario.rules_for(space.scenario.turn["T2"]) == rules[:1]
