"""The time now, which every page shares and the store remembers, and how a live day is run."""

from typing import Any

import streamlit as st

from gateplan.files.readers.updates import read_time
from gateplan.model.calendar import DAY
from gateplan.model.editing.dates import main_day
from gateplan.model.scenario import Scenario
from gateplan.service.dispatch import submit
from gateplan.service.edits import RunDay
from gateplan.service.events import Play, SetClock
from gateplan.service.facts import real_time
from gateplan.service.what_ifs import duplicate
from gateplan.service.workspace import Workspace
from gateplan.ui import session
from gateplan.ui.live.changes import attempt, decide
from gateplan.ui.live.forms import is_bare
from gateplan.ui.widgets import when_changed

_CLOCKS = {"manual": "Set by hand", "running": "Running", "news": "Follows the news"}
_FIXES = {"suggest": "Suggest", "early": "Make early ones", "always": "Make all"}
_SPEEDS = {0: "Pause", 1: "1×", 10: "10×", 60: "60×"}


def short_clock(scenario: Scenario, minutes: int) -> str:
    """Without the date, today or on the day that the scenario is about."""
    calendar, now = scenario.calendar, scenario.as_of
    day = main_day(scenario) if now is None else calendar.day_of(now)
    is_that_day = scenario.day and calendar.day_of(minutes) == day
    return calendar.hours(minutes) if is_that_day else calendar.clock(minutes)


def clock_control(space: Workspace) -> None:
    scenario, now, freeze = space.scenario, space.now, space.saved.freeze
    is_manual = not space.is_live or scenario.settings.clock == "manual"
    text = "" if now is None else short_clock(scenario, now)
    # A widget keeps its own value, so each stored time gets a new one.
    key = f"clock {space.saved.id} {space.saved.now * is_manual} {freeze}"

    def keep(_: object) -> None:
        latest = space.reloaded()
        time, typed = latest.now, st.session_state.get(f"{key} now", "").strip()
        if is_manual:
            time = _typed_time(latest, typed) if typed else None
        submit(space, SetClock(time, st.session_state[f"{key} freeze"]))

    if space.desk.speed is not None:
        _speed_control(space, space.desk.speed)
    label = "Live" if not is_manual else f"Now {text}" if text else "Time now"
    with st.popover(label, icon=":material/schedule:", key="clock"):
        if is_manual:
            st.text_input(
                "The time now",
                text,
                key=f"{key} now",
                placeholder="The day has not begun",
                help="What has begun by then stays where it is. Clear it to plan the day freely.",
                on_change=attempt,
                args=[when_changed(f"{key} now", text, keep)],
            )
        st.number_input(
            "Freeze window (min)",
            0,
            DAY,
            freeze,
            15,
            key=f"{key} freeze",
            help="A fix or a repair spares a flight that is due within this time, if it can.",
            on_change=attempt,
            args=[when_changed(f"{key} freeze", freeze, keep)],
        )
        if space.is_live:
            _live_settings(space)
            return
        settings: dict[str, bool | int | str] = {"clock": "running"} if _is_today(scenario) else {}
        hint = "News then applies at once, and each conflict is an alert with its fixes."
        run = RunDay("Started to run the day", settings)
        st.button("Run the day", help=hint, on_click=decide, args=[space, run])


def _typed_time(space: Workspace, typed: str) -> int:
    """On a live day a bare clock is the nearest such time, so 00:10 follows 23:50."""
    time = read_time(typed, space.scenario)
    if space.is_live and space.now is not None and is_bare(typed):
        return space.scenario.calendar.next_like(time, space.now - DAY // 3)
    return time


def _live_settings(space: Workspace) -> None:
    settings = space.scenario.settings

    def told(name: str) -> dict[str, Any]:
        shown = getattr(settings, name)
        key = f"{name} {space.saved.id} {shown}"

        def keep(value: bool | int | str) -> None:
            submit(space, RunDay("Changed how the day is run", {name: value}))

        return {"key": key, "on_change": attempt, "args": [when_changed(key, shown, keep)]}

    may_run = settings.clock == "running" or _is_today(space.scenario)
    clocks = [name for name in _CLOCKS if name != "running" or may_run]
    st.radio("Clock", clocks, clocks.index(settings.clock), _CLOCKS.__getitem__, **told("clock"))
    if not may_run:
        st.caption("The clock can run only on a schedule that is for today.")
    hint = "An aircraft is then in, or gone, only once that is reported."
    st.toggle(
        "On-blocks and off-blocks are reported", settings.tracking, help=hint, **told("tracking")
    )
    hint = "An early fix moves nobody within the freeze window. No fix lifts a pin."
    index = list(_FIXES).index(settings.fixes)
    st.radio("Fixes", _FIXES, index, _FIXES.__getitem__, help=hint, **told("fixes"))
    label = "Make fixes for flights due within (min)"
    st.number_input(label, 0, None, settings.fix_ahead, 15, **told("fix_ahead"))
    if not space.desk.follows and st.button("Try a what-if", help="A copy that hears the news"):
        session.open_scenario(duplicate(space.reloaded()))


def _speed_control(space: Workspace, speed: int) -> None:
    key = f"speed {space.saved.id} {speed}"
    st.segmented_control(
        "Speed of the sample",
        _SPEEDS,
        default=speed,
        required=True,
        format_func=_SPEEDS.__getitem__,
        key=key,
        on_change=when_changed(key, speed, lambda new: decide(space, Play(new))),
        label_visibility="collapsed",
    )


def _is_today(scenario: Scenario) -> bool:
    """Whether the computer's clock can be the scenario's."""
    first, last = map(scenario.calendar.day_of, scenario.horizon)
    return not scenario.day or first <= scenario.calendar.day_of(real_time(scenario)) <= last
