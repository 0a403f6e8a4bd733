"""What an aircraft type implies: wingspan, code letter, seats, and whether a bridge fits."""

import csv
import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path

from gateplan.model.scenario import Turn

# ICAO Annex 14: each code letter is for wingspans below this many metres.
SPAN_LIMITS = {"A": 15, "B": 24, "C": 36, "D": 52, "E": 65, "F": 80}

_MAKERS = re.compile(
    r"AIRBUS(INDUSTRIE)?|BOEING|BOMBARDIER|CANADAIR|MITSUBISHI|MHI|DEHAVILLAND(CANADA)?|AVIONSDETRANSPORTREGIONAL"
)
_LONGEST_NAME = 40  # letters that are compared with the catalogue


def code_letter(wingspan: float) -> str:
    return next((letter for letter, limit in SPAN_LIMITS.items() if wingspan < limit), "F")


@dataclass(frozen=True)
class Aircraft:
    name: str
    wingspan: float
    seats: int
    bridge: bool

    @property
    def size(self) -> str:
        return code_letter(self.wingspan)


@cache
def _catalogue() -> tuple[dict[str, Aircraft], dict[str, Aircraft]]:
    """Types by code, and by the start of their written-out name."""
    by_code: dict[str, Aircraft] = {}
    by_name: dict[str, Aircraft] = {}
    with Path(__file__).with_name("aircraft.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            aircraft = Aircraft(
                row["name"], float(row["wingspan"]), int(row["seats"]), row["bridge"] == "yes"
            )
            by_code |= dict.fromkeys(row["codes"].split(), aircraft)
            by_name |= dict.fromkeys(row["spellings"].split(), aircraft)
    return by_code, by_name


@lru_cache(maxsize=4096)
def find_aircraft(text: str) -> Aircraft | None:
    """The type for an IATA or ICAO code or a name: `73H`, `B738 (OO-JAX)`, `Boeing 737-800`."""
    by_code, by_name = _catalogue()
    words = re.findall(r"[A-Z0-9]+", text.partition("(")[0].upper())
    bare = _MAKERS.sub("", "".join(words)).replace("EMBRAER", "E")
    bare = re.sub(r"^B(?=7\d7)", "", re.sub(r"^E?(ERJ|EMB)|^EE", "E", bare))
    if aircraft := by_code.get("".join(words)):
        return aircraft
    starts = (bare[:length] for length in range(min(len(bare), _LONGEST_NAME), 2, -1))
    named = next((by_name[start] for start in starts if start in by_name), None)
    if named or not words:
        return named
    # A code may have its maker's letter in front (A32A), a suffix (B744F) or company (H/B77W).
    first = words[0]
    codes = [first, re.sub(r"^(A(?=[23]\w\w$)|B(?=7\w\w$))", "", first), bare]
    codes += [first[:4]] if re.fullmatch(r"[AB]\d{3}[A-Z]+", first) else []
    codes += [
        word for word in words[1:] if len(word) > 3 and not word.isalpha() and not word.isdigit()
    ]
    return next((by_code[code] for code in codes if code in by_code), by_name.get(words[-1]))


def with_dimensions(turn: Turn) -> Turn:
    """Fill what the turn leaves blank from its type. A stated value wins."""
    aircraft = find_aircraft(turn.aircraft)
    if aircraft is None:
        return turn
    wingspan = turn.wingspan
    if wingspan is None and turn.size in ("", aircraft.size):
        wingspan = aircraft.wingspan
    return replace(
        turn,
        wingspan=wingspan,
        size=turn.size or code_letter(wingspan or aircraft.wingspan),
        bridge=False if turn.bridge is None and not aircraft.bridge else turn.bridge,
    )
