"""What a planned season comes to: day by day, as a whole, and as plans to open or export."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from gateplan.checking.plan import Origin, Plan
from gateplan.checking.uses import known_uses
from gateplan.model.calendar import DAY
from gateplan.model.editing.dates import from_first_day
from gateplan.model.errors import GateplanError
from gateplan.model.kpi import MORE, NEITHER, Kpi, ratio
from gateplan.model.scenario import Scenario
from gateplan.model.stays import Stands, split_stands
from gateplan.planning.live.matching import plain_ids, with_ids
from gateplan.resources.stands.kpis import gate_kpis
from gateplan.seasons.store import Body, Outcome, Row, SeasonStore, flight_of, uses_of, with_bodies
from gateplan.seasons.window import scenario_of

# The figures whose sum over the days means something. Of the others, a season shows the mean.
_ADDING_UP = (
    "turns", "unassigned", "bridges", "bridge_passengers", "utility", "tows",
    "walking", "local_walking", "transfer_walking", "penalty", "unserved", "sharing", "buses",
)  # fmt: skip


def outcome_of(season: SeasonStore, day: int, decided: Iterable[Row], cut_short: bool) -> Outcome:
    """`decided` has the day's rows whose places the store does not have yet."""
    rows = list({row.turn.id: row for row in (*season.of_day(day), *decided)}.values())
    scenario = scenario_of(season, rows, day)
    places, tows = split_stands(_stands(rows))
    hourly = _hourly_peaks(season, day)
    kpis = {
        "turns": Kpi("Turns", "turns", NEITHER, len(rows)),
        "peak": Kpi("Most aircraft at once", "aircraft", NEITHER, max(hourly)),
        **gate_kpis(scenario, places, tows, uses_of(rows)),
        "same_stand": _same_stand(season, rows, places),
    }
    left_out = (turn for turn in scenario.turns if scenario.stands and not places[turn.id])
    return Outcome(
        {name: kpi for name, kpi in kpis.items() if kpi.shown},
        hourly,
        tuple((flight_of(turn) or turn.id, turn.size) for turn in left_out),
        cut_short and not all(places.values()),
    )


def _hourly_peaks(season: SeasonStore, day: int) -> tuple[int, ...]:
    """By the clock, so an hour that it skips has none, and one that it repeats has its most."""
    midnight, next_midnight = season.midnight(day), season.midnight(day + 1)
    there = with_bodies(
        season.airport, (r.body for r in season.on_the_ground(midnight, next_midnight))
    )
    steps = np.zeros(next_midnight - midnight + 1, np.int64)
    for turn in there.turns:
        start, end = np.clip(there.span(turn), midnight, next_midnight) - midnight
        steps[start] += 1
        steps[end] -= 1
    peaks = np.zeros(24, np.int64)
    hours = [there.calendar.wall(time) % DAY // 60 for time in range(midnight, next_midnight)]
    np.maximum.at(peaks, hours, steps.cumsum()[:-1])
    return tuple(peaks.tolist())


def _same_stand(season: SeasonStore, rows: list[Row], places: Mapping[str, str]) -> Kpi:
    usual = season.usual_stands(row.turn for row in rows)
    same = sum(places[turn] == stands[0] for turn, stands in usual.items())
    return Kpi(
        "On the same stand as last time", "%", MORE, ratio(100 * same, len(usual)), decimals=1
    )


@dataclass(frozen=True)
class Shortfall:
    size: str  # "" for aircraft of unknown size
    turns: int
    days: int
    worst: int  # the most on one day


class Summary:
    """Of the days that are finished."""

    def __init__(self, season: SeasonStore) -> None:
        self.days = {
            season.brief.date_of(day): outcome for day, outcome in season.outcomes().items()
        }

    def figures(self) -> dict[str, Kpi]:
        """One example of each figure that some day has a value of."""
        days = self.days.values()
        return {name: k for own in days for name, k in own.kpis.items() if k.value is not None}

    def by_day(self, name: str) -> dict[date, float]:
        kpis = {day: own.kpis.get(name) for day, own in self.days.items()}
        return {day: kpi.value for day, kpi in kpis.items() if kpi and kpi.value is not None}

    def totals(self) -> dict[str, Kpi]:
        totals = {}
        for name, kpi in self.figures().items():
            values = list(self.by_day(name).values())
            if name in _ADDING_UP or name.startswith("unserved_"):
                total = sum(values)
                totals[name] = replace(kpi, amount=total, decimals=1 if total % 1 else 0)
            else:
                label, mean = f"{kpi.label}, daily mean", sum(values) / len(values)
                totals[name] = replace(kpi, label=label, amount=mean, decimals=1)
        return totals

    def short_days(self) -> list[date]:
        return [day for day, own in self.days.items() if own.unassigned]

    def peak_days(self) -> list[tuple[date, int, int]]:
        """Each day with its busiest hour and the aircraft then, the busiest first."""
        peaks = [(d, int(np.argmax(o.hourly)), max(o.hourly)) for d, o in self.days.items()]
        return sorted(peaks, key=lambda peak: -peak[2])

    def week_of_peaks(self) -> list[list[int]]:
        """For each weekday and hour, the most aircraft at once in any week."""
        peaks = np.zeros((7, 24), np.int64)
        for day, own in self.days.items():
            peaks[day.weekday()] = np.maximum(peaks[day.weekday()], own.hourly)
        return [row.tolist() for row in peaks]

    def shortfalls(self) -> list[Shortfall]:
        counts: dict[str, Counter[date]] = defaultdict(Counter)
        for day, own in self.days.items():
            for _, size in own.unassigned:
                counts[size][day] += 1
        return [
            Shortfall(size, days.total(), len(days), max(days.values()))
            for size, days in sorted(counts.items())
        ]

    def often_left_out(self) -> list[tuple[str, int]]:
        """Flights, and on how many days each has no stand. The most often first."""
        flights = (flight for own in self.days.values() for flight, _ in own.unassigned)
        return Counter(flights).most_common()


def day_scenario(season: SeasonStore, day: int) -> tuple[Scenario, list[Row]]:
    """The day's turns and those still there from the night, and their rows."""
    night = season.on_the_ground(season.midnight(day), season.midnight(day))
    rows = list({row.turn.id: row for row in (*night, *season.of_day(day))}.values())
    return from_first_day(scenario_of(season, rows, day)), rows


def day_plan(season: SeasonStore, day: int) -> Plan:
    """To stand alone, so its turns go by their flight numbers where that is safe."""
    scenario, rows = day_scenario(season, day)
    scenario = with_ids(scenario, plain_ids(scenario), set())
    renamed = zip(rows, scenario.turns, strict=True)
    return _plan(season, scenario, [row._replace(body=Body(turn)) for row, turn in renamed])


def whole_plan(season: SeasonStore) -> Plan:
    """Checked as one. The limit on tows is for each day, and was checked there."""
    if left := season.days_left():
        raise GateplanError(f"{len(left)} days of the season are not planned yet. Go on with it.")
    rows, airport = season.everything(), season.airport
    airport = replace(airport, settings=replace(airport.settings, max_tows=None))
    return _plan(season, with_bodies(airport, (row.body for row in rows)), rows)


def _plan(season: SeasonStore, scenario: Scenario, rows: list[Row]) -> Plan:
    """It claims no proof: each day was only ever the best for the night that it was given."""
    brief, (places, tows) = season.brief, split_stands(_stands(rows))
    origin = Origin(brief.method, brief.objectives, brief.delays)
    uses, as_found = known_uses(scenario, places, tows, uses_of(rows)), brief.by_the_clock
    return Plan(scenario, "gates", places, origin, tows=tows, uses=uses, as_found=as_found)


def _stands(rows: Iterable[Row]) -> dict[str, Stands]:
    return {row.turn.id: row.stands or ("", "", "") for row in rows}
