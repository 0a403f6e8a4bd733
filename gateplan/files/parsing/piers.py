"""A stand that is written in two columns: its pier, and its number on that pier."""

import re
from collections.abc import Iterable

from gateplan.files.parsing.table import Row

_WORD = re.compile(r"^(pier|concourse|zone|area)\s+", re.IGNORECASE)


def join_piers(rows: Iterable[Row]) -> None:
    """`A` and `5` become `A5`, unless the table of stands knows that stand by its number alone."""
    for row in rows:
        pier, reader = _WORD.sub("", row.filled("pier")), row.table.reader
        for name in ("stand", "departure_stand") if pier else ():
            number = row.text(name)
            joined = f"{pier}{number}" if len(pier) < 3 and pier.isalpha() else f"{pier}-{number}"
            if number[:1].isdigit() and (
                reader.known("stand", joined) or not reader.known("stand", number)
            ):
                row.cells = list(row.cells)  # the sheet's own may be read again
                row.cells[row.table.columns[name]] = joined
                reader.note(f"{row.table.sheet.label}: a pier and a number name one stand.")
