"""Moves in the planner's words, and as choices that the board can offer."""

from dataclasses import asdict

from gateplan.checking.obstacles import Spot
from gateplan.model.allocation import Kind
from gateplan.planning.by_hand.advice import Adviser, Option
from gateplan.planning.by_hand.exceptions import offers
from gateplan.planning.by_hand.moves import Mover
from gateplan.ui.board.figures import effects_in_words
from gateplan.ui.board.picture import Json


def choice(adviser: Adviser, option: Option, label: str = "") -> Json:
    mover = adviser.mover
    title, steps = _wording(mover, option)
    return {
        "label": label or title,
        "steps": steps + mover.taken_along(option.moves),
        "effects": effects_in_words(option.effects, adviser.effects.on_the_side(option.moves)),
        "outlines": [outline(mover, move) for move in option.moves],
        "command": {"type": "move", "moves": [move._asdict() for move in option.moves]},
    }


def exception_choices(whole: Mover, kind: Kind, flight: str) -> list[Json]:
    """For a flight that has no place of this kind."""
    choices = []
    for rule, adviser, option in offers(whole.plan, kind, flight, whole.now):
        own = choice(adviser, option)
        own["steps"].insert(
            0, f"It alone is let off {rule.quoted}" if rule else "It alone is towed"
        )
        own["command"] |= {"type": "except", "rule": rule and asdict(rule), "kind": kind}
        choices.append(
            own | {"label": f"As an exception: {own['label'][0].lower()}{own['label'][1:]}"}
        )
    return choices


def outline(mover: Mover, move: Spot) -> Json:
    start, end = mover.hours(move)
    height = mover.obstacles.allocation(move).width
    label = mover.obstacles.name(move.flight)
    return {"label": label, "place": move.place, "start": start, "end": end, "height": height}


def _wording(mover: Mover, option: Option) -> tuple[str, list[str]]:
    """A title, and a line for each move that the title does not tell."""
    first, *others = option.moves
    place = f"{mover.plan.resource.place_word} {first.place}"
    names = " and ".join(dict.fromkeys(mover.obstacles.name(move.flight) for move in others))
    match option.way:
        case "move":
            return f"Move to {place}", []
        case "join":
            return f"Join on {place}", []
        case "swap":
            return f"Swap with {names} on {place}", []
        case "tow":
            return "Place with towing: " + " → ".join(move.place for move in option.moves), []
        case "replace":
            return f"Take {place}", [f"Leaves {names} unassigned"]
        case "chain":
            count = "1 more move" if len(others) == 1 else f"{len(others)} more moves"
            steps = (f"{mover.subject(m)}: {mover.place_of(m)} → {m.place}" for m in others)
            return f"Make room on {place} with {count}", [", ".join(steps)]
