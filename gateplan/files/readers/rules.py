"""The tables of house rules and show-up curves."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from gateplan.files.cells import values
from gateplan.files.columns import plain
from gateplan.files.parsing.table import Row
from gateplan.files.readers.resources import kind_in
from gateplan.model.calendar import DAY
from gateplan.model.rules.checks import rule_fault
from gateplan.model.rules.rule import RULES, SETTING_RULES, Rule, join_list, split_list
from gateplan.model.scenario import ShowUp

_RULES = {plain(name): name for name in RULES} | {"neighborsize": "neighbour_size"}


def read_rules(rows: list[Row]) -> Iterator[Rule]:
    for row in rows:
        fields = row.fields()
        if row.bad:
            continue
        kind = _RULES.get(plain(fields["rule"]), fields["rule"])
        rule = replace(
            Rule(**fields),
            rule=kind,
            kind=kind_in(row),
            value=_value(row, kind),
            since=_clock(row, "from"),
            until=_clock(row, "to"),
            first_day=str(row.value("first_day", "date") or ""),
            last_day=str(row.value("last_day", "date") or ""),
            arrival_type=_flight_types(row.text("arrival_type")),
            departure_type=_flight_types(row.text("departure_type")),
        )
        if not row.bad and (fault := rule_fault(rule)):
            row.fail(*fault)
        if not row.bad:
            yield rule


def _value(row: Row, kind: str) -> str:
    """The value in its one clean spelling, whichever the rule needs."""
    if kind in ("tow_after", "opens") and row.text("value").casefold() in ("no", "none", "never"):
        return "no"
    if kind == "neighbour_size":
        return row.value("value", "size") or ""
    if kind == "prefer" or SETTING_RULES.get(kind) in (int, float):
        is_whole, is_signed = SETTING_RULES.get(kind) is int, kind in ("opens", "closes")
        number = row.value("value", "whole" if is_whole and not is_signed else "signed")
        if is_signed and number and number % 1:
            row.fail("value", "Write whole minutes.")
        return "" if number is None else f"{number:.15g}"
    return row.text("value")


def _clock(row: Row, column: str) -> str:
    stamp = row.value(column, "time")
    if stamp is None:
        return ""
    if stamp.day:
        row.fail(column, "A rule holds every day, so write a clock time such as 23:30.")
    hours, minutes = divmod(stamp.minutes % DAY, 60)
    return f"{hours:02}:{minutes:02}"


def _flight_types(cell: str) -> str:
    """Spelt as in the flights table, where `International` has become `I`."""
    inverted, items = split_list(cell)
    types = [values.flight_type(item) for item in items]
    return cell if types == items else join_list(types, inverted)


def read_showup(rows: list[Row]) -> Iterator[ShowUp]:
    curves: dict[str, list[tuple[ShowUp, Row]]] = defaultdict(list)
    for row in rows:
        fields = row.fields()
        if not row.bad and fields["share"] > 100:
            row.fail("share", "Write a per cent from 0 to 100.")
        if not row.bad:
            curves[fields["curve"]].append((ShowUp(**fields), row))
    for points in curves.values():
        in_time_order = sorted(points, key=lambda point: -point[0].minutes)
        for (earlier, _), (later, row) in pairwise(in_time_order):
            if later.minutes == earlier.minutes:
                row.fail("minutes", "This curve has these minutes twice. Keep one row.")
            elif later.share < earlier.share:
                row.fail("share", "The share who have come cannot fall as departure nears.")
        yield from (point for point, row in points if not row.bad)
