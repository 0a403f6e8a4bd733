"""What changed between two versions of a scenario, in a planner's words."""

from collections.abc import Iterator

from gateplan.files.columns import SETTINGS, TABLE_TITLES, stored_columns
from gateplan.files.tables import cell_text
from gateplan.model.editing.dates import counted_from
from gateplan.model.editing.updates import with_turns
from gateplan.model.legs import ENDING, LEGS, leg_of, scheduled_times
from gateplan.model.resources import pin_column, word_for
from gateplan.model.scenario import Closure, Scenario, Turn
from gateplan.model.stays import pinned_stands
from gateplan.resources.counters.following import with_desks_kept

# These show in a turn's times, its aircraft or its pins, or only serve to keep track.
_TOLD_APART = {
    "arrival", "departure", "aircraft", "size", "wingspan", "length", "reported",
    "arrival_is_newer", "checkin_id", "airline_out", "carried_over", "withdrawn_in",
    "withdrawn_out", "minutes_to_tow_off", "minutes_to_tow_on",
}  # fmt: skip
_OTHER_TABLES = {
    "preferences": "preferences",
    "transfers": "transfers",
    "distances": "distances",
    "checkin": "checkins",
    "counters": "counters",
    "showup": "showup",
    "resources": "resources",
    "kinds": "kinds",
    "habits": "habits",
}


def turn_news(old: Scenario, new: Scenario) -> dict[str, str]:
    """What happened to each turn that changed."""
    old = counted_from(old, new.day)
    news = {turn.id: "cancelled" for turn in old.turns if turn.id not in new.turn}
    for turn in new.turns:
        if turn.id not in old.turn:
            news[turn.id] = f"extra flight, {new.period(turn.arrival, turn.departure)}"
        elif words := ", ".join(_turn_changes(new, old.turn[turn.id], turn)):
            news[turn.id] = words
    return news


def differences(old: Scenario, new: Scenario) -> list[str]:
    """A sentence for each flight, closure, rule, stand or setting that changed."""
    old = counted_from(old, new.day)
    lines = [f"{turn}: {words}." for turn, words in turn_news(old, new).items()]
    lines += [f"{_closed(new, c)}." for c in new.closures if c not in old.closures]
    lines += [f"No longer: {_closed(new, c)}." for c in old.closures if c not in new.closures]
    lines += [*_rule_changes(old, new), *_stand_changes(old, new)]
    for column in SETTINGS:
        was, now = (getattr(own.settings, column.name) for own in (old, new))
        if was != now and column.name != "live":  # which shows in the flights' times
            was, now = (cell_text(new, column, value) or "none" for value in (was, now))
            lines.append(f"{column.label}: now {now}, was {was}.")
    expected = _after_cancellations(old, new)
    for table, attribute in _OTHER_TABLES.items():
        if getattr(new, attribute) not in (getattr(old, attribute), getattr(expected, attribute)):
            lines.append(f"The table {TABLE_TITLES[table]} changed.")
    return lines


def _after_cancellations(old: Scenario, new: Scenario) -> Scenario:
    """A cancelled turn takes its rows in the other tables along, which is no further news."""
    flying = with_turns(old, [turn for turn in old.turns if turn.id in new.turn])
    return with_desks_kept(old, flying, None)


def _turn_changes(scenario: Scenario, old: Turn, new: Turn) -> Iterator[str]:
    if old is new or old == new:
        return
    movements = [
        f"{words} blocks at {scenario.calendar.hours(time)}"
        for words, leg in zip(("on", "off"), LEGS, strict=True)
        if (time := leg_of(new, leg).actual) is not None and leg_of(old, leg).actual is None
    ]
    if is_retimed := bool(movements) and scenario.settings.live:
        yield from movements
    elif is_retimed := (old.arrival, old.departure) != (new.arrival, new.departure):
        yield f"now {_stay(scenario, new)}, was {_stay(scenario, old)}"
    elif is_retimed := scheduled_times(old) != scheduled_times(new):  # it meets its estimate
        yield f"now scheduled for {scenario.period(*scheduled_times(new))}"
    if (old.aircraft, old.size, old.wingspan, old.length) != (
        new.aircraft,
        new.size,
        new.wingspan,
        new.length,
    ):
        yield f"now {_aircraft(new)}, was {_aircraft(old)}"
    if (pinned_stands(old), old.reported) != (pinned_stands(new), new.reported):
        stands = " then ".join(dict.fromkeys(filter(None, pinned_stands(new))))
        how = "reported on" if new.reported else "pinned to"
        yield f"{how} stand {stands}" if stands else "no longer pinned"
    for leg in LEGS:
        was, status = (getattr(turn, f"withdrawn_{ENDING[leg]}") for turn in (old, new))
        if status != was:
            yield f"its {leg} is {status or 'reinstated'}"
    if (old.tow_off, old.tow_on) != (new.tow_off, new.tow_on):
        yield "towed at other times"
    for kind in scenario.resource:
        for name, words in ((kind, "current"), (pin_column(kind), "pinned")):
            if (cell := new.cell(name)) != old.cell(name):
                yield f"{words} {word_for(kind)} {f'now {cell}' if cell else 'cleared'}"
    for column in stored_columns("flights"):
        told = column.name in _TOLD_APART or column.name.startswith("pinned")
        told = told or (column.kind == "time" and is_retimed)
        if not told and getattr(old, column.attribute) != getattr(new, column.attribute):
            value = cell_text(scenario, column, getattr(new, column.attribute))
            yield f"{column.label.lower()} now {value or 'blank'}"


def _stay(scenario: Scenario, turn: Turn) -> str:
    """Without the date, if that is today's."""
    calendar, now = scenario.calendar, scenario.as_of
    if now is None or calendar.day_of(turn.arrival) != calendar.day_of(now):
        return scenario.period(turn.arrival, turn.departure)
    return f"{calendar.hours(turn.arrival)}–{calendar.hours(turn.departure)}"


def _aircraft(turn: Turn) -> str:
    size = f"size {turn.size}" if turn.size else ""
    return " ".join(filter(None, [turn.aircraft, size])) or "of unknown type"


def _closed(scenario: Scenario, closure: Closure) -> str:
    place = closure.place[0].upper() + closure.place[1:]
    return f"{place} closed {scenario.period(closure.start, closure.end)}"


def _rule_changes(old: Scenario, new: Scenario) -> Iterator[str]:
    gone = {rule.quoted: rule for rule in old.rules if rule not in new.rules}
    for rule in (rule for rule in new.rules if rule not in old.rules):
        before = gone.pop(rule.quoted, None)
        if before is None:
            yield f"Added {rule.quoted}."
        elif bool(before.off) != bool(rule.off):
            yield f"Switched {'off' if rule.off else 'on'} {rule.quoted}."
        else:
            yield f"Changed {rule.quoted}."
    yield from (f"Removed {quoted}." for quoted in gone)


def _stand_changes(old: Scenario, new: Scenario) -> Iterator[str]:
    for words, names in (
        ("Added", [name for name in new.stand if name not in old.stand]),
        ("Removed", [name for name in old.stand if name not in new.stand]),
        ("Changed", [name for name, own in new.stand.items() if old.stand.get(name, own) != own]),
    ):
        if names:
            yield f"{words} {'stands' if len(names) > 1 else 'stand'} {', '.join(names)}."
