"""Aircraft on the ground against the stands that are large enough for them."""

from gateplan.model.load import Load, load_of
from gateplan.model.remembering import once_for_each
from gateplan.model.scenario import SIZES, Scenario


def stand_loads(scenario: Scenario) -> list[Load]:
    return list(loads_by_size(scenario).values())


@once_for_each
def loads_by_size(scenario: Scenario) -> dict[str, Load]:
    """All aircraft, and then those from each size up for which fewer stands are large enough."""
    loads, count = {}, None
    for size in ("", *SIZES):
        turns = [turn for turn in scenario.turns if turn.size >= size]
        narrowest = min((turn.wingspan or 0 for turn in turns), default=0)
        needed = narrowest + 2 * scenario.settings.safety_distance
        stands = [
            stand
            for stand in scenario.stands
            if (stand.max_size or "F") >= size and (stand.width is None or stand.width >= needed)
        ]
        if turns and len(stands) != count:
            label, count = f"Size {size} and larger" if size else "All aircraft", len(stands)
            closed = [scenario.closed(stand=stand.name) for stand in stands]
            loads[size] = load_of(label, [(*scenario.span(turn), 1) for turn in turns], closed)
    return loads
