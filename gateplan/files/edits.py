"""What an edit to one clean table implies for the others."""

from collections.abc import Callable, Container, Mapping

from gateplan.files.cells import values
from gateplan.files.columns import TABLE_TITLES, stored_columns
from gateplan.files.tables import Grid, list_text
from gateplan.model.aircraft import FROM_THE_TYPE, find_aircraft
from gateplan.model.resources import pin_column
from gateplan.model.rules.rule import join_list, split_list

# The tables whose first column holds names, and the kinds of column that refer to them.
_REFERENCES = {"flights": ("turn",), "stands": ("stand", "stands"), "counters": ("counter",)}
_RULE_LISTS = {"flights": "flight", "stands": "stands", "counters": "counters"}

Renamed = Mapping[str, str]  # an old name to its new one, or to "" if it is deleted


def with_edit(
    tables: Mapping[str, Grid], name: str, grid: Grid, deleted: Container[int] = ()
) -> tuple[dict[str, Grid], list[str]]:
    """All tables with one replaced, and notes on the rows that went with it.

    `grid` has the old rows in order, less the `deleted`, and then any new ones.
    """
    before = tables[name][1:]
    kept = [row for place, row in enumerate(before) if place not in deleted]
    pairs = list(zip(kept, grid[1:], strict=False))
    if name == "flights":
        grid = [grid[0], *(_retyped(grid[0], *pair) for pair in pairs), *grid[len(pairs) + 1 :]]
    edited = {**tables, name: grid}
    if name == "resources":
        for old, new in pairs:
            if old[0] and new[0] and old[0] != new[0]:
                edited = _following_resource(edited, old[1], old[0], new[0])
    if name not in _REFERENCES:
        return edited, []
    names = {row[0] for row in grid[1:]}
    renamed = {row[0]: "" for row in before if row[0] not in names}
    renamed |= {old[0]: new[0] for old, new in pairs if new[0] and new[0] != old[0]}
    renamed.pop("", None)  # a row with no name yet is not what blank cells refer to
    followed = {table: _following(table, own, name, renamed) for table, own in edited.items()}
    notes = [
        f"{TABLE_TITLES[table]}: {lost} of its rows named what you deleted, and went too."
        for table in edited
        if (lost := len(edited[table]) - len(followed[table]))
    ]
    if name == "stands" and "distances" in followed:
        stands = [row[0] for row in followed["stands"][1:] if row[0]]
        followed["distances"] = _square(followed["distances"], stands, renamed)
    return followed, notes


def _retyped(header: list[str], old: list[str], new: list[str]) -> list[str]:
    """Where the aircraft type changed, blank what the old one implied, to be looked up anew."""
    aircraft = header.index("aircraft")
    if old[aircraft] == new[aircraft] or not find_aircraft(new[aircraft]):
        return new
    cells = zip(header, old, new, strict=True)
    return ["" if column in FROM_THE_TYPE and was == now else now for column, was, now in cells]


def _following(table: str, grid: Grid, source: str, renamed: Renamed) -> Grid:
    """A row about something deleted goes too. A pin on it stays, for the planner to settle."""
    header, *rows = grid
    if table == "rules" or (table, source) == ("resources", "stands"):
        place = header.index(_RULE_LISTS[source])
        for_rules = _rule_follower(renamed)
        return [header, *([*row[:place], for_rules(row[place]), *row[place + 1 :]] for row in rows)]
    for column in stored_columns(table) if renamed else ():
        if column.kind not in _REFERENCES[source]:
            continue
        place = header.index(column.name)
        is_pin = column.name.startswith("pinned")
        if table not in _REFERENCES and not is_pin:
            rows = [row for row in rows if renamed.get(row[place]) != ""]
        follow = _follower(column.kind == "stands", is_pin, renamed)
        rows = [[*row[:place], follow(row[place]), *row[place + 1 :]] for row in rows]
    return [header, *rows]


def _following_resource(tables: dict[str, Grid], kind: str, old: str, new: str) -> dict[str, Grid]:
    """Names are unique only within a kind, so a row that states another kind stays."""
    columns = {"flights": (kind, pin_column(kind)), "closures": ("resource",)}
    follow = _follower(is_list=False, is_pin=True, renamed={old: new})
    followers = {(table, column): follow for table, own in columns.items() for column in own}
    followers["rules", "resources"] = _rule_follower({old: new})

    def followed(table: str, row: dict[str, str]) -> list[str]:
        if row.get("kind") not in (kind, "", None):
            return list(row.values())
        return [followers.get((table, column), str)(cell) for column, cell in row.items()]

    return tables | {
        table: [header, *(followed(table, dict(zip(header, row, strict=True))) for row in rows)]
        for table, (header, *rows) in tables.items()
        if table in ("flights", "closures", "rules")
    }


def _follower(is_list: bool, is_pin: bool, renamed: Renamed) -> Callable[[str], str]:
    def one(name: str) -> str:
        return renamed.get(name, name) or (name if is_pin else "")

    def several(cell: str) -> str:
        items = values.items(cell, renamed)
        return list_text([*filter(None, map(one, items))]) if renamed.keys() & items else cell

    return several if is_list else one


def _rule_follower(renamed: Renamed) -> Callable[[str], str]:
    """A deleted name stays in a rule's list, which would take everything if it became empty."""
    new_names = {old.casefold(): new for old, new in renamed.items() if new}

    def follow(cell: str) -> str:
        inverted, items = split_list(cell)
        followed = [new_names.get(item.casefold(), item) for item in items]
        return cell if followed == items else join_list(followed, inverted)

    return follow


def _square(grid: Grid, stands: list[str], renamed: Renamed) -> Grid:
    """The distances with a row and a column for each stand. Its rows are already renamed."""
    (first, *columns), *rows = grid
    columns = [renamed.get(name, name) for name in columns]
    walks = {(row[0], to): walk for row in rows for to, walk in zip(columns, row[1:], strict=True)}
    return [[first, *stands], *([a, *(walks.get((a, b), "") for b in stands)] for a in stands)]
