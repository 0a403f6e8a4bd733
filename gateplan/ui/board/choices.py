"""Moves in the planner's words, and as choices that the board can offer."""

from gateplan.checking.obstacles import Spot
from gateplan.planning.by_hand.advice import Adviser, Option
from gateplan.planning.by_hand.moves import Mover, Moves
from gateplan.ui.board.figures import effects_in_words
from gateplan.ui.board.picture import Json

_MOST_TOLD = 5  # moves in one sentence: any chain, but not all the steps of a pool


def choice(adviser: Adviser, option: Option, label: str = "") -> Json:
    mover = adviser.mover
    title, steps = _wording(mover, option)
    return {
        "label": label or title,
        "steps": steps,
        "effects": effects_in_words(option.effects, adviser.effects.on_the_side(option.moves)),
        "outlines": [outline(mover, move) for move in option.moves],
        "command": {"type": "move", "moves": [move._asdict() for move in option.moves]},
    }


def outline(mover: Mover, move: Spot) -> Json:
    start, end = mover.hours(move)
    height = mover.obstacles.allocation(move).width
    label = mover.obstacles.name(move.flight)
    return {"label": label, "place": move.place, "start": start, "end": end, "height": height}


def account(mover: Mover, moves: Moves) -> str:
    """For the log, such as "Moved XA122 from stand A1 to A3"."""
    word = mover.plan.resource.place_word

    def clause(move: Spot) -> str:
        subject, home = mover.subject(move), mover.place_of(move)
        if not move.place:
            return f"{subject} from {word} {home} to the unassigned"
        if not home:
            return f"{subject} from the unassigned to {word} {move.place}"
        return f"{subject} from {word} {home} to {move.place}"

    if len(moves) > _MOST_TOLD:
        return f"Moved {clause(moves[0])}, and {len(moves) - 1} more with it"
    return "Moved " + ", and ".join(map(clause, moves))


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
