"""The filled cells of one sheet of a workbook, and the grid of text that they make."""

from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta

from gateplan.files.formats.sheet import Number, Sheet, check_extent, with_plain_digits

# A time cell past 24 hours shows as a date soon after the start of the workbook's calendar.
_DAY_ZERO = {1899: datetime(1899, 12, 31), 1900: datetime(1899, 12, 31), 1904: datetime(1904, 1, 1)}
# Longer runs of empty rows or columns are closed up, so that a far stray cell costs nothing.
_LONGEST_GAP = 30
# Fractions of a day often fall a hair short of the minute that was typed.
_HAIR = timedelta(seconds=0.999)


@dataclass
class Cells:
    """Rows and columns count from 0."""

    rows: dict[int, dict[int, object]] = field(default_factory=dict)
    merges: list[tuple[int, int, int]] = field(default_factory=list)  # column, top, bottom

    def as_sheet(self, file: str, tab: str) -> Sheet:
        self._fill_merges()
        row_places = _closed_up(set(self.rows))
        places = _closed_up({column for cells in self.rows.values() for column in cells})
        widths = {row: places[max(cells)] + 1 for row, cells in self.rows.items()}
        check_extent(f"{file}, sheet {tab}", len(self.rows), sum(widths.values()))
        # Midnight comes as a bare date, which among dates with times is a time too.
        timed = any(
            isinstance(cell, datetime) and cell.year not in _DAY_ZERO
            for cells in self.rows.values()
            for cell in cells.values()
        )
        grid: list[list[str]] = []
        numbers: list[int] = []
        for row, place in row_places.items():
            gap = place - len(grid)
            grid += [[]] * gap
            numbers += range(row + 1 - gap, row + 2)
            texts = [""] * widths[row]
            for column, cell in self.rows[row].items():
                texts[places[column]] = _text(cell, timed)
            grid.append(texts)
        return Sheet(file, grid, tab, numbers=numbers)

    def _fill_merges(self) -> None:
        """A value merged over several rows holds for each. One merged sideways is a heading."""
        for column, top, bottom in self.merges:
            if column in self.rows.get(top, ()):
                below = range(top + 1, bottom + 1)
                for row in below if len(below) < len(self.rows) else self.rows:
                    if row in below and row in self.rows:
                        self.rows[row].setdefault(column, self.rows[top][column])


def _closed_up(used: set[int]) -> dict[int, int]:
    """The place in the grid of each row, or column, that holds something."""
    places, previous, place = {}, -1, -1
    for index in sorted(used):
        gap = index - previous - 1
        place += gap + 1 if gap <= _LONGEST_GAP else 2
        places[index], previous = place, index
    return places


def _text(cell: object, timed: bool) -> str:
    if isinstance(cell, str):
        return with_plain_digits(cell.strip())
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float):
        return Number(f"{cell:.15g}")
    if isinstance(cell, time):
        cell = datetime.combine(date.min, cell) - datetime.min
    if isinstance(cell, date):
        moment = cell if isinstance(cell, datetime) else datetime.combine(cell, time())
        if moment.year in _DAY_ZERO:
            cell = moment - _DAY_ZERO[moment.year]
        elif timed and moment.year < 9000:
            return (moment + _HAIR).isoformat(" ", "minutes")
        else:
            return moment.date().isoformat()
    if isinstance(cell, timedelta):
        days, minutes = divmod(int((cell + _HAIR).total_seconds()) // 60, 1440)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f"{days:+}" if days else "")
    return str(cell)
