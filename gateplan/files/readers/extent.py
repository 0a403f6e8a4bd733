"""The dates that flight lists cover, found without reading their flights."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta

from gateplan.files import limits
from gateplan.files.formats.sheet import Sheet
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import Layout
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Table
from gateplan.files.readers.sheets import open_tables

_DATES = ("date", "arrival_date", "first_date", "last_date")
_MARGIN = 14  # days of the limit that are left for the stays around a period


def extent(
    sheets: Sequence[Sheet], layouts: Mapping[str, Layout], options: ImportOptions
) -> tuple[date, date] | None:
    """The first and last date, or as much of that as can be read at once."""
    tables = open_tables(sheets, layouts, Reader(options)).get("flights", [])
    days = {day for table in tables for day in _days(table)}
    if not days:
        return None
    return min(days), min(max(days), min(days) + timedelta(limits.HORIZON_DAYS - _MARGIN))


def _days(table: Table) -> Iterator[date]:
    first_time = next(name for name in ("time", "arrival", "departure") if name in table.columns)
    for name in (*_DATES, "period", first_time):
        # One row for each value is enough, and the date of a time is in its first words.
        rows = (
            {row.text(name).rsplit(" ", 1)[0]: row for row in table.rows}
            if name in table.columns
            else {}
        )
        for row in rows.values():
            if name == "period":
                yield from row.peek(name, "period") or ()
            elif name in _DATES:
                yield from filter(None, [row.peek(name, "date")])
            elif (stamp := row.peek(name, "time")) and stamp.day:
                yield stamp.day
