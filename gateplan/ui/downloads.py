"""Download buttons. A file is made only when its button is pressed."""

from collections.abc import Callable
from functools import partial

from gateplan.exports import formats
from gateplan.model.listing import Listing
from gateplan.model.scenario import Scenario
from gateplan.ui.links import download_link


def buttons(labels: dict[str, str], content: Callable[[str], bytes], name: str) -> None:
    """`labels` and `content` go by the file's extension."""
    for suffix, label in labels.items():
        download_link(label, formats.file_name(name, suffix), partial(content, suffix))


def table_buttons(what: str, listing: Listing, scenario: Scenario, name: str) -> None:
    labels = {suffix: f"{what} as {suffix[1:].upper()}" for suffix in formats.TABLE_FORMATS}
    buttons(labels, lambda suffix: formats.table_file(listing, suffix, scenario), name)
