"""What we write reads back unchanged, whatever its names look like."""

from dataclasses import replace

from hypothesis import given
from hypothesis import settings as trials
from hypothesis import strategies as st

from gateplan.checking.plan import UPLOADED, Origin, Plan
from gateplan.exports.formats import plan_file, scenario_file
from gateplan.files.formats.sheet import Upload
from gateplan.files.formats.text import write_csv
from gateplan.files.readers.plans import read_plan
from gateplan.files.readers.updates import read_updates
from gateplan.model.editing.updates import Update
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import (
    Closure,
    Counter,
    Preference,
    Scenario,
    ShowUp,
    Stand,
    Transfer,
    Turn,
)
from tests.helpers import read

FIRST_WORDS = (
    "Total", "SUM", "Key", "Note:", "Page", "Source", "Pier", "Remote", "Terminal", "Count", "*", "#1",
    "(2)", "=", "---", "stand", "id", "m", "Subtotal", "Cancelled", "Arrivals", "Ünï", "'",
)  # fmt: skip
ENDINGS = ("", " 4", " A", " stands", " ban on QZ at A1", ":", ", more", ' "x"', "; 7")
NAMES = st.sampled_from([word + ending for word in FIRST_WORDS for ending in ENDINGS])


def names(count):
    return st.lists(NAMES, min_size=count, max_size=count, unique_by=str.casefold)


@st.composite
def scenarios(draw):
    ids, places, desks = draw(names(3)), draw(names(3)), draw(names(2))
    maybe = lambda *values: draw(st.sampled_from([None, *values]))  # noqa: E731
    return Scenario(
        turns=tuple(Turn(id, 100 * n + 30, 100 * n + 90) for n, id in enumerate(ids)),
        stands=tuple(Stand(name, maybe(True, False), width=maybe(36.0)) for name in places),
        counters=tuple(Counter(name, cost=maybe(2.0)) for name in desks),
        closures=(Closure(900, 960, places[0], reason=draw(NAMES)),),
        preferences=(Preference(ids[0], places[1], 3.0),),
        transfers=(Transfer(ids[0], ids[1], 12),),
        distances=maybe({a: {b: float(a != b) for b in places} for a in places}) or {},
        rules=(Rule("buffer", draw(NAMES), "10"),),
        showup=(ShowUp(draw(NAMES), 60, 50.0),),
    )


@trials(max_examples=150)
@given(scenarios(), st.sampled_from([".zip", ".xlsx"]))
def test_a_scenario(scenario, suffix):
    reading = read({f"day{suffix}": scenario_file(scenario, suffix)})
    assert vars(replace(reading.accepted())) == vars(replace(scenario))
    assert not reading.asides


@trials(max_examples=60)
@given(scenarios(), st.sampled_from([".csv", ".xlsx"]), st.booleans())
def test_a_plan(scenario, suffix, is_bare):
    places = dict(zip(scenario.turn, [*list(scenario.stand)[:2], ""], strict=True))
    content = plan_file(Plan(scenario, "gates", places, Origin(UPLOADED, ())), suffix)
    upload = Upload("plan", write_csv([("id", "stand"), *places.items()]) if is_bare else content)
    assert read_plan(upload, scenario, print) == ("gates", places, {}, {})


@trials(max_examples=60)
@given(scenarios())
def test_a_table_of_changes(scenario):
    rows = [("id", "delay"), *((id, "15") for id in scenario.turn)]
    news = read_updates(Upload("changes.csv", write_csv(rows)), scenario, 0, print)
    assert news == [Update(id, 15) for id in scenario.turn]
