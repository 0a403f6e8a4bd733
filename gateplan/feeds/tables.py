"""News as JSON or as a table: in our own fields, or an extract with an airport system's headers."""

import json
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import Any

from msgspec import convert

from gateplan.feeds.batch import MOST_ITEMS, MOST_LEVELS, Batch, as_text, check_limit
from gateplan.feeds.extracts import extract
from gateplan.files.formats.sheet import Sheet, Upload, cell_at
from gateplan.files.formats.sources import open_sheets
from gateplan.files.problems import listing, refuse
from gateplan.files.readers.answers import Answers
from gateplan.model.news import FIELDS, NULL, Item
from gateplan.model.scenario import Scenario

_LONGEST = 100  # letters in a field
_MOST_COLUMNS, _MOST_TITLES = 300, 10  # the second are rows above the header
_STRINGS = re.compile(rb'"(?:[^"\\]|\\.)*+"?', re.DOTALL)


def read_tables(upload: Upload, scenario: Scenario) -> Batch:
    if (objects := _json_objects(upload)) is not None:
        return _in_our_fields({f"item {n}": own for n, own in enumerate(objects, start=1)})
    answers = Answers.kept_in(scenario)
    batches = [_sheet(sheet, answers) for sheet in open_sheets([upload], answers.options)]
    items = [item for batch in batches for item in batch.items]
    return Batch(items, [note for batch in batches for note in batch.notes])


def _json_objects(upload: Upload) -> list[Any] | None:
    """None unless it is JSON in our own fields."""
    if not upload.content.lstrip(b"\xef\xbb\xbf \t\r\n").startswith((b"[", b"{")):
        return None
    depth = 0
    for bracket in re.finditer(rb"[][{}]", _STRINGS.sub(b"", upload.content)):
        depth += 1 if bracket[0] in b"[{" else -1
        check_limit(upload.name, depth, MOST_LEVELS, "levels")
    with suppress(ValueError):  # the importer reads JSON by lines too, or says what is wrong
        value = json.loads(upload.content)
        objects = value if isinstance(value, list) else [value]
        check_limit(upload.name, len(objects), MOST_ITEMS, "items")
        named = [own for own in objects if isinstance(own, dict)]
        is_a_list = isinstance(value, list)
        if any(_are_ours(own) for own in named) or (is_a_list and not named):
            return objects
    return None


def _are_ours(names: Collection[str]) -> bool:
    """An extract may have these names too, but then `time` is when the flight is due."""
    if "previous_stand" in names:  # our own movements, whose stands are a plan and no facts
        return False
    has_own_time = "time" not in names or not {"scheduled", "estimated", "actual"}.isdisjoint(names)
    return set(names) <= set(FIELDS) or ({"flight", "direction"} <= set(names) and has_own_time)


def _sheet(sheet: Sheet, answers: Answers) -> Batch:
    check_limit(sheet.label, len(sheet.rows) - 1, MOST_ITEMS, "items")
    check_limit(sheet.label, max(map(len, sheet.rows), default=0), _MOST_COLUMNS, "columns")
    if not any(map(any, sheet.rows)):
        raise refuse(sheet.label, "It is empty.")
    for header, row in enumerate(sheet.rows[:_MOST_TITLES]):
        names = [cell.strip().casefold() for cell in row]
        if "flight" in names and _are_ours(list(filter(None, names))):
            return _in_our_fields(dict(_rows(sheet, header, names)))
    return extract(sheet, answers)


def _rows(sheet: Sheet, header: int, names: list[str]) -> Iterator[tuple[str, object]]:
    for index, row in enumerate(sheet.rows[header + 1 :], start=header + 1):
        cells = {name: cell_at(row, place).strip() for place, name in enumerate(names) if name}
        is_cut = row is sheet.open_row and len(row) < len(names)
        if any(row):
            is_whole = not (is_cut or any(row[len(names) :]))
            told = {name: None if cell == NULL else cell for name, cell in cells.items()}
            yield f"row {sheet.number(index)}", told if is_whole else None


def _in_our_fields(objects: Mapping[str, object]) -> Batch:
    unknown = {name for own in objects.values() if isinstance(own, dict) for name in own}
    unknown -= set(FIELDS)
    notes = (
        [f"These fields were not read: {as_text(listing(sorted(unknown), 10))[:300]}."]
        if unknown
        else []
    )
    return Batch([_item(where, own) for where, own in objects.items()], notes)


def _item(where: str, fields: object) -> Item:
    if not isinstance(fields, dict):
        return Item(where=where, fault="It is not a whole item, with one value for each field.")
    told = {name: value for name, value in fields.items() if name in FIELDS}
    for name, value in told.items():
        is_text = isinstance(value, str) and value.isprintable() and len(value) <= _LONGEST
        if not (is_text or value is None or type(value) in (int, float)):
            return Item(where=where, fault=f"Its {name} must be a short text or a number.")
    texts = {name: None if value is None else str(value).strip() for name, value in told.items()}
    leg = {name: texts.get(name) or "" for name in ("flight", "direction")}
    return convert(texts | leg | {"where": where}, Item)
