"""Finding a sheet's header row, and the columns that it names in their usual spellings."""

import re
from collections.abc import Callable, Iterable, Sequence

from gateplan.files.columns import Column, plain
from gateplan.files.formats.sheet import Sheet, cell_at

Claim = tuple[tuple[int, ...], int, str]  # how doubtful it is, a place in the row, and a column

NO_HEADER = -1
_SEARCH = 40  # rows in which the header may be


def headers(sheet: Sheet, row: int) -> list[str]:
    """A name for every column, blank where it has none."""
    names = (
        [" ".join(cell.split()) for cell in sheet.rows[row]] if 0 <= row < len(sheet.rows) else []
    )
    if sheet.separator and row != NO_HEADER:
        return names  # a longer line of a text file is a mistake, and no further column
    width = max(map(len, sheet.rows[: row + _SEARCH]), default=0)
    return names + [""] * (width - len(names))


def title(sheet: Sheet, header: int) -> str:
    """The text above the header."""
    return " ".join(cell for row in sheet.rows[: max(header, 0)] for cell in row if cell)


def find_columns(
    sheet: Sheet, wanted: Sequence[Column], header: int | None = None
) -> tuple[int, dict[str, int]]:
    """The row that names the most of the wanted columns, and their places in it."""

    def columns(row: int) -> dict[str, int]:
        return settle(spelt_claims(sheet, row, wanted))

    row = find_header(sheet, lambda row: len(columns(row))) if header is None else header
    return row, columns(row)


def find_header(sheet: Sheet, score: Callable[[int], int]) -> int:
    """The row with the best score above the first row of data."""
    best, best_score = first_full_row(sheet), 0
    for row, cells in enumerate(sheet.rows[:_SEARCH]):
        if not could_be_header(cells):
            if best_score > 1 and sum(map(bool, cells)) >= best_score:
                break
        elif (own := score(row)) > best_score:
            best, best_score = row, own
    return best


def spelt_claims(sheet: Sheet, row: int, wanted: Sequence[Column]) -> list[Claim]:
    """Each header's claims on the columns that list its spelling, with or without its heading."""
    claims: list[Claim] = []
    for place, (heading, name) in enumerate(headed(sheet, row)):
        with_brackets = "".join(filter(str.isalnum, name.casefold()))
        readings = [plain(heading).removesuffix("s") + plain(name), with_brackets, plain(name)]
        for column in wanted:
            for vagueness, reading in enumerate(readings):
                if reading in column.spellings:
                    qualified = bool(heading) and vagueness == 0
                    claims.append(
                        ((0, not qualified, column.spellings[reading]), place, column.name)
                    )
    return claims


def headed(sheet: Sheet, row: int) -> list[tuple[str, str]]:
    """Each column's heading in the row above, which reaches to the next one, and its own name."""
    above = headers(sheet, row - 1) if row > 0 else []
    pairs, heading = [], ""
    for place, name in enumerate(headers(sheet, row)):
        over = cell_at(above, place)
        heading = over if len(over) > 1 else heading
        pairs.append((heading, name) if name else ("", over))
    return pairs


def settle(claims: Iterable[Claim]) -> dict[str, int]:
    """Give each column the header that it trusts most, and each header to one column."""
    found: dict[str, int] = {}
    for _, place, name in sorted(claims):
        if name not in found and place not in found.values():
            found[name] = place
    return found


def could_be_header(cells: Sequence[str]) -> bool:
    return any(cells) and not any(re.match(r"\d+[:/-]\d", cell) for cell in cells)


def first_full_row(sheet: Sheet) -> int:
    counts = [sum(map(bool, row)) for row in sheet.rows[:_SEARCH]]
    return next((n for n, count in enumerate(counts) if count >= 0.66 * max(counts)), 0)
