"""An airport database's extract as news. Its columns are found as those of a schedule are.

A row is one leg, or a whole turn, which gives an item for each leg.
"""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from msgspec import convert

from gateplan.feeds.batch import Batch
from gateplan.files.cells import dates, times, values
from gateplan.files.formats.sheet import Sheet, cell_at
from gateplan.files.headers.flights import flight_columns, listed_leg
from gateplan.files.headers.matching import headers
from gateplan.files.headers.vocabulary import meaning
from gateplan.files.parsing.overrides import chosen_layouts
from gateplan.files.problems import listing, refuse
from gateplan.files.readers.answers import Answers
from gateplan.model.calendar import DAY
from gateplan.model.legs import ENDING, LEGS
from gateplan.model.news import NULL, Item

_TIMES = ("scheduled", "estimated", "actual")


def extract(sheet: Sheet, answers: Answers) -> Batch:
    reader = _Extract(sheet, answers)
    rows = list(enumerate(sheet.rows))[reader.header + 1 :]
    items = [item for index, row in rows if any(row) for item in reader.items(row, index)]
    unused = [name for place, name in enumerate(reader.names) if name and place not in reader.used]
    return Batch(items, [f"These columns were not read: {listing(unused, 10)}."] * bool(unused))


class _Extract:
    def __init__(self, sheet: Sheet, answers: Answers) -> None:
        self.header, columns = flight_columns(sheet)
        if kept := answers.fitted_to([sheet]).columns:
            layout = chosen_layouts([sheet], {sheet.label: "flights"}, kept)[sheet.label]
            self.header, columns = layout.header, dict(layout.columns)
        self.names, self.used = headers(sheet, self.header), set[int]()
        if not columns.keys() & {"flight", "flight_in", "flight_out"}:
            remedy = "No column has flight numbers. Head the columns flight, direction, estimated."
            raise refuse(sheet.label, remedy)
        # A schedule makes do with an estimate where it has no firmer time, but news must not.
        for leg in ("time", *LEGS):
            firmness = meaning(self.names[columns[leg]]).firmness if leg in columns else ""
            if firmness in _TIMES[1:]:
                columns[firmness if leg == "time" else f"{firmness}_{leg}"] = columns.pop(leg)
        self._sheet, self._columns, self._options = sheet, columns, answers.options
        body = sheet.rows[self.header + 1 :]
        self._notations = {
            name: times.notation_of(cell_at(row, place) for row in body)
            for name, place in columns.items()
        }
        cells = [cell for row in body for cell in row]
        stated = self._options.day_first
        self._day_first = dates.day_comes_first(cells) if stated is None else stated

    def items(self, row: list[str], index: int) -> Iterator[Item]:
        where, direction = f"row {self._sheet.number(index)}", self._cell(row, "direction")
        if row is self._sheet.open_row and len(row) < len(self.names):
            yield Item(where=where, fault="The file stops in the middle of this row.")
            return
        if direction and values.could_be_direction(direction):
            legs = [values.direction(direction)]
        elif listed := listed_leg(self._sheet, self.header):
            legs = [listed]
        else:
            legs = [leg for leg in LEGS if self._has_own(row, leg)]
        yield from (self._item(row, leg, where, is_turn=len(legs) > 1) for leg in legs)
        if not legs:
            flight = self._cell(row, "flight")
            yield Item(flight, where=where, fault="It does not say if it arrives or departs.")

    def _has_own(self, row: list[str], leg: str) -> bool:
        names = leg, f"estimated_{leg}", f"actual_{leg}", f"flight_{ENDING[leg]}"
        return bool(self._cell(row, *names))

    def _item(self, row: list[str], leg: str, where: str, *, is_turn: bool) -> Item:
        def cell(*names: str) -> str:
            return self._cell(row, *names)

        flight = cell(f"flight_{ENDING[leg]}", "flight")
        flight = cell("airline") + flight if flight.isdecimal() else flight
        scheduled = self._time(row, (leg, "time"), cell(f"{leg}_date", "date"))
        told = {name: self._time(row, (f"{name}_{leg}", name)) for name in _TIMES[1:]}
        stand = cell("departure_stand", "stand") if leg == "departure" else cell("stand")
        told |= {
            "status": cell(f"{leg}_status", "status"),
            "aircraft": cell("aircraft"),
            "size": cell("size"),
            "registration": cell("registration"),
            "passengers": cell(f"passengers_{ENDING[leg]}", *["passengers"] * (not is_turn)),
            "linked": cell("flight_out" if is_turn else "onward") if leg == "arrival" else "",
            "airport": cell("origin" if leg == "arrival" else "destination", "airport"),
            # Until the aircraft is there, an extract's stand is only somebody's plan.
            "stand": stand if told["actual"] not in ("", NULL) else "",
        }
        fields = {name: None if text == NULL else text for name, text in told.items()}
        known = {"flight": flight, "direction": leg, "scheduled": scheduled, "where": where}
        day = "" if scheduled else self._day(cell(f"{leg}_date", "date"))
        return convert(fields | known | {"near": day and f"{day} 12:00"}, Item)

    def _cell(self, row: list[str], *names: str) -> str:
        """The first of these columns that has anything."""
        places = [self._columns[name] for name in names if name in self._columns]
        self.used.update(places)
        return next(filter(None, (cell_at(row, place).strip() for place in places)), "")

    def _day(self, text: str) -> date | str:
        with suppress(ValueError):
            return dates.parse_date(text, self._day_first)
        return ""

    def _time(self, row: list[str], names: tuple[str, ...], day: str = "") -> str:
        """As an item writes it. One that cannot be read is passed on, to be refused by itself."""
        name = next((name for name in names if self._cell(row, name)), "")
        text = self._cell(row, name)
        try:
            stamp = times.parse_time(
                text, times.Style(self._day_first, self._notations.get(name, ""))
            )
            on = stamp.day or (dates.parse_date(day, self._day_first) if day else None)
        except (ValueError, OverflowError):
            return f"{day} {text}".strip() if text else ""
        is_utc = self._options.utc or meaning(self.names[self._columns[name]]).utc
        if stamp.offset is not None:
            return text if stamp.day or not on else f"{on} {text}"
        days, minutes = divmod(stamp.minutes, DAY)
        clock = "{:02}:{:02}".format(*divmod(minutes, 60)) + "Z" * bool(is_utc)
        return f"{date.fromordinal(on.toordinal() + days)} {clock}" if on else clock
