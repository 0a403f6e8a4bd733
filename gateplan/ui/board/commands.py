"""What the board asks for, and the carrying out of each kind of command."""

from dataclasses import dataclass, field
from typing import Literal

import streamlit as st
from msgspec import Struct

from gateplan.checking.obstacles import Spot
from gateplan.model.allocation import Demand, Parts
from gateplan.model.editing.updates import Update, apply_updates
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import CheckIn, Turn
from gateplan.operations.changes import Edit
from gateplan.operations.workspace import Workspace
from gateplan.planning.adjusting import with_pin
from gateplan.planning.by_hand import schedule
from gateplan.planning.by_hand.advice import Adviser
from gateplan.planning.by_hand.moves import Moves
from gateplan.store.library import SavedPlan
from gateplan.ui import session
from gateplan.ui.board.choices import account, choice, outline
from gateplan.ui.board.figures import effects_in_words
from gateplan.ui.board.picture import Json
from gateplan.ui.live.changes import propose


class Move(Struct):
    flight: str
    place: str
    parts: Parts


class Command(Struct):
    """The fields that its type does not use keep their defaults."""

    type: Literal[
        "drop", "move", "pin", "undo", "redo",
        "retime", "cancel", "retime_tow", "allow_tow", "report",
    ]  # fmt: skip
    flight: str = ""
    place: str = ""
    parts: Parts = ()
    moves: tuple[Move, ...] = ()
    pinned: bool = False
    start: int = 0
    end: int = 0


@dataclass(frozen=True)
class Reply:
    tone: Literal["done", "refused", "offer"]
    text: str
    effects: list[Json] = field(default_factory=list)
    choices: list[Json] = field(default_factory=list)


@st.cache_resource(show_spinner=False, max_entries=4)
def adviser_of(saved: SavedPlan, now: int | None) -> Adviser:
    return Adviser(session.library().plan(saved), now)


class Clerk:
    """Carries out one command on a saved plan. A GateplanError leaves all as it was."""

    def __init__(self, space: Workspace, saved: SavedPlan) -> None:
        self._space, self._saved, self._plan = space, saved, space.library.plan(saved)
        self._adviser = adviser_of(saved, space.now_in(self._plan.scenario))
        self._mover = self._adviser.mover
        self._is_live = saved == space.live(saved.kind) and not space.is_outdated(saved)

    def carry_out(self, command: Command) -> Reply | None:
        match command.type:
            case "undo":
                return Reply("done", f"Undone: {self._space.undo()}.")
            case "redo":
                return Reply("done", f"Done again: {self._space.redo()}.")
            case "drop":
                return self._drop(Spot(command.flight, command.place, command.parts))
            case "move":
                return self._move([Spot(m.flight, m.place, m.parts) for m in command.moves])
            case "pin":
                return self._pin(self._flight(command), command.pinned)
            case _:
                self._change_schedule(command)
                return None

    def _drop(self, wanted: Spot) -> Reply:
        mover = self._mover
        moves = mover.dragged(wanted)
        refusal = mover.refusal(moves)
        if refusal is None:
            return self._move(moves)
        if self._could_be_a_fact(wanted):
            return Reply("offer", refusal, choices=[self._report_choice(wanted)])
        if mover.impossible(moves):
            return Reply("refused", refusal)
        if options := self._adviser.ways_to_make_room(wanted):
            return Reply("offer", refusal, choices=[choice(self._adviser, own) for own in options])
        return Reply("refused", f"{refusal} No swap or short chain was found to make room.")

    def _move(self, moves: Moves) -> Reply:
        edited, reason = self._mover.made(moves), account(self._mover, moves)
        if (edited.places, edited.tows) == (self._plan.places, self._plan.tows):
            return Reply("done", "It is there already.")
        self._space.edit_plan(self._saved, edited, reason)
        effects = self._adviser.effects.of(moves), self._adviser.effects.on_the_side(moves)
        return Reply("done", f"{reason}.", effects_in_words(*effects))

    def _pin(self, flight: Demand, pinned: bool) -> Reply:
        name = self._mover.obstacles.name(flight.id)
        if self._mover.obstacles.misfit(Spot(flight.id, "")):
            raise GateplanError(f"{name} is pinned in the schedule. Change that on the Data page.")
        reason = f"Pinned {name}" if pinned else f"Unpinned {name}"
        if pinned != (flight.id in self._plan.pins):
            self._space.edit_plan(self._saved, with_pin(self._plan, flight.id, pinned), reason)
        return Reply("done", f"{reason}.")

    def _could_be_a_fact(self, wanted: Spot) -> bool:
        """An aircraft that has arrived is where the ramp says, whatever the plan or a rule says."""
        turn = self._plan.scenario.turn.get(wanted.flight)
        if self._plan.kind != "gates" or turn is None or not (self._is_live and wanted.place):
            return False
        return bool(turn.reported) or self._mover.has_begun(wanted)

    def _report_choice(self, wanted: Spot) -> Json:
        return {
            "label": f"Record that it is on stand {wanted.place}",
            "steps": ["A fact from the ramp, kept even if it breaks a rule"],
            "effects": [],
            "outlines": [outline(self._mover, wanted)],
            "command": {"type": "report", **wanted._asdict()},
        }

    def _change_schedule(self, command: Command) -> None:
        """There is no reply: the page says that it is done, or shows the repair to accept."""
        record = schedule.schedule_record(self._plan.scenario, self._flight(command))
        if record is None or not self._is_live:
            raise GateplanError("The schedule is changed from an up-to-date plan in force.")
        propose(self._space, *self._edit(command, record))

    def _edit(self, command: Command, record: Turn | CheckIn) -> tuple[Edit, str]:
        """The change to the scenario, and its reason for the log."""
        times, now, name = (command.start, command.end), self._space.now, record.id
        hours = self._mover.period(*times)
        match command.type, record:
            case "retime", _:
                return lambda s: schedule.retimed(s, record, times), f"Retimed {name} to {hours}"
            case "cancel", _:
                return lambda s: schedule.cancelled(s, record), f"Cancelled {name}"
            case "retime_tow", Turn() as turn:
                reason = f"Retimed the parking of {name} to {hours}"
                return lambda s: schedule.with_tow_times(s, turn, times, now), reason
            case "allow_tow", Turn() as turn:
                return lambda s: schedule.with_towing_allowed(s, turn), f"Let {name} be towed"
            case "report", Turn():
                fact = Update(name, stand=command.place, parts=command.parts)
                reason = f"The ramp reports {name} on stand {command.place}"
                return lambda s: apply_updates(s, [fact], now), reason
        raise GateplanError("That can be done only to a turn.")

    def _flight(self, command: Command) -> Demand:
        if flight := self._mover.obstacles.flights.get(command.flight):
            return flight
        raise GateplanError(f"{command.flight} is no longer in the schedule.")
