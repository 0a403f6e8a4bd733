"""What is wrong with a scenario as a whole: beyond the limits, or too odd to be what was meant."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from gateplan.files import limits
from gateplan.files.problems import counted, listing
from gateplan.model.calendar import DAY
from gateplan.model.editing.airport import named_stands
from gateplan.model.rules.rule import listed, split_list
from gateplan.model.scenario import Scenario

_LONG_STAY = 2 * DAY
_FEW_TURNS = 5  # of so few, any share may be chance


def beyond_limits(scenario: Scenario, is_period: bool) -> Iterator[str]:
    times = [t for turn in scenario.turns for t in (turn.arrival, turn.departure)]
    times += [t for checkin in scenario.checkins for t in checkin.span]
    times += [t for t in (scenario.settings.day_start, scenario.settings.day_end) if t is not None]
    days = (max(times, default=0) - min(times, default=0)) // DAY
    flights = max(len(scenario.turns), len(scenario.checkins))
    for count, limit, things, remedy in (
        (flights, limits.PERIOD_TURNS if is_period else limits.TURNS, "flights", "fewer days"),
        (len(scenario.stands), limits.PLACES, "stands", "one airport"),
        (len(scenario.counters), limits.PLACES, "counters", "one terminal"),
        (days, limits.HORIZON_DAYS, "days from first to last", "fewer days, or correct a date"),
    ):
        if count > limit:
            yield f"It has {count:,} {things}, and the limit is {limit:,}. Choose {remedy}."


def implausible(scenario: Scenario) -> Iterator[str]:
    turns = scenario.turns
    if long := [turn for turn in turns if turn.departure - turn.arrival > _LONG_STAY]:
        yield (
            f"{counted(len(long), 'aircraft stays', 'aircraft stay')} for over two days: "
            f"{listing((turn.id for turn in long), 5)}. Check for a wrong date or a lost row."
        )
    all_day = sum(turn.departure - turn.arrival > 0.6 * DAY for turn in turns)
    if all_day > max(1, len(turns) / 2):
        yield (
            "Most aircraft stay for most of a day. Check that arrival and departure are not "
            "swapped, and that both are times at this airport."
        )
    alone = [turn.assumed for turn in turns if turn.assumed]
    if len(turns) >= _FEW_TURNS and 2 * len(alone) > len(turns) and len(set(alone)) == 2:
        yield (
            f"Most movements found no partner ({len(alone):,} of {len(turns):,} turns), so the "
            "stands will look emptier than they are. Add registrations or linked flights."
        )
    if instant := [turn.id for turn in turns if turn.arrival == turn.departure]:
        yield f"These leave in the minute that they arrive: {listing(instant, 5)}. Check the times."


def stray_labels(scenario: Scenario, airport: Scenario) -> Iterator[str]:
    """The labels that match nothing in the other tables, and so do not do what was meant."""
    turns, stands = scenario.turns, scenario.stands or airport.stands
    terminals = {stand.terminal for stand in stands}
    if all(terminals) and terminals and (lost := {t.terminal for t in turns} - terminals - {""}):
        yield f"No stand is in terminal {listing(sorted(lost))}, so its flights can have none."
    types = {own for turn in turns for own in (turn.arrival_type, turn.departure_type)} - {""}
    airlines = {turn.airline for turn in turns} - {""}
    for what, known, labels in (
        ("type", types, [(*own.arrival_types, *own.departure_types, own.zone) for own in stands]),
        ("airline", airlines, [stand.priority for stand in stands]),
    ):
        strays = defaultdict(list)
        for stand, own_labels in zip(stands, labels, strict=True):
            for label in sorted(set(own_labels) - known - {"", "all", "D", "I"}):
                strays[label].append(stand.name)
        if strays and known:
            which = listing(f"'{label}' (stand {listing(own, 5)})" for label, own in strays.items())
            yield f"No flight has the {what} {which}. The flights have {listing(sorted(known))}."
    if stands and (unknown := set(named_stands(scenario)) - {stand.name for stand in stands}):
        yield f"The flight list names stands that the airport lacks: {listing(sorted(unknown))}."
    in_terminals = Counter(
        stand for stand, _ in {(t.stand, t.terminal) for t in turns if t.terminal}
    )
    if not stands and (twice := [s for s, n in in_terminals.items() if n > 1 and s.isdigit()]):
        yield (
            f"Stand {listing(sorted(twice))} is used by more than one terminal, and was taken for "
            "one stand. If each terminal has its own, map the terminal's column as the pier."
        )
    counters = scenario.counters or airport.counters
    places = {
        "stand": {name for stand in stands for name in (stand.name, *stand.groups)},
        "counter": {name for counter in counters for name in (counter.name, counter.row)},
    }
    for rule in (rule for rule in scenario.rules if not rule.off):
        for word, cell in (("stand", rule.stands), ("counter", rule.counters)):
            items = split_list(cell)[1] if places[word] else []
            if lost_items := [item for item in items if not listed(f"{item},", *places[word])]:
                yield f"No {word} or group is called {listing(lost_items)}, in {rule.quoted}."
        is_of_turns = turns and not rule.counters and not rule.since
        if is_of_turns and not any(rule.selects(t, *scenario.wall_times(t)) for t in turns):
            yield f"No flight matches {rule.quoted}."
