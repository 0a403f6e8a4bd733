"""The controls with which a planner tries another service level, or other desks for a pool."""

import streamlit as st

from gateplan.model.calendar import DAY
from gateplan.model.rules.rule import Rule, join_list
from gateplan.model.scenario import Scenario
from gateplan.resources.counters.queues.pools import Pool
from gateplan.service.edits import SizeDesks

_ROUND = "queue trials"  # part of each control's key, so that a new round clears them all
_MOST_DESKS = 1000


def ask(scenario_id: int, scenario: Scenario, pool: Pool) -> SizeDesks | None:
    """None while the controls say what the scenario says."""
    settings = scenario.settings
    usual = float(settings.service_level), float(settings.max_wait)
    key = f"{scenario_id} {usual} {st.session_state.get(_ROUND, 0)}"
    columns = st.columns(5)
    level = columns[0].number_input(
        "Service level (%)", 1.0, 99.9, usual[0], 1.0, "%g", key=f"level {key}"
    )
    wait = columns[1].number_input(
        "Longest wait (min)", 0.0, float(DAY), usual[1], 1.0, "%g", key=f"wait {key}"
    )
    key = f"{key} {pool.name}"
    desks = columns[2].number_input(
        "Desks for this pool", 1, _MOST_DESKS, None, placeholder="as sized", key=f"desks {key}"
    )
    clocks = _clocks(scenario, pool, settings.checkin_step)
    since = columns[3].selectbox("From", clocks[:-1], key=f"from {key}", disabled=not desks)
    later = clocks[clocks.index(since) + 1 :]
    until = columns[4].selectbox("To", later, len(later) - 1, key=f"to {key}", disabled=not desks)
    reasons, rule = [], None
    if (level, wait) != usual:
        reasons.append(f"{level:g}% are to wait at most {wait:g} minutes")
    if desks:
        name = f"Desks of {pool.name}: {desks} from {since} to {until}"
        selector = join_list([pool.name])
        rule = Rule("desks", name, str(desks), flight=selector, since=since, until=until)
        reasons.append(name)
    tried: dict[str, float | str] = {"service_level": level, "max_wait": wait}
    return SizeDesks("; ".join(reasons), tried, rule) if reasons else None


def forget() -> None:
    st.session_state[_ROUND] = st.session_state.get(_ROUND, 0) + 1


def _clocks(scenario: Scenario, pool: Pool, step: int) -> list[str]:
    """The times at which its desks can change, for up to a day from its first opening."""
    opens = pool.sessions[0].opens
    closes = min(pool.sessions[-1].closes, opens + DAY)
    first = opens + step if pool.alone else opens + step - opens % step
    times = opens, *range(first, closes, step), closes
    return [scenario.calendar.hours(time)[:5] for time in times]
