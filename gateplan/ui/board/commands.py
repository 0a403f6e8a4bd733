"""What the board asks for, and the carrying out of each kind of command."""

from dataclasses import dataclass, field
from typing import Literal

from msgspec import Struct

from gateplan.checking.obstacles import Spot
from gateplan.files.readers.updates import read_time
from gateplan.model.allocation import Demand, Kind, Parts
from gateplan.model.calendar import DAY
from gateplan.model.editing.updates import Update
from gateplan.model.errors import GateplanError
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import CheckIn, Turn
from gateplan.planning.by_hand import schedule
from gateplan.planning.by_hand.moves import Moves
from gateplan.planning.live.towing import towed_at
from gateplan.service import crossing
from gateplan.service.dispatch import submit
from gateplan.service.edits import Edit, News, RetimeCheckIn, Tow
from gateplan.service.events import (
    Decision,
    Event,
    Except,
    FixAll,
    Hush,
    Move,
    Pin,
    Redo,
    Remark,
    Undo,
)
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan
from gateplan.ui.board.choices import choice, outline
from gateplan.ui.board.entries import entered
from gateplan.ui.board.figures import effects_in_words
from gateplan.ui.board.picture import Json
from gateplan.ui.live.changes import in_words


class Target(Struct):
    flight: str
    place: str
    parts: Parts


class Command(Struct):
    """The fields that its type does not use keep their defaults."""

    type: Literal[
        "drop", "move", "except", "tow", "pin", "undo", "redo", "fix_all", "hush", "remark",
        "retime", "cancel", "retime_tow", "allow_tow", "report", "tell",
    ]  # fmt: skip
    flight: str = ""
    place: str = ""
    parts: Parts = ()
    moves: tuple[Target, ...] = ()
    pinned: bool = False
    start: int | None = None  # as the next, it is left out if it was not changed
    end: int | None = None
    tow_at: int | None = None
    alert: str = ""
    kind: str | None = None  # of a move, if that is not the board's own
    rule: Rule | None = None
    minutes: int | None = None
    entry: int | None = None
    values: dict[str, str] = {}  # of a form


@dataclass(frozen=True)
class Reply:
    tone: Literal["done", "refused", "offer"]
    text: str
    effects: list[Json] = field(default_factory=list)
    choices: list[Json] = field(default_factory=list)


class Clerk:
    """Carries out one command on a saved plan. A GateplanError leaves all as it was."""

    def __init__(
        self, space: Workspace, saved: SavedPlan, seen: int | None = None, kind: Kind = ""
    ) -> None:
        self._seen, self._kind = seen, "" if kind == saved.kind else kind
        self._space, self._saved, self._whole = space, saved, space.library.plan(saved)
        self._plan, self._adviser = self._whole.view(kind), space.adviser(saved).view(kind)
        self._mover = self._adviser.mover
        self._is_live = saved == space.live(saved.kind) and not space.is_outdated(saved)

    def carry_out(self, command: Command) -> Reply | None:
        self._space.by.must("plan")
        moves = tuple(Spot(m.flight, m.place, m.parts) for m in command.moves)
        match command.type:
            case "undo":
                return Reply("done", f"Undone: {self._turn(Undo(self._saved.id, command.entry))}.")
            case "redo":
                return Reply("done", f"Done again: {self._turn(Redo(self._saved.id))}.")
            case "drop":
                return self._drop(Spot(command.flight, command.place, command.parts))
            case "move":
                return self._move(moves, command.tow_at, command.alert, command.kind)
            case "except" if moves:
                move = Move(self._saved.id, moves, kind=command.kind or "")
                return self._submit(Except(command.rule, move))
            case "tow":
                return self._tow(command)
            case "fix_all":
                return self._submit(FixAll())
            case "hush":
                return self._submit(Hush(command.alert, command.minutes))
            case "remark":
                text = command.values.get("text")
                return (
                    None if text is None else self._submit(Remark("flight", command.flight, text))
                )
            case "pin":
                return self._pin(self._flight(command), command.pinned)
            case _:
                return self._change_schedule(command)

    def _submit(self, what: Edit | Decision) -> Reply | None:
        """There is no reply if the page has a repair to show."""
        outcome = submit(self._space, Event(what, seen=self._seen))
        if ignored := outcome.effect.ignored:
            return Reply("refused", " ".join(dict.fromkeys(item.reason for item in ignored)))
        if outcome.crossed:
            first = crossing.in_words(outcome.crossed)
            return Reply("offer", f"{first} Yours was entered after it. {in_words(outcome)}")
        return None if outcome.waits else Reply("done", in_words(outcome))

    def _tow(self, command: Command) -> Reply:
        flight, place = self._flight(command).id, command.values.get("place", "")
        scenario, now = self._plan.scenario, self._mover.now
        if not (place and command.values.get("time")):
            raise GateplanError("Give the time of the tow, as 14:35, and the stand.")
        since = scenario.turn[flight].arrival if now is None else now - DAY // 4
        time = scenario.calendar.next_like(read_time(command.values["time"], scenario), since)
        rest = towed_at(self._whole, flight, time, now)[1]
        return self._move([rest._replace(place=place)], time, kind="")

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

    def _turn(self, step: Undo | Redo) -> str:
        turned = submit(self._space, step).effect.turned
        return turned.record.reason if turned else ""

    def _move(
        self, moves: Moves, tow_at: int | None = None, alert: str = "", kind: Kind | None = None
    ) -> Reply:
        kind = self._kind if kind is None else kind
        adviser = self._space.adviser(self._saved).view(kind)
        move = Event(Move(self._saved.id, tuple(moves), tow_at, alert, kind), seen=self._seen)
        record, effects = submit(self._space, move).effect.record, adviser.effects
        if record is None:
            return Reply("done", "It is there already.")
        if tow_at is not None:
            return Reply("done", f"{record.reason}.")
        worded = effects_in_words(effects.of(moves), effects.on_the_side(moves))
        return Reply(
            "done", ". ".join([record.reason, *adviser.mover.taken_along(moves)]) + ".", worded
        )

    def _pin(self, flight: Demand, pinned: bool) -> Reply:
        submit(
            self._space, Event(Pin(self._saved.id, flight.id, pinned, self._kind), seen=self._seen)
        )
        name = self._mover.obstacles.name(flight.id)
        return Reply("done", f"Pinned {name}." if pinned else f"Unpinned {name}.")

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

    def _change_schedule(self, command: Command) -> Reply | None:
        record = schedule.schedule_record(self._plan.scenario, self._flight(command))
        if record is None or not self._is_live:
            raise GateplanError("The schedule is changed from an up-to-date plan in force.")
        if self._space.asked.day != self._plan.scenario.day:  # its minutes are not the board's
            raise GateplanError("Accept or discard the changes that are waiting first.")
        if isinstance(record, Turn) and record.id not in self._space.asked.turn:
            raise GateplanError(f"{record.id} has been cancelled.")
        return self._submit(self._edit(command, record))

    def _edit(self, command: Command, record: Turn | CheckIn) -> Edit:
        was = (record.arrival, record.departure) if isinstance(record, Turn) else record.span
        start, end = command.start, command.end
        times, name = (
            (was[0] if start is None else start, was[1] if end is None else end),
            record.id,
        )
        hours = self._mover.period(*times)
        match command.type, record:
            case "retime", CheckIn():
                return RetimeCheckIn(f"Retimed {name} to {hours}", name, times)
            case "cancel", CheckIn():
                return RetimeCheckIn(f"Cancelled {name}", name, None)
            case "retime", Turn() if end is not None and end < times[0]:
                raise GateplanError(f"{name} cannot depart before it arrives.")
            case "retime", Turn():
                return News(f"New times for {name}", (Update(name, arrival=start, departure=end),))
            case "tell", Turn():
                return entered(self._space, record, command.values)
            case "cancel", Turn():
                return News(f"Cancelled {name}", (Update(name, cancelled=True),))
            case "retime_tow", Turn():
                return Tow(f"Retimed the parking of {name} to {hours}", name, times)
            case "allow_tow", Turn():
                return Tow(f"Let {name} be towed", name, None)
            case "report", Turn():
                if (
                    place := command.values.get("place", command.place)
                ) not in self._plan.scenario.stand:
                    raise GateplanError("Choose the stand that it is on.")
                fact = Update(name, stand=place, parts=command.parts)
                return News(f"The ramp reports {name} on stand {place}", (fact,))
        raise GateplanError("That can be done only to a turn.")

    def _flight(self, command: Command) -> Demand:
        if flight := self._mover.obstacles.flights.get(command.flight):
            return flight
        raise GateplanError(f"{command.flight} is no longer in the schedule.")
