"""Choosing the delay profile, which is kept with the scenario and holds on every page."""

from dataclasses import replace

import streamlit as st

from gateplan.model.delays import LEARNT, OWN, PROFILES, Delays, has_actual_times, profile_named
from gateplan.service.workspace import DELAYS, Workspace

_LABELS = {name: f"A {name} day" for name in PROFILES} | {
    OWN: "From your own actual times",
    LEARNT: "Learnt from your history",
}


def describe(delays: Delays) -> str:
    if delays.name == OWN:
        law = f"Delays are drawn from your {len(delays.observed_arrivals)} actual arrivals."
    elif delays.name == LEARNT:
        law = "Delays are those learnt from your history, by airline, direction and time of day."
    else:
        law = (
            f"Assumed: {delays.late_arrivals:.0%} of arrivals are late, by {delays.mean_late:g} "
            f"min on average, and the rest early by {delays.mean_early:g} min. "
            f"{delays.late_departures:.0%} of departures are held up, by {delays.mean_held:g} min."
        )
    return f"{law} A late aircraft still needs up to {delays.minimum_turn} min on the stand."


def choose_delays(space: Workspace) -> Delays:
    scenario = space.scenario
    names = [*[LEARNT] * bool(scenario.lateness), *PROFILES, *[OWN] * has_actual_times(scenario)]
    start = _on_arrival(space.delays, key := f"delay profile {space.saved.id}")
    choice, more = st.columns([3, 2], vertical_alignment="bottom")
    index = names.index(start.name) if start.name in names else 0
    name = choice.selectbox("Delays", names, index, _LABELS.__getitem__, key=key)
    delays = start if name == start.name else profile_named(name, scenario)
    if name in PROFILES:
        with more.popover("Adjust", width="stretch"):
            delays = replace(
                delays,
                late_arrivals=_ask_share("Late arrivals (%)", delays.late_arrivals),
                mean_late=st.slider("Mean lateness (min)", 0, 90, int(delays.mean_late)),
                mean_early=st.slider("Mean earliness (min)", 0, 30, int(delays.mean_early)),
                late_departures=_ask_share("Held departures (%)", delays.late_departures),
                mean_held=st.slider("Mean hold (min)", 0, 90, int(delays.mean_held)),
                minimum_turn=st.slider("Quickest turn (min)", 10, 120, delays.minimum_turn),
            )
    if delays != space.delays:
        space.by.must("plan")
        space.library.keep_memo(space.saved.id, DELAYS, delays)
    return delays


def _ask_share(label: str, share: float) -> float:
    return st.slider(label, 0, 100, round(100 * share)) / 100


def _on_arrival(current: Delays, key: str) -> Delays:
    """The profile as it was on coming to the page. A widget whose default changes is reset."""
    if key not in st.session_state:
        st.session_state["delays on arrival"] = current
    start: Delays = st.session_state["delays on arrival"]
    return start
