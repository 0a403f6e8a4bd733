"""One planner's edits to the clean tables, which can be put on top of changes made meanwhile."""

from collections.abc import Iterable, Iterator, Mapping
from difflib import SequenceMatcher
from typing import NamedTuple

from gateplan.files.columns import TABLE_TITLES
from gateplan.files.tables import Grid
from gateplan.model.errors import GateplanError


class Hunk(NamedTuple):
    """Some rows of a table, and those that take their place."""

    table: str
    place: int
    old: Grid
    new: Grid


def hunks(base: Mapping[str, Grid], edited: Mapping[str, Grid]) -> Iterator[Hunk]:
    """The last of each table first, so that none shifts the place of the next."""
    for name, grid in edited.items():
        if grid != base[name]:
            old, new = (list(map(tuple, table)) for table in (base[name], grid))
            steps = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
            for action, first, end, new_first, new_end in reversed(steps):
                if action != "equal":
                    yield Hunk(name, first, base[name][first:end], grid[new_first:new_end])


def patched(latest: Mapping[str, Grid], edits: Iterable[Hunk]) -> dict[str, Grid]:
    """It is refused if a row that was edited has been changed meanwhile."""
    tables = {name: list(grid) for name, grid in latest.items()}
    for name, place, old, new in edits:
        rows = tables.setdefault(name, [])
        if rows[place : place + len(old)] == old:
            rows[place : place + len(old)] = new
            continue
        if lost := [row for row in old if old.count(row) > rows.count(row)]:
            raise GateplanError(
                f"{TABLE_TITLES[name]}: the row for {lost[0][0]} was changed elsewhere since you "
                "edited it, so this change was not saved. Discard your edits, and make them again."
            )
        first = rows.index(old[0])
        for row in old:
            rows.remove(row)
        rows[first:first] = new
    return tables
