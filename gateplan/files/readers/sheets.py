"""Opening each sheet as the table that its layout says, and saying how it was understood."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain

from gateplan.files.cells.values import has_digit
from gateplan.files.columns import TABLES, plain
from gateplan.files.formats.sheet import Sheet, cell_at
from gateplan.files.headers.matching import NO_HEADER, headers
from gateplan.files.headers.vocabulary import meaning, words
from gateplan.files.parsing.ends import with_airport_columns
from gateplan.files.parsing.layout import Layout, has_times, is_our_report
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Table
from gateplan.files.problems import Advice, Problem, listing
from gateplan.files.readers.sections import sections

# Words in the header of a column that may hold a restriction, or say that a row does not count.
_RESTRICTING = re.compile(
    r"max\w*|min(imum)?|limit\w*|only|restrict\w*|allow\w*|permit\w*|prohibit\w*|forbid\w*|exclu\w*"
    r"|closed?|closure|status|state|cancel\w*|divert\w*|(in)?active|avail\w*|\w*serviceable|mars"
    r"|operat(ional|ing|ed)|wide(body)?|deleted|length|\w*span|size|mtow|schengen|blocked|mode|valid"
    r"|gesperrt|nur|ferme|cerrado|chiuso|gesloten"
)
_IMPORTANT = {"linked", "gate", "stand", "status", "cancelled", "registration", "codeshare"}
_RESTRICTING_A_PLACE = re.compile(
    r"remarks?|notes?|comments?|category|class|use|usage|type|aircraft"
)


def open_tables(
    sheets: Sequence[Sheet], layouts: Mapping[str, Layout], reader: Reader
) -> dict[str, list[Table]]:
    tables: dict[str, list[Table]] = defaultdict(list)
    for sheet in sheets:
        layout = layouts[sheet.label]
        if not layout.table or (layout.table == "mapping" and layout.lacks()):
            say = (
                reader.warn
                if has_times(sheet) and not is_our_report(sheet, sheets)
                else reader.note
            )
            say(f"{sheet.label} was left out: it is not one of the tables.")
        elif not any(map(any, sheet.rows)):
            reader.problems.append(Problem(sheet.label, "It is empty. Fill it, or leave it out."))
        elif layout.table == "rules" and layout.lacks():
            reader.warn(f"{sheet.label} was left out: house rules need a 'rule' column.")
        elif layout.table == "distances" and tables["distances"]:
            reader.warn(f"{sheet.label} was left out: an earlier table has the distances.")
        elif layout.lacks():
            reader.problems.append(_lacking(sheet, layout))
        else:
            for section, own in sections(sheet, layout):
                tables[own.table].append(_opened(section, own, reader))
    stopped = any(not problem.skippable for problem in reader.problems)
    is_an_airport = {"stands", "counters", "resources", "map"} & tables.keys() and all(
        layouts[sheet.label].table or not has_digit("".join(chain(*sheet.rows[:50])))
        for sheet in sheets
    )
    if not (stopped or is_an_airport or {"flights", "checkin"} & tables.keys()):
        remedy = Advice(
            "No flight list was found. Name its file or sheet 'flights', or say which sheet it is",
            "--sheet",
            f": {listing(sheet.label for sheet in sheets)}.",
        )
        reader.problems.append(Problem(listing(dict.fromkeys(s.file for s in sheets), 3), remedy))
    return tables


def _opened(sheet: Sheet, layout: Layout, reader: Reader) -> Table:
    for note in sheet.notes:
        reader.note(note)
    for warning in sheet.warnings:
        reader.warn(warning)
    if not sheet.is_made:
        if layout.table == "flights" and reader.options.airport:
            layout = with_airport_columns(sheet, layout, reader.options.airport)
        _describe(sheet, layout, reader)
    return Table(sheet, layout, TABLES[layout.table], reader)


def _lacking(sheet: Sheet, layout: Layout) -> Problem:
    lacking, names = layout.lacks(), headers(sheet, layout.header)
    target = lacking[0] if layout.table == "flights" else f"{layout.table}.{lacking[0]}"
    if layout.header == NO_HEADER:
        remedy = Advice(
            "It has no header. Add one, or give the columns by number", "--map 'COLUMN=#3'", "."
        )
    else:
        remedy = Advice(
            f"No column was recognised as {' or '.join(lacking)}. Rename it, or say which "
            f"column holds '{target}'",
            f"--map {target}=HEADER",
            f". The headers are: {listing(filter(None, names), 30)}.",
        )
    return Problem(sheet.label, remedy, sheet.number(layout.header))


def _describe(sheet: Sheet, layout: Layout, reader: Reader) -> None:
    """Say how the columns were understood, unless the sheet is a clean table."""
    if plain(sheet.name) != layout.table:
        reader.note(f"{sheet.label} was read as the {layout.table} table.")
    if layout.table == "distances":
        return
    names = headers(sheet, layout.header)
    called = {n: "".join(names[n : n + 1]) or f"#{n + 1}" for n in layout.columns.values()}
    places = sorted(layout.columns.items(), key=lambda item: item[1])
    renamed = [f"'{called[n]}' as {name}" for name, n in places if plain(called[n]) != plain(name)]
    if layout.header == NO_HEADER:
        reader.note(f"{sheet.label} has no header, so its first row was read like the others.")
    if renamed:
        reader.note(f"{sheet.label}: read {listing(renamed, 40)}.")


def name_unused_columns(table: Table) -> None:
    """Once it has been read, as a column may turn out to be of use only then."""
    if table.sheet.is_made or table.layout.table == "distances":
        return
    label, used = table.sheet.label, set(table.columns.values())
    unused = {place: name for place, name in enumerate(table.headers) if name and place not in used}
    if unused:
        table.reader.note(
            f"{label}: columns not used: {listing(dict.fromkeys(unused.values()), 40)}."
        )
    telling = dict.fromkeys(
        f"'{name}'"
        for place, name in unused.items()
        if _may_matter(name, table.layout.table)
        and any(cell_at(row, place) for row in table.records)
    )
    if telling:
        table.reader.warn(
            f"{label}: {listing(telling)} may hold a restriction, a status, a link or a stand, and "
            "was not used. Map it, or enter what it says as a limit, a closure or a rule."
        )


def _may_matter(header: str, table: str) -> bool:
    own = words(re.sub(r"\(.*\)", "", header))
    if table in ("stands", "counters") and any(map(_RESTRICTING_A_PLACE.fullmatch, own)):
        return True
    things = meaning(header).things
    if table == "flights" and things & _IMPORTANT and not things & {"time", "date", "other"}:
        return True
    return any(map(_RESTRICTING.fullmatch, own))
