"""News in any format, which is told by its content."""

from gateplan.feeds import aidx, tables, type_b
from gateplan.feeds.batch import MOST_BYTES, MOST_ITEMS, Batch, Station, check_limit
from gateplan.files.formats.sheet import Upload
from gateplan.model.scenario import Scenario


def read_news(upload: Upload, scenario: Scenario) -> Batch:
    """An item that cannot be read is kept, with its fault. Only a whole message is refused."""
    check_limit(upload.name, len(upload.content), MOST_BYTES, "bytes")
    if aidx.is_xml(upload.content):
        batch = Batch(aidx.read_aidx(upload, Station.of(scenario, upload.name)))
    elif type_b.is_type_b(text := upload.content.decode("latin-1")):
        batch = Batch(type_b.read_type_b(text, Station.of(scenario, upload.name)))
    else:
        batch = tables.read_tables(upload, scenario)
    check_limit(upload.name, len(batch.items), MOST_ITEMS, "items")
    return batch
