"""Files that give nothing. To go on would hide that they were misread."""

from collections.abc import Iterator, Mapping

from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Table
from gateplan.files.problems import Problem, Question, listing
from gateplan.model.scenario import Scenario


def emptiness(
    scenario: Scenario,
    tables: Mapping[str, list[Table]],
    source: str,
    reader: Reader,
    airport: Scenario | None,
) -> Iterator[Problem]:
    """The most telling refusal first. With `airport`, the files are a further schedule."""
    if reader.edited:
        return
    lists, has_flights = tables.get("flights", []), scenario.turns or scenario.checkins
    for table in lists:
        # Our own export of an airport, or of check-ins alone, may have a flight list with no rows.
        is_bare = table.is_ours and not any(map(any, table.sheet.rows[1:]))
        if table.rows or _has_problems(table) or (is_bare and len(tables) > 1):
            continue
        if any(other.rows and other.sheet.file == table.sheet.file for other in lists):
            reader.warn(f"{table.sheet.label} has a header and no flights.")
        else:
            remedy = "It has no flights: no row under its header has a time. Check the file."
            yield Problem(table.sheet.label, remedy)
    days = reader.options.chosen_days
    is_undated = reader.problems and not reader.main_day
    if days and lists and not (scenario.day and scenario.turns) and not is_undated:
        when = f"from {days[0]} to {days[-1]}" if reader.options.period else listing(days)
        remedy = f"No flight has the date {when}. Choose another date, or none."
        yield Problem(source, remedy, question=Question("days"))
    timed = [*lists, *tables.get("checkin", [])]
    if not has_flights and any(table.rows or _has_problems(table) for table in timed):
        reasons = dict.fromkeys(a.reason.value[1] for a in reader.asides if not a.reason.is_text)
        why = "Every row has a problem" if reader.problems else f"All rows are {listing(reasons)}"
        yield Problem(source, f"{why}, so no flights are left. Correct the file.")
    for name, kept in (("stands", scenario.stands), ("counters", scenario.counters)):
        for table in tables.get(name, []) if not kept else ():
            if any(map(any, table.sheet.rows[table.layout.header + 1 :])):
                remedy = f"No row could be used, so no {name} are left. Correct the file."
                yield Problem(table.sheet.label, remedy)
    if not has_flights and (
        airport or not (scenario.stands or scenario.counters or scenario.resources)
    ):
        yield Problem(source, "It has no flights. Check the file, or add the flight list.")


def _has_problems(table: Table) -> bool:
    return any(problem.file == table.sheet.label for problem in table.reader.problems)
