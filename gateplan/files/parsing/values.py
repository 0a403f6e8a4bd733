"""Numbers, flags, sizes and lists as people write them. A ValueError carries the remedy."""

import re
from collections.abc import Container

from gateplan.files import limits
from gateplan.model.scenario import SIZES

NOTHING = {"", "-", "--", "–", "—", "n/a", "#n/a", "na", "null", "none", "nan", "tbd", "tba"}
_YES = {"yes", "y", "true", "t", "1", "1.0", "x", "✓", "ja", "oui", "si", "sí", "evet", "wahr"}
_NO = {"no", "n", "false", "f", "0", "0.0", "nein", "nee", "non", "hayır", "hayir", "falsch"}
_STAND_KINDS = {"contact": True, "bridge": True, "aerobridge": True, "remote": False, "bus": False}
_FLIGHT_TYPES = dict.fromkeys(("d", "dom", "domestic"), "D") | dict.fromkeys(
    ("i", "int", "intl", "international"), "I"
)
_DIRECTIONS = dict.fromkeys(
    ("a", "arr", "arrival", "arrivals", "arrive", "in", "inbound", "landing"), "arrival"
) | dict.fromkeys(
    ("d", "dep", "departure", "departures", "depart", "out", "outbound", "takeoff"), "departure"
)


def flag(text: str) -> bool:
    word = text.casefold()
    if word not in _YES | _NO | _STAND_KINDS.keys():
        raise ValueError("Write yes or no.")
    return _STAND_KINDS.get(word, word in _YES)


def size(text: str) -> str:
    letter = text.upper().removeprefix("CODE").strip()
    if letter not in SIZES:
        raise ValueError("Write an ICAO code letter from A to F.")
    return letter


def direction(text: str) -> str:
    if text.casefold() not in _DIRECTIONS:
        raise ValueError("Write ARR for an arrival or DEP for a departure.")
    return _DIRECTIONS[text.casefold()]


def is_direction(text: str) -> bool:
    return text.casefold() in _DIRECTIONS


def flight_type(text: str) -> str:
    return _FLIGHT_TYPES.get(text.casefold(), text)


def signed(text: str, decimal_commas: bool = False) -> float:
    digits = re.sub(r"(?<=\d)[\s'’](?=\d{3})|\s?(m|min)$", "", text.lower().replace("−", "-"))
    if re.fullmatch(rf"-?[1-9]\d{{0,2}}{'[.,]' if decimal_commas else ','}\d{{3}}", digits):
        raise ValueError("This could be thousands or decimals. Write it as 1234 or 1.2340.")
    if re.fullmatch(r"-?\d{1,3}(,\d{3})+\.\d+", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"-?\d{1,3}(\.\d{3})+,\d+", digits):
        digits = digits.replace(".", "")
    if not re.fullmatch(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?", digits, re.ASCII):
        raise ValueError("Write a number, such as 35.8.")
    value = float(digits.replace(",", "."))
    if abs(value) > limits.NUMBER:
        raise ValueError(f"Write a number up to {limits.NUMBER:,}.")
    return value


def amount(text: str, decimal_commas: bool = False) -> float:
    if (value := signed(text, decimal_commas)) < 0:
        raise ValueError("Write a number that is not negative.")
    return value


def whole(text: str) -> int:
    if re.fullmatch(r"[1-9]\d{0,2}[.,](?!000)\d{3}", text):  # whole only if these are thousands
        text = re.sub("[.,]", "", text)
    if not (value := amount(text, decimal_commas=True)).is_integer():
        raise ValueError("Write a whole number.")
    return int(value)


def items(text: str, known: Container[str] = ()) -> list[str]:
    """A list separated by spaces, or by punctuation where names hold spaces."""
    if text.casefold() in known:
        return [text]
    separator = r"[,;|\n]" if re.search(r"[,;|\n]", text) else r"[\s/]"
    return [item.strip() for item in re.split(separator, text) if item.strip()]
