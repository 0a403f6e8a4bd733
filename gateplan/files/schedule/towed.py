"""A towed turn that a list has as several rows: its arrival, its parking and its departure."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from gateplan.files.cells import values
from gateplan.files.headers.times import LEGS
from gateplan.files.ledger import Reason
from gateplan.files.parsing.reader import Reader
from gateplan.files.problems import counted, listing
from gateplan.files.schedule.visits import Visit
from gateplan.model.calendar import DAY
from gateplan.model.rules.rule import Rule, join_list
from gateplan.model.scenario import Scenario, Settings
from gateplan.model.stays import tow_times

Parking = tuple[int, int]  # minutes on the first stand, and on the last

# Minutes between two rows of one aircraft. No aircraft flies anywhere and back in the first.
_LONGEST_TOW, _LONGEST_LABELLED_TOW = 30, 180
_USUAL_PARKING = Settings().tow_arrival, Settings().tow_departure
_RULE_NAME = "Towed as in the schedule"
_OF_THE_ARRIVAL = ("flight_in", "origin", "arrival_type", "passengers_in", "stand")


def with_parts_joined(visits: list[Visit], reader: Reader) -> list[Visit]:
    own_rows: dict[Hashable, list[Visit]] = defaultdict(list)
    for visit in visits:
        if (not visit.leg and "stand" in visit.fields) or _part(visit):
            own_rows[_aircraft(visit)].append(visit)
    chains = [chain for key, own in own_rows.items() if key for chain in _chains(own, reader)]
    if not chains:
        return visits
    joined = {chain[0]: _joined(chain, reader) for chain in chains}
    later = {part for chain in chains for part in chain[1:]}
    for first, *others in chains:
        for part in others:
            part.row.set_aside(Reason.PART, into=first.row)
    return [joined.get(visit, visit) for visit in visits if visit not in later]


def with_towing_of(airport: Scenario, schedule: Scenario) -> Scenario:
    """A further schedule's tows start from the airport's towing, and keep its rules."""
    own = airport.settings
    settings = schedule.settings
    if settings.tow_after is None:
        settings = replace(
            settings,
            tow_after=own.tow_after,
            tow_arrival=own.tow_arrival,
            tow_departure=own.tow_departure,
        )
    lasting = tuple(rule for rule in airport.rules if rule.name != _RULE_NAME)
    return replace(schedule, settings=settings, rules=schedule.rules or lasting)


def with_tow_times(scenario: Scenario, parkings: dict[str, Parking], reader: Reader) -> Scenario:
    """With the settings, and rules for the exceptions, that tow each turn as the file does."""
    if not parkings:
        return scenario
    stays = {name: scenario.turn[name].departure - scenario.turn[name].arrival for name in parkings}
    settings, rules = scenario.settings, list(scenario.rules)
    if settings.tow_after is None:
        if (settings.tow_arrival, settings.tow_departure) == _USUAL_PARKING:
            (first, last), _ = Counter(parkings.values()).most_common(1)[0]
            settings = replace(settings, tow_arrival=first, tow_departure=last)
        settings = replace(settings, tow_after=min(stays.values()))
    odd: dict[tuple[str, int], list[str]] = defaultdict(list)
    for name, parking in parkings.items():
        for setting, minutes in zip(("tow_arrival", "tow_departure"), parking, strict=True):
            if minutes != getattr(settings, setting):
                odd[setting, minutes].append(name)
        if stays[name] < (settings.tow_after or 0):
            odd["tow_after", stays[name]].append(name)
    for (setting, minutes), names in odd.items():
        rules.append(Rule(setting, _RULE_NAME, str(minutes), flight=join_list(names)))
    exceptions = f", with {counted(len(odd), 'rule')} for the turns that differ" if odd else ""
    reader.note(
        f"Towing was set as the file has it: a stay of {settings.tow_after} minutes or more may be "
        f"towed {settings.tow_arrival} minutes after it arrives and "
        f"{settings.tow_departure} minutes before it leaves{exceptions}."
    )
    return replace(scenario, settings=settings, rules=tuple(rules))


def with_tows_allowed(scenario: Scenario, reader: Reader) -> Scenario:
    """For a list that gives a turn an arrival stand and a departure stand, but no times to tow."""
    moved = [t for t in scenario.turns if {t.park_stand, t.departure_stand} - {"", t.stand}]
    moved = [turn for turn in moved if turn.departure > turn.arrival]
    usual = scenario.settings.tow_arrival + scenario.settings.tow_departure
    stays = [stay for turn in moved if (stay := turn.departure - turn.arrival) > usual]
    has_its_own = any(rule.rule == "tow_after" for rule in scenario.rules)
    if stays and scenario.settings.tow_after is None and not has_its_own:
        scenario = replace(scenario, settings=replace(scenario.settings, tow_after=min(stays)))
        reader.note(
            f"Your plan tows aircraft, so stays of {min(stays)} minutes or more may be towed."
        )
    if short := [turn for turn in moved if not tow_times(scenario, turn)]:
        # One set of rules serves them all, with a third of the shortest stay at either end.
        stay = min(turn.departure - turn.arrival for turn in short)
        times = {"tow_after": stay, "tow_arrival": stay // 3, "tow_departure": stay // 3}
        flights = join_list([turn.id for turn in short])
        rules = (Rule(name, _RULE_NAME, str(time), flight=flights) for name, time in times.items())
        scenario = replace(scenario, rules=(*scenario.rules, *rules))
        reader.note(
            "These short stays leave from another stand than they came to, so a rule lets them be "
            f"towed: {listing(turn.id for turn in short)}."
        )
    return scenario


def _part(visit: Visit) -> str:
    """As the row is labelled, if it is."""
    label = visit.row.text("part")
    return values.part(label) if label and not visit.leg else ""


def _aircraft(visit: Visit) -> Hashable:
    """What the rows of one turn have in common. Labelled parts need only follow each other."""
    if _part(visit):
        return "labelled", visit.registration
    flights = tuple(map(visit.flight, LEGS))
    return visit.registration or visit.fields.get("id") or (any(flights) and flights)


def _chains(visits: list[Visit], reader: Reader) -> list[list[Visit]]:
    if len(visits) < 2 or reader.edited:
        return []
    # A labelled part's clock may be past midnight, so the rows' order counts if it can.
    in_sequence = _part(visits[0]) == "arrival" and _part(visits[-1]) == "departure"
    if not in_sequence and (not _part(visits[0]) or visits[0].registration):
        visits = sorted(visits, key=lambda visit: visit.start)
    chains = [[visits[0]]]
    for visit in visits[1:]:
        if not visit.row.is_kept and (following := _following(chains[-1][-1], visit)):
            chains[-1].append(following)
        else:
            chains.append([visit])
    return [chain for chain in chains if len(chain) > 1]


def _following(before: Visit, visit: Visit) -> Visit | None:
    """The visit, if it is the next part of the same turn. A bare clock may be the next day's."""
    gap = visit.start - before.end
    if _part(visit):
        gap = gap % DAY if gap < 0 else gap
        follows = _part(before) in ("arrival", "parking") and _part(visit) != "arrival"
        if not follows or gap > _LONGEST_LABELLED_TOW:
            return None
    elif not 0 <= gap <= _LONGEST_TOW or not _is_a_move(before, visit):
        return None
    later = before.end + gap - visit.start
    visit.arrival, visit.departure = visit.start + later, visit.end + later
    return visit


def _is_a_move(before: Visit, visit: Visit) -> bool:
    """To another stand, and with no flight between the two rows."""
    same_flights = all(before.flight(leg) == visit.flight(leg) for leg in LEGS)
    flies = before.flight("departure") and visit.flight("arrival") and not same_flights
    return not flies and before.fields["stand"] != visit.fields["stand"]


def _joined(parts: list[Visit], reader: Reader) -> Visit:
    first, second, last = parts[0], parts[1], parts[-1]
    fields: dict[str, Any] = {}
    for part in parts:
        fields |= part.fields
    fields |= {
        name: first.fields[name] for name in ("id", *_OF_THE_ARRIVAL) if name in first.fields
    }
    stands = [part.fields.get("stand", "") for part in (first, second, last)]
    if len(set(stands)) > 1:
        fields |= {"park_stand": stands[1], "departure_stand": stands[2]}
    if len(parts) > 3:
        where = f"{first.row.table.sheet.label}, row {first.row.number}"
        reader.note(
            f"{where}: this aircraft parks more than once. Its first parking stand was kept."
        )
    on_last = last.end - last.start
    if len(parts) == 2:  # one tow: it parks on the stand that it leaves from
        on_last = min(Settings().tow_departure, on_last - 1)
    delays = last.delays | {name: own for name, own in first.delays.items() if "arrival" in name}
    parking = second.start - first.start, max(on_last, 0)
    return Visit(first.row, first.arrival, last.departure, first.in_utc, fields, delays, parking)
