"""Refusing a list with too many flights as soon as it shows, and not when all of it is read."""

from collections import Counter
from collections.abc import Hashable
from datetime import date

from gateplan.files import limits
from gateplan.files.options import ImportOptions
from gateplan.files.problems import Advice, InputError, Problem, Question
from gateplan.files.schedule.visits import FAR_END, Visit
from gateplan.model.calendar import DAY


class Headcount:
    """Counts the movements on the chosen days. Two of them make a turn at the least."""

    def __init__(self, options: ImportOptions) -> None:
        self._chosen = {day.toordinal() for day in options.chosen_days}
        self._is_period = options.is_long
        self._seen: set[Hashable] = set()
        self._by_day: Counter[int] = Counter()
        self._total = 0

    def add(self, visit: Visit) -> None:
        day = visit.start // DAY
        if (self._chosen and day not in self._chosen) or self._may_be_a_copy(visit):
            return
        movements = 1 if visit.leg else 2
        self._by_day[day] += movements
        self._total += movements
        label = visit.row.table.sheet.label
        if not self._is_period and self._total > 2 * limits.TURNS:
            advice = f"It has too many flights, and the limit is {limits.TURNS:,}. "
            remedy = Advice(f"{advice}Choose fewer days", "--date", ".")
            question = Question("days", (str(date.fromordinal(day)),)) if visit.is_dated else None
            raise InputError(Problem(label, remedy, question=question))
        if self._by_day[day] > 2 * limits.TURNS:
            raise _over(label, f"{limits.TURNS:,} flights in a day")
        if self._total > 2 * limits.PERIOD_TURNS:
            raise _over(label, f"{limits.PERIOD_TURNS:,} flights")

    def _may_be_a_copy(self, visit: Visit) -> bool:
        if not visit.leg:
            return False
        mark = visit.registration or visit.fields.get(FAR_END[visit.leg]) or visit.flight(visit.leg)
        key = visit.arrival, visit.departure, mark or visit
        seen = key in self._seen
        self._seen.add(key)
        return seen


def _over(label: str, limit: str) -> InputError:
    return InputError(Problem(label, f"It has over {limit}, which is the limit. Send fewer."))
