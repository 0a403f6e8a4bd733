from gateplan.checking.obstacles import Obstacles
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Stand, Turn
from tests.planning.by_hand.plans import made

LONG, SHORT = Turn("L", 0, 600), Turn("S", 200, 300)
PARKING = Stand("P", parking_only=True)


def test_an_explanation_names_who_holds_each_stand_and_quotes_the_rules():
    turns = [Turn("A", 0, 60, size="E"), Turn("B", 0, 60, size="D")]
    rules = (
        Rule("neighbour_size", "Wingtips", "C", size="E"),
        Rule("never", "Cargo apron", stands="3 4"),
    )
    plan = made(turns, [Stand("1", neighbours=("2",)), *"234"], {"A": "1", "B": ""}, rules=rules)
    assert Obstacles(plan).explain("B") == [
        "Every stand that fits it is taken.",
        "Stand 1: held by A.",
        "Stand 2: A is on stand 1, and the rule “Wingtips” allows no neighbour larger than size C.",
        "Not stand 3, 4: the rule “Cargo apron” does not allow it.",
    ]


def test_a_turn_that_fits_nowhere_or_has_a_free_stand_is_told_so():
    turns = [Turn("big", 0, 60, size="F"), Turn("small", 0, 60)]
    obstacles = Obstacles(made(turns, [Stand("1", max_size="E")], {"big": "", "small": ""}))
    assert obstacles.explain("big")[0] == "No stand fits it."
    assert obstacles.explain("small") == ["It could have stand 1. Move it there, or plan again."]


def test_an_explanation_says_whether_towing_would_help():
    def summary(stands, **settings):
        plan = made([LONG, SHORT], stands, {"L": "", "S": "1"}, tow_after=300, **settings)
        return Obstacles(plan).explain("L")[0]

    assert summary(["1", PARKING]).endswith("it could be towed from stand 1 to P to 1.")
    assert summary(["1", PARKING], max_tows=1).endswith("the limit on tows, which is 1.")
    assert summary(["1"]).endswith("no stand is to be had for its parking.")


def test_a_towed_turn_holds_its_stand_only_while_it_is_there():
    tows = {"L": ("P", "1")}
    plan = made([LONG, SHORT], ["1", PARKING], {"L": "1", "S": ""}, tows, tow_after=300)
    assert Obstacles(plan).free_places("S") == ["1"]
