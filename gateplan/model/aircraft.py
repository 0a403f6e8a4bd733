"""What an aircraft type implies: wingspan, length, code letter, seats, and whether a bridge fits.

A family has the measurements of its largest member, and a helicopter's span is its rotor's.
"""

import csv
import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path

from gateplan.model.scenario import Turn

# ICAO Annex 14: each code letter is for wingspans below this many metres.
SPAN_LIMITS = {"A": 15, "B": 24, "C": 36, "D": 52, "E": 65, "F": 80}

_MAKERS = re.compile(
    r"AIRBUS(INDUSTRIE|HELICOPTERS)?|BOEING|BOMBARDIER|CANADAIR|MITSUBISHI|MHI|DEHAVILLAND(CANADA)?|AVIONSDETRANSPORTREGIONAL"
)
FROM_THE_TYPE = ("size", "wingspan", "length", "bridge")  # what `with_dimensions` fills
_FREIGHTERS = (
    "14F", "14X", "14Y", "14Z", "31F", "31X", "31Y", "32F", "32X", "33F", "33X", "33Y", "38F",
    "72F", "73F", "73K", "73P", "73S", "73T", "73U", "73X", "73Y", "74F", "74N", "74T", "74U",
    "74V", "74X", "74Y", "75F", "75V", "76F", "76V", "76X", "76Y", "77F", "77X", "ABF", "ABX",
    "ABY", "ANF", "APF", "ATF", "ATZ", "CRF", "D1F", "D4X", "D9F", "I9F", "M1F", "SFF",
)  # fmt: skip
_FREIGHTER = re.compile(r"\d[ -]?\(?(ER|LR|P2|BC|BDS|S)?F\b|freighter|cargo", re.IGNORECASE)
_LONGEST_NAME = 40  # letters that are compared with the catalogue


def code_letter(wingspan: float) -> str:
    return next((letter for letter, limit in SPAN_LIMITS.items() if wingspan < limit), "F")


@dataclass(frozen=True)
class Aircraft:
    name: str
    wingspan: float
    length: float
    seats: int | None  # None where they vary too much to say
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
            metres = float(row["wingspan"]), float(row["length"])
            seats = int(row["seats"]) if row["seats"] else None
            aircraft = Aircraft(row["name"], *metres, seats, row["bridge"] == "yes")
            by_code |= dict.fromkeys(row["codes"].split(), aircraft)
            by_name |= dict.fromkeys(row["spellings"].split(), aircraft)
    return by_code, by_name


@lru_cache(maxsize=4096)
def find_aircraft(text: str) -> Aircraft | None:
    """The type for an IATA or ICAO code or a name: `73H`, `B738 (OO-JAX)`, `Boeing 737-800`."""
    by_code, by_name = _catalogue()
    text = re.sub(r"\((WINGLETS?|WL?)\)|WITH WINGLETS", "W", text.upper())
    words = re.findall(r"[A-Z0-9]+", text.partition("(")[0])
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


@lru_cache(maxsize=4096)
def is_freighter(text: str) -> bool:
    """By IATA's code for the variant, or by a name such as `B777F` or `767-300 Freighter`."""
    return text.upper() in _FREIGHTERS or bool(_FREIGHTER.search(text))


def with_dimensions(turn: Turn) -> Turn:
    """Fill what the turn leaves blank from its type. A stated value wins."""
    aircraft = find_aircraft(turn.aircraft)
    if aircraft is None:
        return turn
    wingspan, length = turn.wingspan, turn.length
    # A turn with measurements of its own may be another variant, so it gains none.
    if wingspan is None and turn.size in ("", aircraft.size):
        wingspan, length = aircraft.wingspan, length or aircraft.length
    return replace(
        turn,
        wingspan=wingspan,
        length=length,
        size=turn.size or code_letter(wingspan or aircraft.wingspan),
        bridge=False if turn.bridge is None and not aircraft.bridge else turn.bridge,
    )
