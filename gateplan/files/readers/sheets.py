"""Opening each sheet as the table that its layout says, and saying how it was understood."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from gateplan.files.columns import TABLES, plain
from gateplan.files.formats.sheet import Sheet
from gateplan.files.headers.matching import NO_HEADER, headers
from gateplan.files.headers.vocabulary import words
from gateplan.files.parsing.layout import Layout
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Table
from gateplan.files.problems import Problem, listing
from gateplan.files.readers.sections import sections

# Words in the header of a column that may hold a restriction, or say that a row does not count.
_RESTRICTING = re.compile(
    r"max\w*|min(imum)?|limit\w*|only|restrict\w*|allow\w*|permit\w*|prohibit\w*|forbid\w*|exclu\w*"
    r"|closed?|closure|status|state|cancel\w*|divert\w*|(in)?active|avail\w*|\w*serviceable|mars"
    r"|operat(ional|ing|ed)|wide(body)?|deleted|length|\w*span|size|mtow|schengen|blocked|mode|valid"
    r"|gesperrt|nur|ferme|cerrado|chiuso|gesloten"
)
_RESTRICTING_A_PLACE = re.compile(
    r"remarks?|notes?|comments?|category|class|use|usage|type|aircraft"
)


def open_tables(
    sheets: Sequence[Sheet], layouts: Mapping[str, Layout], reader: Reader
) -> dict[str, list[Table]]:
    tables = defaultdict(list)
    for sheet in sheets:
        layout = layouts[sheet.label]
        if not layout.table or (layout.table == "mapping" and layout.lacks()):
            reader.note(f"{sheet.label} was left out: it is not one of the tables.")
        elif not any(map(any, sheet.rows)):
            reader.problems.append(Problem(sheet.label, "It is empty. Fill it, or leave it out."))
        elif layout.table == "rules" and layout.lacks():
            reader.note(f"{sheet.label} was left out: house rules need a 'rule' column.")
        elif layout.lacks():
            reader.problems.append(_lacking(sheet, layout))
        else:
            for section, own in sections(sheet, layout):
                for note in section.notes:
                    reader.note(note)
                if not sheet.is_made:
                    _describe(section, own, reader)
                tables[own.table].append(Table(section, own, TABLES[own.table], reader))
    stopped = any(not problem.skippable for problem in reader.problems)
    if not stopped and not {"flights", "checkin"} & tables.keys():
        remedy = (
            "No flight list was found. Name its file or sheet 'flights', or say which sheet it is: "
            f"{listing(sheet.label for sheet in sheets)}."
        )
        reader.problems.append(Problem(listing(dict.fromkeys(s.file for s in sheets), 3), remedy))
    return tables


def _lacking(sheet: Sheet, layout: Layout) -> Problem:
    lacking, names = layout.lacks(), headers(sheet, layout.header)
    target = lacking[0] if layout.table == "flights" else f"{layout.table}.{lacking[0]}"
    if layout.header == NO_HEADER:
        remedy = "It has no header. Add one, or give the columns by number."
    else:
        remedy = (
            f"No column was recognised as {' or '.join(lacking)}. Rename it, or say which "
            f"column holds '{target}'. The headers are: {listing(filter(None, names), 30)}."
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
    unused = [name for name in dict.fromkeys(names) if name and name not in called.values()]
    if layout.header == NO_HEADER:
        reader.note(f"{sheet.label} has no header, so its first row was read like the others.")
    if renamed:
        reader.note(f"{sheet.label}: read {listing(renamed, 40)}.")
    if unused:
        reader.note(f"{sheet.label}: columns not used: {listing(unused, 40)}.")
    if telling := [f"'{name}'" for name in unused if _may_restrict(name, layout.table)]:
        reader.warn(
            f"{sheet.label}: {listing(telling)} may hold a restriction or a status, and was not "
            "used. Map it, or enter what it says as a limit, a closure or a rule."
        )


def _may_restrict(header: str, table: str) -> bool:
    own = words(re.sub(r"\(.*\)", "", header))
    if table in ("stands", "counters") and any(map(_RESTRICTING_A_PLACE.fullmatch, own)):
        return True
    return any(map(_RESTRICTING.fullmatch, own))
