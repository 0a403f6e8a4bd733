from gateplan.checking.obstacles import Spot
from gateplan.model.scenario import Stand, Turn
from gateplan.planning.by_hand.advice import Adviser
from gateplan.resources.registry import KINDS
from gateplan.ui.board.figures import changes_in_words, effects_in_words
from tests.planning.by_hand.plans import made

TURNS = [Turn("A", 0, 60), Turn("B", 300, 360), Turn("C", 100, 160)]


def texts(worded):
    return [own["text"] for own in worded]


def test_a_move_between_like_stands_tells_of_the_gap_that_it_leaves():
    adviser = Adviser(made(TURNS, "123", {"A": "1", "B": "1", "C": "2"}))

    def told(*moves):
        return texts(
            effects_in_words(adviser.effects.of(moves), adviser.effects.on_the_side(moves))
        )

    assert told(Spot("B", "2"))[0] == "−100 min shortest gap"
    assert told(Spot("C", "3")) == ["No effect on the figures"]


def test_passengers_are_whole_and_by_bridge():
    worded = effects_in_words({"bridge_passengers": -1224.5}, {"idle_deviation": 0.1})
    assert texts(worded) == ["−1,224 passengers by bridge"]


def test_a_move_to_a_remote_stand_is_worded_as_a_cost():
    plans = (made(TURNS[:1], [Stand("1", True), Stand("2", False)], {"A": own}) for own in "21")
    now, before = (KINDS["gates"].kpis(plan.scenario, plan.places, {}) for plan in plans)
    assert {"text": "On bridges −1", "tone": "worse"} in changes_in_words("gates", now, before)
