"""The side panel's forms for a turn's news, and the change that a filled one comes to.

A form is described here and drawn by web/parts/forms.js. A field is named for a leg and a field of
news, such as `arrival.actual`, and only those that were changed are sent.
"""

from collections.abc import Mapping

from msgspec import convert

from gateplan.model.editing.updates import Update
from gateplan.model.errors import GateplanError
from gateplan.model.legs import ENDING, LEGS, leg_of
from gateplan.model.news import Item
from gateplan.model.scenario import SIZES, Turn
from gateplan.model.stays import stays_long_enough
from gateplan.service.edits import Edit, Hear, News
from gateplan.service.workspace import Workspace
from gateplan.ui.board.picture import Json
from gateplan.ui.live.forms import known_aircraft

NOW = "now"  # in place of a time
_BLOCKS = {"arrival": "On-block", "departure": "Off-block"}
_WORDS = {
    "actual": "{block} of {id}",
    "status": "The {leg} of {id} is {value}",
    "linked": "{id} is linked anew",
}


def has_begun(space: Workspace) -> bool:
    return space.is_live or space.now is not None


def next_movement(space: Workspace, turn: Turn) -> Json | None:
    """The one press that reports its on-block, or after that its off-block."""
    legs = (leg for leg in LEGS if leg != turn.assumed and leg_of(turn, leg).actual is None)
    leg = next(legs, None)
    if space.now is None or leg is None or turn.actual_departure is not None:
        return None
    command = {"type": "tell", "flight": turn.id, "values": {f"{leg}.actual": NOW}}
    return {"label": f"{_BLOCKS[leg]} now", "command": command}


def forms_for(space: Workspace, turn: Turn, parts: tuple[str, ...]) -> list[Json]:
    scenario, legs = space.scenario, [leg for leg in LEGS if _is_a_flight(turn, leg)]
    stand = _field("place", "Stand", options=["", *scenario.stand])
    aircraft = [
        _field("arrival.aircraft", "Aircraft type", turn.aircraft),
        _field("arrival.size", "Size", options=["", *SIZES]),
    ]

    def form(label: str, action: str, type: str, *fields: Json) -> Json:
        command = {"type": type, "flight": turn.id, "parts": parts}
        return {"label": label, "action": action, "fields": fields, "command": command}

    def actual(leg: str) -> Json:
        time = leg_of(turn, leg).actual
        text = "" if time is None else scenario.calendar.hours(time)
        return _field(f"{leg}.actual", _BLOCKS[leg], text)

    def status(leg: str) -> Json:
        options = ["scheduled", "cancelled", *["diverted"] * (leg == "arrival")]
        now = getattr(turn, f"withdrawn_{ENDING[leg]}") or "scheduled"
        return _field(f"{leg}.status", leg.capitalize(), now, options)

    named = form("Ramp’s stand", "It is on this stand", "report", stand)
    if not has_begun(space):
        return [form("Aircraft", "Change the aircraft", "tell", *aircraft), named]
    registration = _field("arrival.registration", "Registration", turn.registration)
    other = turn.flight_out if legs[0] == "arrival" else ""
    link = _field(f"{legs[0]}.linked", "Leaves as" if legs[0] == "arrival" else "Came as", other)
    forms = [
        form("Actual times", "Set actual times", "tell", *map(actual, legs)),
        form("Status", "Set the status", "tell", *map(status, legs)),
        form("Aircraft", "Change the aircraft", "tell", *aircraft, registration),
        form("Link", "Link them", "tell", link),
        named,
    ]
    if space.is_live and stays_long_enough(scenario, turn):
        forms.append(form("Tow", "Tow it", "tow", _field("time", "Tow at"), stand))
    return forms


def remark_form(flight: str, remark: str) -> Json:
    fields, command = [_field("text", "Remark", remark)], {"type": "remark", "flight": flight}
    return {"label": "Remark", "action": "Keep the remark", "fields": fields, "command": command}


def entered(space: Workspace, turn: Turn, values: Mapping[str, str]) -> Edit:
    """A field that was emptied takes its value back."""
    if not values:
        raise GateplanError("Nothing was changed.")
    typed_aircraft = (values.get(f"arrival.{name}", "").strip() for name in ("aircraft", "size"))
    aircraft, size = known_aircraft(*typed_aircraft)
    if not has_begun(space):
        update = Update(turn.id, aircraft=aircraft, size=size)
        return News(f"Another aircraft for {turn.id}", (update,))
    told: dict[str, dict[str, str | None]] = {}
    reasons = []
    for name, typed in values.items():
        leg, _, field = name.partition(".")
        value = typed.strip()
        if field == "actual" and value == NOW and space.now is not None:
            value = space.scenario.clock(space.now)
        told.setdefault(leg, {})[field] = value or None
        words = _WORDS.get(field, "Another aircraft for {id}")
        reasons.append(words.format(block=_BLOCKS[leg], leg=leg, id=turn.id, value=value))
    items = (convert({"direction": leg, "turn": turn.id, **own}, Item) for leg, own in told.items())
    return Hear("; ".join(dict.fromkeys(reasons)), tuple(items))


def _is_a_flight(turn: Turn, leg: str) -> bool:
    return leg != turn.assumed or bool(getattr(turn, f"withdrawn_{ENDING[leg]}"))


def _field(name: str, label: str, value: str = "", options: list[str] | None = None) -> Json:
    return {"name": name, "label": label, "value": value, "options": options}
