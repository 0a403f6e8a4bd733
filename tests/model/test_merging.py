"""The three-way merge behind undo, late acceptance and what-ifs on a live day."""

from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from gateplan.model.editing.merging import merged, merged_by_key
from gateplan.model.scenario import Closure, Scenario, Settings, Stand
from tests.service.days import APRON, turn

BASE = Scenario((turn(1, 500, 600), turn(2, 700, 800)), APRON)
ROWS = st.dictionaries(st.sampled_from("abcd"), st.integers(0, 2))


@given(ROWS, ROWS)
def test_a_side_that_changed_nothing_gives_way(base, changed):
    assert merged_by_key(base, base, changed) == changed == merged_by_key(base, changed, base)


def test_changes_to_different_fields_of_one_turn_both_stand_and_ours_wins_a_clash():
    def side(**fields):
        return replace(BASE, turns=(replace(BASE.turns[0], **fields), BASE.turns[1]))

    both = merged(BASE, side(size="E", handler="Ours"), side(passengers=90, handler="Theirs"))
    assert both.turns == side(size="E", handler="Ours", passengers=90).turns


def test_rows_and_settings_that_each_side_changed_are_all_there():
    ours = replace(
        BASE, stands=APRON[:2], closures=(Closure(0, 9, "1"),), settings=Settings(buffer=5)
    )
    theirs = replace(
        BASE,
        stands=(*APRON, Stand("N")),
        closures=(Closure(0, 9, "2"),),
        settings=Settings(tow_after=200),
    )
    both = merged(BASE, ours, theirs)
    assert ([*both.stand], [own.stand for own in both.closures]) == (["1", "2", "N"], ["1", "2"])
    assert both.settings == Settings(buffer=5, tow_after=200)
