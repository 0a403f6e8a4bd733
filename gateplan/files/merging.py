"""Putting one planner's edits to the clean tables on top of changes made meanwhile."""

from collections.abc import Mapping
from difflib import SequenceMatcher

from gateplan.files.columns import TABLE_TITLES
from gateplan.files.tables import Grid
from gateplan.model.errors import GateplanError


def merged(
    base: Mapping[str, Grid], edited: Mapping[str, Grid], latest: Mapping[str, Grid]
) -> dict[str, Grid]:
    """`latest`, with what `edited` did to `base`. It is refused if both changed one row."""
    tables = dict(latest)
    for name, grid in edited.items():
        if grid != base[name]:
            unchanged = latest.get(name) == base[name]
            tables[name] = (
                grid if unchanged else _merged(name, base[name], grid, latest.get(name, []))
            )
    return tables


def _merged(name: str, base: Grid, edited: Grid, latest: Grid) -> Grid:
    rows = list(latest)
    matcher = SequenceMatcher(
        None, list(map(tuple, base)), list(map(tuple, edited)), autojunk=False
    )
    for action, first, end, new_first, new_end in matcher.get_opcodes():
        if action == "equal":
            continue
        old = base[first:end]
        if lost := [row for row in old if old.count(row) > rows.count(row)]:
            raise GateplanError(
                f"{TABLE_TITLES[name]}: the row for {lost[0][0]} was changed elsewhere since you "
                "edited it, so this change was not saved. Discard your edits, and make them again."
            )
        place = rows.index(old[0]) if old else len(rows)
        for row in old:
            rows.remove(row)
        rows[place:place] = edited[new_first:new_end]
    return rows
