"""Mending a wrong pairing: splitting a turn, or joining an arrival to another departure."""

import streamlit as st

from gateplan.model.editing.dates import counted_from
from gateplan.model.editing.pairing import ASSUMED_STAY, possible_departures
from gateplan.model.scenario import Scenario, Turn
from gateplan.service.edits import Pair

_MOST_OFFERED = 300  # departures; the likeliest come first


def repair_pairing(scenario: Scenario) -> Pair | None:
    """The change, on the run in which a button is pressed."""
    landing = [turn.id for turn in scenario.turns if turn.assumed != "arrival"]
    if not landing:
        return None
    with st.expander("Fix a wrong pairing"):
        left, right = st.columns(2)
        name = left.selectbox(
            "Arrival",
            landing,
            None,
            lambda own: _arriving(scenario, scenario.turn[own]),
            placeholder="Choose or type a flight",
        )
        if name is None:
            return None
        turn = scenario.turn[name]
        other = right.selectbox(
            "Goes on as",
            [own.id for own in possible_departures(scenario, turn)[:_MOST_OFFERED]],
            None,
            lambda own: _leaving(scenario, scenario.turn[own]),
            placeholder="Choose its departure",
        )
        with st.container(horizontal=True):
            if st.button("Join them", disabled=other is None) and other:
                return _told(scenario, name, other)
            if st.button("Split this turn", disabled=bool(turn.assumed)):
                return _told(scenario, name, None)
        st.caption(
            f"A movement that is left with no partner gets a stay of {ASSUMED_STAY} minutes."
        )
    return None


def _told(before: Scenario, arrives: str, departs: str | None) -> Pair:
    after = counted_from(Pair("", arrives, departs).applied(before, None), before.day)
    made = [turn for turn in after.turns if before.turn.get(turn.id) != turn]
    turns = "; ".join(f"{turn.id}, {after.period(turn.arrival, turn.departure)}" for turn in made)
    return Pair(f"{'Joined' if departs else 'Split'} into {turns}", arrives, departs)


def _arriving(scenario: Scenario, turn: Turn) -> str:
    partner = "no departure" if turn.assumed else f"out {scenario.clock(turn.departure)}"
    return f"{turn.id}: in {scenario.clock(turn.arrival)}, {partner}"


def _leaving(scenario: Scenario, turn: Turn) -> str:
    parts = [turn.flight_out or turn.id, f"out {scenario.clock(turn.departure)}", turn.aircraft]
    return ", ".join(filter(None, parts)) + (
        " (no arrival)" if turn.assumed else f" (now {turn.id})"
    )
