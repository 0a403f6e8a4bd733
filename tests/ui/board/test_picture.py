from dataclasses import replace

from gateplan.checking.plan import Change
from gateplan.model.scenario import Closure, Stand, Turn
from gateplan.resources.registry import KINDS
from gateplan.ui.board.figures import headlines
from gateplan.ui.board.picture import picture
from tests.planning.by_hand.plans import made


def test_each_stay_is_a_bar_with_its_marks_and_the_stand_that_it_is_towed_to():
    turns = [Turn("L", 0, 600, pinned_arrival="1"), Turn("S", 69, 100), Turn("T", 110, 130)]
    plan = made(turns, "12", dict.fromkeys("LST", "1"), {"L": ("2", "2")}, tow_after=300)
    bars = picture(replace(plan, changes=(Change("T", "2", "1", ""),)))["bars"]
    assert [(b["flight"], b["place"], b["start"], b["towedTo"], b["marks"]) for b in bars] == [
        ("L", "1", 0, "2", ["pinned"]),
        ("L", "2", 60, "", []),
        ("S", "1", 69, "", ["tight"]),  # 9 minutes after L, where T has 10
        ("T", "1", 110, "", ["moved"]),
    ]


def test_a_closure_without_an_end_does_not_stretch_the_day():
    plan = made([Turn("A", 1400, 1500)], "12", {"A": "1"})
    closed = replace(plan.scenario, closures=(Closure(0, 500_000, "2"), Closure(0, 60, "2")))
    drawn = picture(replace(plan, scenario=closed))
    assert (drawn["start"], drawn["end"], len(drawn["places"][1]["closures"])) == (1380, 1560, 1)
    assert [day["label"] for day in drawn["days"]] == ["Day 1", "Day 2"]


def test_passengers_by_bridge_is_a_headline_only_with_counts_and_shows_its_change():
    def shown(passengers):
        turns, stands = [Turn("A", 0, 60, passengers=passengers)], [Stand("1", True), "2"]
        before, after = (made(turns, stands, {"A": stand}) for stand in "12")
        now, then = (KINDS["gates"].kpis(own.scenario, own.places, {}) for own in (after, before))
        return {line["label"]: line["change"] for line in headlines(after, now, then)}

    assert shown(1200)["Passengers on bridges"] == {"text": "−100.0", "tone": "worse"}
    assert shown(1200)["Unassigned"] is None
    assert "Passengers on bridges" not in shown(None)
