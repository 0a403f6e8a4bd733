"""The time now, which every page shares and the store remembers."""

from datetime import datetime

import streamlit as st

from gateplan.files.readers.updates import read_time
from gateplan.model.calendar import DAY
from gateplan.model.editing.dates import main_day
from gateplan.model.scenario import Scenario
from gateplan.model.zones import zone_info
from gateplan.service.dispatch import submit
from gateplan.service.events import (
    SetClock,
)
from gateplan.service.workspace import Workspace
from gateplan.ui.live.changes import attempt, decide


def short_clock(scenario: Scenario, minutes: int) -> str:
    """Without the date, on the day that the scenario is about."""
    calendar = scenario.calendar
    is_that_day = scenario.day and calendar.day_of(minutes) == main_day(scenario)
    return calendar.hours(minutes) if is_that_day else calendar.clock(minutes)


def clock_control(space: Workspace) -> None:
    scenario, now, freeze = space.scenario, space.now, space.saved.freeze
    text = "" if now is None else short_clock(scenario, now)
    # A widget keeps its own value, so each stored time gets a new one.
    key = f"clock {space.saved.id} {space.saved.now} {freeze}"

    def keep() -> None:
        typed = st.session_state[f"{key} now"].strip()
        time = read_time(typed, scenario) if typed else None
        submit(space, SetClock(time, st.session_state[f"{key} freeze"]))

    label = f"Now {text}" if text else "Time now"
    with st.popover(label, icon=":material/schedule:", key="clock"):
        st.text_input(
            "The time now",
            text,
            key=f"{key} now",
            placeholder="The day has not begun",
            help="What has begun by then stays where it is. Clear it to plan the whole day freely.",
            on_change=attempt,
            args=[keep],
        )
        st.number_input(
            "Freeze window (min)",
            0,
            DAY,
            freeze,
            15,
            key=f"{key} freeze",
            help="A repair moves a flight that is due within this time only if it must.",
            on_change=attempt,
            args=[keep],
        )
        if (real := _real_time(scenario)) is not None:
            label = f"Use the clock: {short_clock(scenario, real)}"
            st.button(label, "use the clock", on_click=decide, args=[space, SetClock(real, freeze)])


def _real_time(scenario: Scenario) -> int | None:
    """The time at the airport, if the scenario can be about today."""
    zone = scenario.settings.time_zone
    now = datetime.now(zone_info(zone) if zone else None)
    if not scenario.day:
        return now.hour * 60 + now.minute
    calendar, time = scenario.calendar, scenario.calendar.read(now.isoformat(" ", "minutes"))
    first, last = map(calendar.day_of, scenario.horizon)
    return time if time is not None and first <= calendar.day_of(time) <= last else None
