"""How many more stands a day or a season needs."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from gateplan.checking.plan import Plan
from gateplan.jobs.job import Job
from gateplan.model.scenario import Scenario
from gateplan.planning.capacity.need import Need, stands_needed
from gateplan.planning.capacity.resources import resources_lacking
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from gateplan.seasons.outcomes import day_plan, day_scenario
from gateplan.seasons.store import SeasonStore
from solvers.runtime.search import Limits

SECONDS = 10  # for each step at most. Most end far sooner, with a proof


def day_need(scenario: Scenario, at_least: Need | None = None) -> Need:
    return stands_needed(replace(scenario, resources=()), _fewest_unassigned, at_least)


def season_need(
    season: SeasonStore, progress: Callable[[float], object] = lambda share: None
) -> Need:
    """Enough for each day that is short, taken alone with the night before it.

    A season needs no fewer than its hardest day, so a proof for that day holds for it. Whether the
    days still join up with these stands is seen by planning the season with them.
    """
    short = {
        day: len(outcome.unassigned)
        for day, outcome in season.outcomes().items()
        if outcome.unassigned
    }
    need = Need()
    for done, day in enumerate(sorted(short, key=lambda day: -short[day])):
        progress(done / len(short))
        scenario = day_scenario(season, day)[0]
        before, need = need, day_need(scenario, need)
        # The night's tows count against another day, which a day taken alone cannot express.
        if scenario.settings.max_tows is not None and need != before:
            need = replace(need, count_proved=False, sizes_proved=False)
    return need


def season_resources(season: SeasonStore) -> dict[str, int]:
    """By kind, the most that any of its days lacks."""
    most: Counter[str] = Counter()
    for day, outcome in season.outcomes().items():
        if (unserved := outcome.kpis.get("unserved")) and unserved.value:
            most |= Counter(resources_lacking(day_plan(season, day)))
    return most


def _fewest_unassigned(scenario: Scenario) -> Plan:
    """A request needs an objective, and this is the cheapest. It ends once all are placed."""
    job = Job(Task(Request(scenario, "gates", ("tows",), limits=Limits(SECONDS))))
    return job.run(lambda job: None if job.progress.unassigned else job.stop())
