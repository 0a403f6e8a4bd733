"""The columns that hold the planner's own airport, whatever their headers say."""

from dataclasses import replace

from gateplan.files.formats.sheet import Sheet, cell_at
from gateplan.files.headers.contents import Contents, is_airport, is_airport_code
from gateplan.files.headers.matching import headers
from gateplan.files.headers.vocabulary import meaning
from gateplan.files.parsing.layout import Layout

_ENDS = ("origin", "destination")


def with_airport_columns(sheet: Sheet, layout: Layout, airport: str) -> Layout:
    """Two such columns are the ends of each leg. One says which airport each row is at."""
    columns, contents = layout.columns, Contents(sheet, layout.header)
    if columns.keys() >= set(_ENDS):
        return layout
    ours = [columns[name] for name in (*_ENDS, "airport") if name in columns]
    free = [n for n in range(contents.width) if n in ours or n not in columns.values()]
    rows = sheet.rows[layout.header + 1 :]
    holding = [n for n in free if any(is_airport(cell_at(row, n), airport) for row in rows)]
    places = {*holding, *(n for n in free if contents.mostly(n, is_airport_code))}
    # A list of legs may have only those that leave from here, or only those that land.
    is_flown = columns.get("departure", contents.width) < columns.get("arrival", 0)
    ends = sorted(places) if holding and is_flown and len(places) == 2 else holding
    if len(ends) == 2 and not ("direction" in columns and "airport" in columns):
        names = headers(sheet, layout.header)
        first, second = (meaning(cell_at(names, place)) for place in ends)
        is_reversed = first.leg == "arrival" or "to" in first.things or "from" in second.things
        others = {name: place for name, place in columns.items() if place not in ends}
        found = zip(_ENDS, ends[::-1] if is_reversed else ends, strict=True)
        return replace(layout, columns=others | dict(found))
    if own := [place for place in holding if place not in ours]:
        return replace(layout, columns=columns | {"own_airport": own[0]})
    return layout
