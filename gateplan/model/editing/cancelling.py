"""Taking turns out of the plan so that they can come back whole."""

from dataclasses import replace

from gateplan.model.editing.updates import with_turns
from gateplan.model.scenario import Cancelled, Scenario, Turn


def all_turns(scenario: Scenario) -> list[Turn]:
    """With those that are cancelled, of which news may still come."""
    return [*scenario.turns, *(gone.turn for gone in scenario.cancelled)]


def with_all_turns(scenario: Scenario, turns: list[Turn]) -> Scenario:
    """A turn with no leg left to fly is put aside with its rows, and any other is in the plan."""
    whole = replace(
        scenario,
        preferences=scenario.preferences
        + tuple(row for gone in scenario.cancelled for row in gone.preferences),
        transfers=scenario.transfers
        + tuple(dict.fromkeys(row for gone in scenario.cancelled for row in gone.transfers)),
    )
    cancelled = tuple(
        Cancelled(
            turn,
            tuple(row for row in whole.preferences if row.turn == turn.id),
            tuple(row for row in whole.transfers if turn.id in (row.inbound, row.outbound)),
        )
        for turn in turns
        if _is_off(turn)
    )
    flying = [turn for turn in turns if not _is_off(turn)]
    return replace(with_turns(whole, flying), cancelled=cancelled)


def _is_off(turn: Turn) -> bool:
    comes = not turn.withdrawn_in and turn.assumed != "arrival"
    return not comes and (bool(turn.withdrawn_out) or turn.assumed == "departure")
