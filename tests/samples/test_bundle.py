from dataclasses import replace

import pytest

import gateplan
from gateplan.samples.bundle import SAMPLES, sample_of
from gateplan.samples.history import synthetic_history
from gateplan.samples.night_stops import night_stop_day
from gateplan.samples.terminal import terminal_day
from tests.conftest import SAMPLES as FOLDER
from tests.helpers import plan


@pytest.mark.parametrize(
    ("folder", "recipe"),
    [("night-stops", night_stop_day), ("terminal", terminal_day), ("history", synthetic_history)],
)
def test_a_sample_is_what_its_recipe_gives(folder, recipe):
    assert gateplan.load(FOLDER / folder) == recipe()


@pytest.mark.parametrize("sample", [s for s in SAMPLES if s.published_plan], ids=lambda s: s.folder)
def test_a_published_plan_is_found_from_the_notes_and_obeys_the_rules(sample):
    assert sample_of(sample.origin) == sample
    assert gateplan.check(sample.load(), sample.published_plan) == []


@pytest.mark.slow
def test_towing_as_the_sample_says_puts_more_turns_on_bridges():
    day = night_stop_day()
    towing = replace(day, settings=replace(day.settings, tow_after=240))
    assert [plan(own, "bridges").values["bridges"] for own in (day, towing)] == [62, 72.5]


@pytest.mark.slow
def test_each_rule_of_the_demo_matches_flights_and_all_turns_still_fit(demo):
    assert {rule for turn in demo.turns for rule in demo.rules_for(turn)} == set(demo.rules)
    assert (len(demo.rules), plan(demo, "bridges").unassigned) == (3, [])
