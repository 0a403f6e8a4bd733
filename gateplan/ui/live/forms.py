"""A small form for each change that is not about one bar of the board."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

import streamlit as st
from natsort import natsorted

from gateplan.files.readers.updates import read_time
from gateplan.model.aircraft import find_aircraft
from gateplan.model.calendar import DAY, FURTHER_NOTICE
from gateplan.model.editing.dates import start_of_the_day
from gateplan.model.editing.updates import Update
from gateplan.model.errors import GateplanError
from gateplan.model.legs import LEGS
from gateplan.model.news import Item
from gateplan.model.resources import title_for
from gateplan.model.scenario import SIZES, Closure, Scenario, Turn
from gateplan.service.edits import Edit, Hear, News, Reopen, Swap
from gateplan.service.events import Decision, Remark
from gateplan.service.workspace import Workspace

Answer = Callable[[], Edit | Decision]  # reads a form once its button is pressed, and may refuse it

_WITH_OFFSET = re.compile(r"\d\d?:\d\d[+-]\d\d:\d\d")  # as in the hour that the clocks repeat
_FIELD = 150  # pixels
_JUST_PAST = DAY // 4  # a bare clock up to so long ago means today's, not tomorrow's
_LONGEST = 18 * 60  # a bare end that would be so long after its start is more likely a slip


@dataclass(frozen=True)
class Form:
    """The scenario with the changes that are waiting, which a further one builds on."""

    space: Workspace
    scenario: Scenario
    now: int | None
    key: str  # changes with each entry of this tab's, which empties the form

    def time(self, text: str, earliest: int | None = None) -> int | None:
        """A bare clock is the first such time from `earliest` on."""
        if not text.strip():
            return None
        time = read_time(text.strip(), self.scenario)
        if earliest is None and self.now is not None:
            earliest = self.now - _JUST_PAST
        if earliest is not None and _WITH_OFFSET.fullmatch(text.strip()):
            return earliest + (time - earliest) % DAY
        if earliest is None or not is_bare(text):
            return time
        return self.scenario.calendar.next_like(time, earliest)

    def end(self, text: str, start: int) -> int | None:
        """The end of something, which a bare clock may put after midnight."""
        end = self.time(text, start + 1)
        day_of = self.scenario.calendar.day_of
        if end and is_bare(text) and end - start > _LONGEST and day_of(end) > day_of(start):
            raise GateplanError(
                f"{text.strip()} is not after {self.scenario.clock(start)}. Correct it, or for the "
                f"next day write {self.scenario.clock(end)}."
            )
        return end

    def ask_time(self, label: str, hint: str = "14:30") -> str:
        return st.text_input(label, placeholder=hint, width=_FIELD, key=f"{label} {self.key}")

    def ask_turn(self, label: str = "Flight") -> Turn | None:
        def name(id: str) -> str:
            turn = self.scenario.turn[id]
            return " / ".join([id, *(n for n in (turn.flight_in, turn.flight_out) if n not in id)])

        id = st.selectbox(label, self.scenario.turn, None, name, f"{label} {self.key}", width=230)
        return self.scenario.turn[id] if id else None

    def ask_stand(self) -> str | None:
        return st.selectbox("Stand", self.scenario.stand, None, key=f"at {self.key}", width=_FIELD)


def is_bare(text: str) -> bool:
    """Whether a time is a clock with no day."""
    return len(text.strip()) <= len("11:30 PM") and not {"+", "-"} & set(text)


def known_aircraft(aircraft: str, size: str) -> tuple[str, str]:
    """A type that was typed must say which stands it fits, by itself or with its size."""
    if aircraft and not size and not find_aircraft(aircraft):
        raise GateplanError(f"The type {aircraft} is unknown. Correct it, or give its size too.")
    return aircraft, size


def _ask_aircraft(form: Form) -> tuple[str, str]:
    key = f"aircraft {form.key}"
    aircraft = st.text_input("Aircraft type", placeholder="A321", width=_FIELD, key=key).strip()
    size = st.selectbox(
        "Size", SIZES, None, key=f"size {form.key}", placeholder="By type", width=120
    )
    return aircraft, size or ""


def _aircraft_swap(form: Form) -> Answer | None:
    first, second = form.ask_turn(), form.ask_turn("Swaps its departure with")
    if first is None or second is None or first is second:
        return None
    reason = f"{first.id} and {second.id} swap departures"
    return lambda: Swap(reason, first.id, second.id)


def _extra_flight(form: Form, *, on_a_stand: bool = False) -> Answer | None:
    label = "Flight or registration" if on_a_stand else "Flight"
    name = st.text_input(label, placeholder="XA900", width=_FIELD, key=f"name {form.key}").strip()
    stand = form.ask_stand() if on_a_stand else ""
    arrives = form.ask_time("Arrival", "Now" if on_a_stand and form.now is not None else "14:30")
    leaves, asked = form.ask_time("Departure", "16:00"), _ask_aircraft(form)
    if stand is None:
        return None

    def answer() -> Edit:
        if not name:
            raise GateplanError("Give it a name, such as its flight number.")
        for turn in form.scenario.turns:
            if name in (turn.id, turn.flight_in, turn.flight_out):
                raise GateplanError(f"Turn {turn.id} has this flight already. Use another name.")
        arrival = form.time(arrives)
        arrival = form.now if arrival is None and on_a_stand else arrival
        departure = None if arrival is None else form.end(leaves, arrival)
        if arrival is None or departure is None or departure < arrival:
            raise GateplanError("Give its arrival and a later departure, as 14:30.")
        aircraft = known_aircraft(*asked)
        update = Update(name, 0, arrival, departure, *aircraft, stand=stand, unplanned=on_a_stand)
        return News(f"{name} is on stand {stand}" if stand else f"Extra flight {name}", (update,))

    return answer


def _reinstatement(form: Form) -> Answer | None:
    cancelled = [gone.turn.id for gone in form.scenario.cancelled]
    id = st.selectbox("Cancelled turn", cancelled, None, key=f"cancelled {form.key}", width=230)
    items = tuple(Item("", leg, status="scheduled", turn=id or "") for leg in LEGS)
    return (lambda: Hear(f"Reinstated {id}", items)) if id else None


def _reopening(form: Form) -> Answer | None:
    scenario = form.scenario
    closures = {
        f"{c.place if c.kind else c.stand or c.counter}, {scenario.period(c.start, c.end)}": c
        for c in scenario.closures
        if form.now is None or c.end > form.now
    }
    title = st.selectbox("Closure", closures, None, key=f"closure {form.key}", width=380)
    if title is None:
        return None
    closure = closures[title]
    return lambda: Reopen(f"Reopened {closure.place}", closure)


def _remark(form: Form) -> Answer | None:
    stand = form.ask_stand()
    if stand is None:
        return None
    old = form.space.desk.remarks.get("place", {}).get(stand, "")
    text = st.text_input("Remark", old, key=f"remark {stand} {form.key}", width=320)
    return lambda: Remark("place", stand, text)


def closable(scenario: Scenario) -> dict[str, list[Closure]]:
    """All that can be closed, by its title. The closures have no times yet."""
    groups = natsorted({group for stand in scenario.stands for group in stand.groups})
    stands = {f"All of {g}": [s.name for s in scenario.stands if g in s.groups] for g in groups}
    stands |= {f"Stand {name}": [name] for name in scenario.stand}
    return {
        **{title: [Closure(0, 0, name) for name in own] for title, own in stands.items()},
        **{
            f"{title_for(own.kind)} {own.name}": [Closure(0, 0, resource=own.name, kind=own.kind)]
            for own in scenario.resources
        },
        **{f"Counter {name}": [Closure(0, 0, counter=name)] for name in scenario.counter_index},
    }


def _closure(form: Form) -> Answer | None:
    places = closable(form.scenario)
    place = st.selectbox("Closed", places, None, key=f"closed {form.key}", width=200)
    since = form.ask_time("From", "Start of the day" if form.now is None else "Now")
    until = form.ask_time("Until", "Further notice")
    why = st.text_input("Reason", width=200, key=f"why {form.key}").strip()
    if place is None:
        return None

    def answer() -> Edit:
        day_start = start_of_the_day(form.scenario)
        start = next(t for t in (form.time(since), form.now, day_start) if t is not None)
        end = form.end(until, start)
        end = max(form.scenario.horizon[1], start) + FURTHER_NOTICE if end is None else end
        if end <= start:
            raise GateplanError("The closure must end after it starts.")
        closures = tuple(replace(own, start=start, end=end, reason=why) for own in places[place])
        return News(f"{place} closed", closures=closures)

    return answer


FORMS: dict[str, Callable[[Form], Answer | None]] = {
    "Stand, gate, belt or counter closed": _closure,
    "Closure ended": _reopening,
    "Extra flight": _extra_flight,
    "Unplanned aircraft on a stand": lambda form: _extra_flight(form, on_a_stand=True),
    "Aircraft swap": _aircraft_swap,
    "Flight reinstated": _reinstatement,
    "Remark on a stand": _remark,
}
