"""When an export was made, whether it is out of date, and what changed since the last one."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from gateplan.checking.plan import Plan
from gateplan.exports.listings import plan_closures
from gateplan.model.listing import Listing

USUAL_SHIFTS = (6, 14, 22)  # the hours at which they start

Facts = dict[str, str]  # of one flight or closure, by heading; "Name" is how it is known


@dataclass(frozen=True)
class Record:
    """What an export told its readers."""

    made: str
    facts: dict[str, Facts]
    version: int = 0  # if it was published

    @classmethod
    def of(cls, plan: Plan, made: str, version: int = 0) -> "Record":
        return cls(made, _facts(plan), version)


class Difference(NamedTuple):
    key: str  # a flight's id
    name: str
    what: str
    was: str
    now: str


@dataclass(frozen=True)
class News:
    summary: str
    differences: Sequence[Difference] = ()

    @property
    def flights(self) -> set[str]:
        return {difference.key for difference in self.differences}

    def rows(self) -> Listing:
        return [["Flight or closure", "Change", "Was", "Now"], *(d[1:] for d in self.differences)]


def _now() -> str:
    return datetime.now().astimezone().strftime("%Y-%m-%d %H:%M %Z")


@dataclass(frozen=True)
class Edition:
    """The circumstances of one export. The defaults suit a plan that has just been made."""

    made: str = field(default_factory=_now)
    outdated: bool = False
    draft: bool = False
    # By kind of plan, as `remembering` returns them. None: nobody keeps a record.
    earlier: Mapping[str, Sequence[Record]] | None = None
    shifts: tuple[int, ...] = USUAL_SHIFTS
    only: Collection[str] | None = None  # the flights whose changes are told, if not all

    @property
    def warnings(self) -> list[str]:
        found = []
        if self.outdated:
            found.append("Out of date: the data has changed since this plan was made.")
        if self.draft:
            found.append("This is not the plan in force.")
        return found

    @property
    def standing(self) -> str:
        return " ".join(self.warnings) or "Up to date with the data at that time."

    @property
    def stamp(self) -> str:
        return f"Exported {self.made}. {self.standing}"

    def news(self, plan: Plan) -> News:
        if self.earlier is None:
            return News("")
        if not (records := self.earlier.get(plan.kind)):
            return News("This is the first export.")
        facts, last = _facts(plan.part_of or plan), records[-1]

        def since(record: Record) -> list[Difference]:
            found = _differences(record.facts, facts)
            return [own for own in found if self.only is None or own.key in self.only]

        name = f"published version {last.version}" if last.version else "the last export"
        if differences := since(last):
            return News(f"Changes since {name}, of {last.made}:", differences)
        same = f"Nothing has changed since {name}, of {last.made}."
        if len(records) == 1:
            return News(same)
        # A report that follows a workbook by a minute should still say what is new in both.
        return News(f"{same} Changes since the one of {records[-2].made}:", since(records[-2]))

    def remembering(self, plan: Plan) -> list[Record]:
        """For the next export: this one, after the last that said something else."""
        record = Record.of(plan, self.made)
        earlier = (self.earlier or {}).get(plan.kind, ())
        different = [own for own in earlier if own.facts != record.facts]
        return [*different[-1:], record]


def _facts(plan: Plan) -> dict[str, Facts]:
    scenario, kind, by_flight = plan.scenario, plan.resource, defaultdict(list)
    for allocation in plan.allocations:
        by_flight[allocation.flight].append(allocation)
    facts = {
        d.id: {"Name": kind.looks.name(scenario, d)} | kind.lists.facts(plan, by_flight[d.id])
        for d in kind.demands(scenario)
    }
    for view in plan.views.values():
        for one in view.allocations:
            facts[one.flight] |= view.resource.lists.facts(view, [one])
    for _, closure in plan_closures(plan):
        name = f"{closure.place[0].upper()}{closure.place[1:]} closed"
        times = scenario.period(closure.start, closure.end)
        facts[f"{name} {times}"] = {"Name": name, "Times": times}
    return facts


def _differences(old: Mapping[str, Facts], new: Mapping[str, Facts]) -> Iterator[Difference]:
    for key, facts in new.items():
        if key not in old:
            yield Difference(key, facts["Name"], "New", "", _in_brief(facts))
            continue
        for what, now in facts.items():
            if now != (was := old[key].get(what, "")):
                yield Difference(key, facts["Name"], what, was, now)
    for key, facts in old.items():
        if key not in new:
            yield Difference(key, facts["Name"], "Removed", _in_brief(facts), "")


def _in_brief(facts: Facts) -> str:
    return ", ".join(text for what, text in facts.items() if text and what != "Name")
