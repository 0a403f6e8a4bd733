"""Reading what changed during the day, and the time of day itself."""

from collections.abc import Callable

from gateplan.files import limits
from gateplan.files.cells import times
from gateplan.files.columns import UPDATES
from gateplan.files.formats.sheet import Sheet, Upload
from gateplan.files.formats.sources import open_sheets
from gateplan.files.headers.matching import find_columns
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import Layout
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Row, Table
from gateplan.files.parsing.zones import LocalTime
from gateplan.files.problems import InputError, listing, refuse
from gateplan.files.readers.naming import FlightNames, know_places
from gateplan.files.readers.resources import closed_resource
from gateplan.model.aircraft import find_aircraft
from gateplan.model.calendar import DAY, FURTHER_NOTICE
from gateplan.model.editing.dates import main_date
from gateplan.model.editing.updates import Update
from gateplan.model.scenario import Closure, Scenario


def read_time(text: str, scenario: Scenario) -> int:
    reader = _reader(scenario, ImportOptions())
    try:
        return reader.minutes(times.parse_time(text, times.Style())) - scenario.calendar.origin
    except ValueError as error:
        raise refuse(f"The time '{text}'", str(error)) from None


def read_updates(
    upload: Upload,
    scenario: Scenario,
    now: int,
    tell: Callable[[str], object],
    options: ImportOptions = ImportOptions(),  # noqa: B008 (it is frozen)
) -> list[Update | Closure]:
    reader, names = _reader(scenario, options), FlightNames(scenario)
    know_places(reader, scenario)
    news = [
        _update(row, names.of(row), scenario, now)
        if row.text("id")
        else _closure(row, scenario, now)
        for sheet in open_sheets([upload], options)
        for row in _table(sheet, reader).rows
    ]
    if reader.problems:
        raise InputError(*reader.problems)
    for remark in reader.remarks:
        tell(remark)
    return news


def _table(sheet: Sheet, reader: Reader) -> Table:
    header, columns = find_columns(sheet, UPDATES)
    names = sheet.rows[header] if sheet.rows else []
    unknown = [name for n, name in enumerate(names) if name and n not in columns.values()]
    if unknown or not {"id", "stand", "counter", "resource"} & columns.keys():
        remedy = f"Changes take only these columns: {listing(column.name for column in UPDATES)}."
        raise refuse(sheet.label, f"{remedy} Rename or remove {listing(unknown) or 'the others'}.")
    return Table(sheet, Layout("changes", header, columns), UPDATES, reader)


def _reader(scenario: Scenario, options: ImportOptions) -> Reader:
    local_time = LocalTime(scenario.settings.time_zone)
    return Reader(options, main_day=main_date(scenario), local_time=local_time)


def _time(row: Row, column: str, scenario: Scenario, earliest: int) -> int | None:
    """A bare clock is the first such time from `earliest` on."""
    minutes = row.time(column, after=earliest + scenario.calendar.origin)
    if minutes is not None and abs(minutes - scenario.calendar.origin) > limits.HORIZON_DAYS * DAY:
        row.fail(column, "This is far outside the schedule. Correct the date.")
    return None if minutes is None else minutes - scenario.calendar.origin


def _closure(row: Row, scenario: Scenario, now: int) -> Closure:
    counter = row.value("counter", "counter") or ""
    others = [column for column in ("counter", "resource") if row.text(column)]
    stand = row.value("stand", "stand", required=not others) or ""
    if len(others) + bool(stand) > 1:
        row.fail(others[-1], "A row closes one place. Give each its own row.")
    resource = closed_resource(row)
    start = _time(row, "from", scenario, now - DAY // 4)
    start = now if start is None else start
    end = _time(row, "to", scenario, start)
    if end is not None and end <= start:
        row.fail("to", "This must be later than the start.")
    if end is None:
        end = max(start, scenario.horizon[1]) + FURTHER_NOTICE
    return Closure(start, end, stand, counter, resource=resource["resource"], kind=resource["kind"])


def _update(row: Row, name: str, scenario: Scenario, now: int) -> Update:
    turn = scenario.turn.get(name)
    arrival = _time(row, "arrival", scenario, turn.arrival - DAY // 2 if turn else now - DAY // 4)
    parked = arrival if arrival is not None else turn.arrival if turn else now
    earliest = max(parked, turn.departure - DAY // 2) if turn else parked
    departure = _time(row, "departure", scenario, earliest)
    delay, size = row.value("delay", "signed") or 0, row.value("size", "size") or ""
    if turn is None and not row.bad and None in (arrival, departure):
        row.fail("id", "No turn has this id. Correct it, or give both times of an extra flight.")
    if departure is not None and departure < parked:
        row.fail("departure", "The departure is before the arrival. Correct one of them.")
    if delay % 1 or abs(delay) > 3 * DAY:
        row.fail("delay", f"Write whole minutes, up to {3 * DAY}.")
    if row.text("aircraft") and not size and not find_aircraft(row.text("aircraft")):
        row.fail("aircraft", "This type is unknown. Correct it, or give its size too.")
    for column in filter(row.text, ("counter", "resource", "from", "to")):
        row.fail(column, "A row changes a flight or closes a place. Give each its own row.")
    stand = row.value("stand", "stand") or ""
    cancelled = bool(row.value("cancelled", "flag"))
    aircraft = row.value("aircraft", "text") or ""
    return Update(name, int(delay), arrival, departure, aircraft, size, cancelled, stand)
