"""How one table writes its times: the order of its dates, its bare numbers, and UTC or local."""

import re
from dataclasses import replace
from datetime import date
from functools import cached_property
from itertools import chain

from gateplan.files.cells import dates
from gateplan.files.cells.times import Stamp, Style, notation_of, offset_of, parse_time
from gateplan.files.headers.vocabulary import meaning
from gateplan.files.parsing.frame import Frame

_NOTATIONS = {
    "dotted": "as hours and minutes, so that 8.3 is 08:30",
    "hours": "as hours, so that 8.5 is 08:30",
    "minutes": "as minutes from midnight, so that 130 is 02:10",
}
_GLANCE = 300  # rows in which any other date may show the order of day and month
_UTC = re.compile(r"\b(UTC|GMT|zulu)\b", re.IGNORECASE)
_LOCAL = re.compile(r"(?i:\blo[ck]al|\b(UTC|GMT) ?[+-] ?\d)|Local|\bLT\b")
_OFFSET = re.compile(r"\b(UTC|GMT) ?[+-] ?(1[0-4]|0?\d)(:?[0-5]\d)?\b", re.IGNORECASE)
_LEADING_WORDS = re.compile(r"^[^\W\d]{4,}( [^\W\d]+)* (?=\d\d?:)")  # `Landed 7:04 AM`


class ClockStyle:
    def __init__(self, table: Frame) -> None:
        self._table = table
        columns = table.mapped.values()
        self._times = [column.name for column in columns if column.kind == "time"]
        self._actuals = [c.name for c in columns if c.kind == "time" and not c.binds]
        self._dates = [c.name for c in columns if c.kind == "date" or c.name == "period"]

    def stamp(self, name: str, text: str) -> Stamp:
        if name in self._actuals:
            stamp = parse_time(_LEADING_WORDS.sub("", text), self._style_of_actuals)
        else:
            stamp = parse_time(text, self.style)
        is_stated = stamp.offset is None and name in self._offsets
        return stamp._replace(offset=self._offsets[name]) if is_stated else stamp

    @cached_property
    def _offsets(self) -> dict[str, int]:
        """A caption such as `STA (UTC-5)` is taken as local, unless the airport's zone is known."""
        table = self._table
        stated = {name: _OFFSET.search(table.caption(name)) for name in self._times}
        known = stated if table.reader.local_time.zone else {}
        return dict.fromkeys(self.in_utc, 0) | {n: offset_of(m[0]) for n, m in known.items() if m}

    @cached_property
    def style(self) -> Style:
        table = self._table
        planned = [name for name in self._times if name not in self._actuals]
        headers = " ".join(map(table.header, planned))
        in_minutes = bool(re.search(r"\bmin(ute)?s?\b", headers, re.IGNORECASE))
        notation = notation_of(table.distinct(*planned), in_minutes)
        if notation in _NOTATIONS:
            table.reader.note(f"{table.sheet.label}: the times were read {_NOTATIONS[notation]}.")
        return Style(self._day_first(), notation, self._near())

    @cached_property
    def in_utc(self) -> set[str]:
        """The columns of times in UTC. A caption outranks the title and the planner."""
        table = self._table
        title = f"{table.title} {table.sheet.name}".replace("_", " ")
        titled = _UTC.search(title) and not _LOCAL.search(title)
        said = table.reader.options.utc and table.layout.table == "flights"
        found = set()
        for name in self._times:
            header, caption = table.header(name), table.caption(name)
            if (meaning(header).utc and not _LOCAL.search(header)) or (
                not _LOCAL.search(caption) and (_UTC.search(caption) or titled or said)
            ):
                found.add(name)
        return found

    @cached_property
    def _style_of_actuals(self) -> Style:
        notation = self.style.notation or notation_of(self._table.distinct(*self._times))
        return replace(self.style, notation=notation)

    def _day_first(self) -> bool | None:
        table, dated = self._table, [*self._times, *self._dates]
        surest_first = (
            dates.day_comes_first(table.distinct(*(dated or table.columns))),
            table.reader.options.day_first,
            dates.stated_order(" ".join(map(table.caption, dated))),
            dates.day_comes_first(filter(dates.holds_date, chain(*table.sheet.rows[:_GLANCE]))),
        )
        return next((order for order in surest_first if order is not None), None)

    def _near(self) -> date | None:
        """A day of the schedule, for its dates that have no year."""
        table = self._table
        if days := table.reader.options.chosen_days:
            return days[len(days) // 2]
        year = re.search(r"(?<!\d)20\d\d(?!\d)", f"{table.title} {table.sheet.label}")
        return table.reader.main_day or (date(int(year[0]), 7, 1) if year else None)
