"""The table that a map file was turned into, and the stands that follow from it."""

from collections.abc import Sequence

from gateplan.files.columns import TABLES
from gateplan.files.formats.sheet import Upload
from gateplan.files.formats.sources import open_sheets
from gateplan.files.maps.stands import SUGGESTIONS, with_map
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import layout_as
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Row, Table
from gateplan.files.problems import refuse
from gateplan.model.scenario import Stand


def mapped_stands(rows: Sequence[Row], stands: Sequence[Stand], reader: Reader) -> list[Stand]:
    """With all that the map suggests, which the planner is asked to check."""
    mapped = with_map(stands, _stands(rows))
    reader.learn("stand", [stand.name for stand in mapped.stands])
    for sentence in mapped.unmatched:
        reader.warn(sentence)
    if words := ", ".join(SUGGESTIONS[name] for name in mapped.suggested):
        reader.warn(f"These were suggested by the map, where the stands had none: {words}.")
    return mapped.stands


def read_map_file(upload: Upload, airport: str) -> tuple[list[Stand], str, list[str]]:
    """A map by itself: its stands, its credit, and what there is to say of it."""
    options = ImportOptions(airport=airport)
    sheet = next((own for own in open_sheets([upload], options) if own.tab == "map"), None)
    if sheet is None or not sheet.is_made:
        raise refuse(upload.name, "Give OpenStreetMap's Overpass JSON, GeoJSON or an apt.dat.")
    rows = Table(sheet, layout_as(sheet, "map"), TABLES["map"], Reader(options)).rows
    return _stands(rows), rows[0].text("credit"), [*sheet.warnings, *sheet.notes]


def _stands(rows: Sequence[Row]) -> list[Stand]:
    return [Stand(**fields) for row in rows if (fields := row.fields()) and not row.bad]
