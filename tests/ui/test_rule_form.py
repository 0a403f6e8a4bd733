"""A rule that is opened in the form and saved untouched stays the same rule."""

import pytest
from streamlit.testing.v1 import AppTest

from gateplan.model.rules.checks import rule_fault
from gateplan.model.rules.rule import Rule
from gateplan.model.rules.types import RULE_TYPES
from gateplan.model.scenario import Counter, Scenario
from tests.resources.shared.days import BELTS, GATES, PIER
from tests.service.days import turn

DAY = Scenario((turn(1, 500, 600),), PIER, counters=(Counter("1"),), resources=(*GATES, *BELTS))
RULES = [
    Rule("only", "Pier", stands="1 2", airline="XA", leg="arrival"),
    Rule("only", counters="1", flight="T1"),
    Rule("only", kind="belt", resources="X", penalty=2),
    Rule("never", stands="!R", size="E F", penalty=12.5),
    Rule("never", stands="B*", since="22:00", until="06:00", off=True),
    Rule("never", stands="1", first_day="2027-03-01", last_day="2027-03-31"),
    Rule("prefer", value="-2.5", stands="R", handler="North"),
    Rule("prefer", value="123456.5", stands="R"),
    Rule("curfew", stands="1", since="23:30", until="05:15"),
    Rule("neighbour_size", value="D", stands="1", size="F"),
    Rule("buffer", value="25", airline="!XA", penalty=0),
    Rule("tow_after", value="no", airline="XA"),
    Rule("tow_after", value="240"),
    Rule("tow_arrival", value="30", flight="T1"),
    Rule("opens", value="no", kind="boarding", airline="XA"),
    Rule("closes", value="35", kind="belt"),
    Rule("curve", value="charter", airline="XA"),
    Rule("pool", value="airline"),
]


def form():
    import streamlit as st

    from gateplan.ui.rules.form import ask_rule

    st.session_state["new"] = ask_rule(st.session_state["day"], st.session_state["old"], "key")


def opened(rule):
    app = AppTest.from_function(form, default_timeout=60)
    app.session_state["day"], app.session_state["old"] = DAY, rule
    assert not app.run().exception
    return app


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.rule)
def test_the_form_gives_back_the_rule_that_it_was_filled_from(rule):
    assert rule_fault(rule) is None
    assert opened(rule).session_state["new"] == rule


def test_every_type_can_be_chosen_and_lacks_at_most_its_places():
    app, made = opened(Rule("buffer", value="25")), set()
    for title in app.selectbox[0].options:
        assert not app.selectbox[0].set_value(title).run().exception
        made.add((rule := app.session_state["new"]).rule)
        assert (rule_fault(rule) or ["stands"])[0] in ("stands", "resources", "counters"), title
    assert made == set(RULE_TYPES)
