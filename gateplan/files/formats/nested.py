"""JSON as sheets: each list of objects is a table, with a column for each path to a value."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from gateplan.files.formats.sheet import Number, Sheet, check_extent
from gateplan.files.problems import refuse

Path = tuple[str, ...]
Record = dict[Path, str]

_START = re.compile(r'\s*(\{\s*["}]|\[\s*[\[{])')
_CLOCK = re.compile(r"\d:\d\d|^[1-3]\d{9}(\d{3})?$")
_UNWRITABLE = re.compile("[\0\ud800-\udfff]")
# The keys that data services put round a record, and those under which they name a grid's columns.
_WRAPPERS = ("attributes", "fields", "movement", "node", "properties")
_HEADERS = ("columns", "fields", "header", "headers")


def is_json(text: str) -> bool:
    return bool(_START.match(text))


def read_json(file: str, text: str) -> list[Sheet]:
    tables: dict[Path, list[Record]] = defaultdict(list)
    try:
        for path, record in _records(_document(text), (), {}):
            tables[path].append(record)
    except json.JSONDecodeError as error:
        remedy = (
            f"The JSON is cut short or damaged at line {error.lineno}, character {error.colno}. "
            "Download or export it again."
        )
        raise refuse(file, remedy) from None
    except RecursionError:
        raise refuse(
            file, "The JSON is nested too deeply. Send only its list of flights."
        ) from None
    if not tables:
        raise refuse(file, "The JSON has no list of flights. Download or export it again.")
    return [_sheet(file, ".".join(path), records) for path, records in tables.items()]


def _document(text: str) -> Any:
    """Several values, as in a file with one on each line, are a list."""
    decoder = json.JSONDecoder(parse_float=Number, parse_int=Number, parse_constant=lambda _: None)
    found, end = [], 0
    while start := re.compile(r"\S").search(text, end):
        value, end = decoder.raw_decode(text, start.start())
        found.append(value)
    return found[0] if len(found) == 1 else found


def _records(node: Any, path: Path, shared: Record) -> Iterator[tuple[Path, Record]]:
    """`shared` is what the objects around a list say of all that is in it, such as the date."""
    if isinstance(node, dict) and _is_keyed(node):
        node = [{"key": key} | item for key, item in node.items()]
    if isinstance(node, dict):
        plain = dict(_flat({k: v for k, v in node.items() if not isinstance(v, dict | list)}, ()))
        # A time up here is when the board was made, and no flight's.
        shared = shared | {key: text for key, text in plain.items() if not _CLOCK.search(text)}
        header = [node[key] for key in _HEADERS if _is_list_of(str, node.get(key))][:1]
        for key, child in node.items():
            child = header + child if _is_list_of(list, child) else child
            yield from _records(child, (*path, _text(key)), shared)
    elif _is_list_of(list, node):
        if any(isinstance(cell, dict) for cell in node[0]):  # pages of objects
            yield from _records([item for page in node for item in page], path, shared)
        else:  # a grid, whose first row is its header like any sheet's
            for row in node:
                yield path, {("", str(n)): _text(cell) for n, cell in enumerate(row)}
    elif isinstance(node, list):
        items = [item for item in node if isinstance(item, dict)]
        are_groups = _are_groups(items)
        for item in items:
            if are_groups:
                yield from _records(item, path, shared)
            else:
                own = dict(_flat(item, ()))
                yield path, own | {key: text for key, text in shared.items() if key not in own}


def _is_list_of(kind: type, node: Any) -> bool:
    return isinstance(node, list) and bool(node) and all(isinstance(item, kind) for item in node)


def _is_keyed(node: dict[str, Any]) -> bool:
    """Flights under their ids, in place of a list."""
    is_of_ids = all(re.search(r"\d", key) and isinstance(v, dict) for key, v in node.items())
    return bool(node) and is_of_ids and not _are_groups(list(node.values()))


def _are_groups(items: list[dict[str, Any]]) -> bool:
    """Most of their times are in lists of their own, as with days that each hold their flights."""
    own = sum(_clocks(item, in_lists=False) for item in items)
    listed = sum(_clocks(item, in_lists=True) for item in items) - own
    return listed > 2 * own


def _clocks(node: Any, in_lists: bool) -> int:
    if isinstance(node, dict):
        return sum(_clocks(child, in_lists) for child in node.values())
    if isinstance(node, list):
        return sum(_clocks(child, in_lists) for child in node) if in_lists else 0
    return isinstance(node, str) and bool(_CLOCK.search(node))


def _flat(node: Any, path: Path) -> Iterator[tuple[Path, str]]:
    """Of a list of objects, such as a flight's numbers or stops, the first is the flight's own."""
    if isinstance(node, dict):
        for key, child in node.items():
            yield from _flat(child, path if key in _WRAPPERS else (*path, _text(key)))
    elif isinstance(node, list) and node and isinstance(node[0], dict):
        yield from _flat(node[0], path)
    elif path and isinstance(node, bool) and path[-1].casefold() in ("arrival", "departure"):
        yield (f"is_{path[-1]}",), _text(node)
    elif path and (text := _text(node)):
        yield path, text


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return " ".join(map(_text, value))
    if isinstance(value, Number):
        return value
    return _UNWRITABLE.sub("\ufffd", value).strip() if isinstance(value, str) else ""


def _sheet(file: str, tab: str, records: list[Record]) -> Sheet:
    paths = list(dict.fromkeys(path for record in records for path in record))
    check_extent(file, len(records), len(records) * len(paths))
    rows = [[record.get(path, "") for path in paths] for record in records]
    if paths and not paths[0][0]:
        return Sheet(file, rows, tab)
    # An object that holds the whole record adds nothing to the names of its columns.
    while len({path[0] for path in paths}) == 1 and all(len(path) > 1 for path in paths):
        paths = [path[1:] for path in paths]
    header = list(map(".".join, paths))
    note = f"{file} is JSON. Each item of a list is a row, counted from 1."
    return Sheet(file, [header, *rows], tab, notes=(note,), numbers=range(len(rows) + 1))
