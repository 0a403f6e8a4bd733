"""Sheets that hold the arrivals and the departures as two lists, above or beside each other."""

import re
from collections.abc import Iterator
from dataclasses import replace

from gateplan.files.cells import values
from gateplan.files.columns import TABLES
from gateplan.files.formats.sheet import Sheet, cell_at
from gateplan.files.headers.contents import is_clock, is_flight, is_route
from gateplan.files.headers.flights import header_score
from gateplan.files.headers.matching import headers
from gateplan.files.headers.vocabulary import leg_named_in
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.body import Body
from gateplan.files.parsing.frame import Frame
from gateplan.files.parsing.layout import Layout, layout_as
from gateplan.files.parsing.reader import Reader

Section = tuple[Sheet, Layout]

_OF_A_LEG = {
    "arrival": ("arrival", "flight_in", "origin", "arrival_date"),
    "departure": ("departure", "flight_out", "destination", "departure_date"),
}
_SAMPLE = 200  # rows
_FEWEST = 3  # rows from which it shows that two halves do not belong together


def sections(sheet: Sheet, layout: Layout) -> Iterator[Section]:
    if layout.table != "flights" or sheet.is_made:
        yield sheet, layout
        return
    for section in _stacked(sheet, layout):
        yield from _side_by_side(*section) or [_with_route_split(*section)]


def _with_route_split(sheet: Sheet, layout: Layout) -> Section:
    """`BBB-AAA`, or a turn's `BBB-AAA-CCC`, as two further columns for its ends."""
    if "route" not in layout.columns:
        return sheet, layout
    place, rows = layout.columns["route"], []
    for index, row in enumerate(sheet.rows):
        ends = re.findall(r"\w+", cell_at(row, place)) if is_route(cell_at(row, place)) else []
        added = ["origin", "destination"] if index == layout.header else ends[:1] + ends[-1:]
        rows.append(
            [*row[: place + 1], *(added or ["", ""]), *row[place + 1 :]]
            if len(row) > place
            else row
        )
    columns = {name: n if n <= place else n + 2 for name, n in layout.columns.items()}
    columns |= {"origin": place + 1, "destination": place + 2}
    return replace(sheet, rows=rows), replace(layout, columns=columns)


def _stacked(sheet: Sheet, layout: Layout) -> Iterator[Section]:
    """A later list starts with a header of its own."""
    clock = min(layout.columns[n] for n in ("time", "arrival", "departure") if n in layout.columns)
    header, end = list(filter(None, headers(sheet, layout.header))), None
    for index, cells in enumerate(sheet.rows[layout.header + 1 :], layout.header + 1):
        if cell_at(cells, clock)[:1].isdigit():
            end = index + 1
        elif end and _is_header(cells) and list(filter(None, cells)) != header:
            numbers = [sheet.number(later) for later in range(end, len(sheet.rows))]
            rest = replace(sheet, rows=sheet.rows[end:], numbers=numbers)
            if not (own := layout_as(rest, "flights", index - end)).lacks():
                # A guess is made again, now that the later list's cells do not blur it.
                first, is_guess = (
                    replace(sheet, rows=sheet.rows[:end]),
                    layout == layout_as(sheet, "flights"),
                )
                yield first, layout_as(first, "flights", layout.header) if is_guess else layout
                yield from _stacked(rest, own)
                return
    yield sheet, layout


def _is_header(cells: list[str]) -> bool:
    filled = sum(map(bool, cells))
    return not values.has_digit("".join(cells)) and header_score(cells) >= max(2, filled / 2)


def _side_by_side(sheet: Sheet, layout: Layout) -> list[Section]:
    """Two lists look like one of turns, but most aircraft would leave as another airline."""
    columns = layout.columns
    if "id" in columns or not columns.keys() >= {"arrival", "departure", "flight_in", "flight_out"}:
        return []
    rows = sheet.rows[layout.header + 1 :][:_SAMPLE]
    airlines = [
        {values.airline_of(cell_at(row, columns[name])) for name in ("flight_in", "flight_out")}
        for row in rows
    ]
    known = [pair for pair in airlines if all(pair)]
    if len(known) < _FEWEST or 2 * sum(len(pair) == 2 for pair in known) <= len(known):
        return []
    places = {leg: [columns[n] for n in names if n in columns] for leg, names in _OF_A_LEG.items()}
    left, right = sorted(places, key=lambda leg: min(places[leg]))
    names = headers(sheet, layout.header)
    gaps = [n for n in range(max(places[left]) + 1, min(places[right])) if not names[n]]
    cut = gaps[0] if gaps else min(places[right])
    if cut <= max(places[left]):
        return []
    notes = (f"{sheet.label} has its arrivals and its departures side by side, as two lists.",)
    left_rows, right_rows = zip(*_halved(sheet, layout, cut), strict=True)
    halves = {
        left: replace(sheet, rows=list(left_rows), notes=notes),
        right: replace(sheet, rows=list(right_rows), notes=notes),
    }
    own = [
        (h, replace(layout_as(h, "flights", layout.header), leg=leg)) for leg, h in halves.items()
    ]
    return [] if any(half.lacks() for _, half in own) else own


def _halved(sheet: Sheet, layout: Layout, cut: int) -> Iterator[tuple[list[str], list[str]]]:
    """Each row's two halves. A title, heading or total is written once, and holds for both."""
    body = Body(Frame(sheet, layout, TABLES["flights"], Reader(ImportOptions())))
    for index, row in enumerate(sheet.rows):
        left, right = row[:cut], row[cut:]
        if index < layout.header:
            # A heading such as `Arrivals` is its own half's.
            title = [" ".join(cell for cell in row if cell and not leg_named_in(cell))]
            left, right = (half if any(half) else title for half in (left, right))
        elif index > layout.header and _is_aside(row, body):
            left = right = [next(filter(None, row))]
        yield left, right


def _is_aside(row: list[str], body: Body) -> bool:
    """The shorter list's total may stand beside a flight of the longer."""
    has_a_flight = any(is_flight(cell) or is_clock(cell) for cell in row)
    return any(row) and not has_a_flight and bool(body.aside(row, first=False))
