"""Values that never change, named by their hash, and kept as differences from the one before.

A change touches a few fields of a large scenario. So a value's JSON is cut at its commas, and is
kept as the runs of pieces that it shares with the last value of its series, and the pieces between
them. Now and then one is kept whole, which bounds the work of reading. All of them belong to one
saved scenario, and go when it does.
"""

import hashlib
import sqlite3
from functools import reduce
from typing import TypeVar

import msgspec

from gateplan.store.records import changed_elsewhere, decode, encode

T = TypeVar("T")
Delta = list[tuple[int, int] | str]  # the start and end of a run of the base, or one new piece

LONGEST_CHAIN = 200
_STRIDES = (256, 16, 1)
_LAST: dict[str, tuple[str, list[str]]] = {}  # by series: the likely base of its next value
_CHAIN = """
    WITH RECURSIVE chain AS (
        SELECT base, depth, body FROM blobs WHERE id = ?
        UNION ALL
        SELECT blobs.base, blobs.depth, blobs.body FROM blobs JOIN chain ON blobs.id = chain.base)
    SELECT body FROM chain ORDER BY depth"""


def keep(db: sqlite3.Connection, scenario: int, series: str, value: object) -> str:
    """Returns its name. Equal values are kept once."""
    # Reading it back first makes 10 and 10.0 alike, or one value would have two names.
    text = msgspec.json.encode(msgspec.json.decode(msgspec.json.encode(value), type=type(value)))
    name = hashlib.sha256(text).hexdigest()[:24]
    query = "SELECT 1 FROM blobs WHERE name = ? AND scenario = ?"
    if db.execute(query, (name, scenario)).fetchone():
        return name
    pieces = text.decode().split(",")
    query = (
        "SELECT id, depth + 1, name FROM blobs WHERE scenario = ? AND series = ? ORDER BY id DESC"
    )
    base, depth, base_name = db.execute(query, (scenario, series)).fetchone() or (None, 0, "")
    last_name, last = _LAST.get(series, ("", []))
    _LAST[series] = name, pieces
    if base and depth < LONGEST_CHAIN:
        body = encode(delta(last if last_name == base_name else _pieces(db, base), pieces))
    else:
        base, depth, body = None, 0, encode(pieces)
    values = scenario, series, name, base, depth, body
    db.execute("INSERT INTO blobs VALUES (NULL, ?, ?, ?, ?, ?, ?)", values)
    return name


def read(db: sqlite3.Connection, name: str, kind: type[T]) -> T:
    row = db.execute("SELECT id FROM blobs WHERE name = ?", (name,)).fetchone()
    if row is None:
        raise changed_elsewhere("scenario")
    return msgspec.json.decode(",".join(_pieces(db, row[0])), type=kind)


def delta(base: list[str], pieces: list[str]) -> Delta:
    """Both are read in step. A piece that the base has only once, such as an id, restores that."""
    first, last = (dict(zip(base[::by], range(len(base))[::by], strict=True)) for by in (-1, 1))
    steps: Delta = []
    start = place = index = 0
    while index < len(pieces):
        for length in _STRIDES:  # slices are compared far faster than their pieces one by one
            while (run := pieces[index : index + length]) and run == base[place : place + length]:
                index, place = index + len(run), place + len(run)
        if index < len(pieces):
            piece, index = pieces[index], index + 1
            steps += [(start, place)] * (start < place)
            if piece in first and first[piece] == last[piece]:
                start, place = first[piece], first[piece] + 1
            else:
                steps.append(piece)
                start = place = place + 1
    return [*steps, (start, place)]


def patched(base: list[str], steps: Delta) -> list[str]:
    pieces: list[str] = []
    for step in steps:
        pieces += [step] if isinstance(step, str) else base[step[0] : step[1]]
    return pieces


def _pieces(db: sqlite3.Connection, id: int) -> list[str]:
    return reduce(patched, (decode(body, Delta) for (body,) in db.execute(_CHAIN, (id,))), [])
