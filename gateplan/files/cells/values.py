"""Numbers, flags, sizes and lists as people write them. A ValueError carries the remedy."""

import re
import unicodedata
from collections.abc import Container
from functools import lru_cache

from gateplan.files import limits
from gateplan.files.formats.sheet import Number
from gateplan.model.aircraft import find_aircraft
from gateplan.model.scenario import SIZES

NOTHING = {"", "-", "--", "–", "—", "n/a", "na", "null", "none", "nan", "nat", "tbd", "tba", "tbc"}
FOOT = 0.3048  # metres


def _meaning(**words: str) -> dict[str, str]:
    return {word: sense for sense, listed in words.items() for word in listed.split()}


_FLAGS = _meaning(
    yes="yes y true t 1 1.0 x ✓ ✔ ja j oui si sim evet wahr vrai 是",
    no="no n false f 0 0.0 nein nee non nao hayir falsch faux 否",
)
_STAND_KINDS = _meaning(
    yes="""contact bridge aerobridge airbridge jetbridge jetway pbb pier pierserved finger
        近机位 廊桥""",
    no="""remote bus bussed coach walk walkin walkout walkinwalkout wiwo hardstand apron noncontact
        远机位""",
)
_FLIGHT_TYPES = _meaning(D="d dom domestic 国内", I="i int intl international 国际")
_DIRECTIONS = _meaning(
    arrival="""a arr arrival arrivals arrive arriving in inbound landing an ankunft arrivee llegada
        arrivo aankomst chegada gelis 到达 进港 到港""",
    departure="""d dep departure departures depart departing out outbound takeoff ab abflug salida
        partenza vertrek partida gidis 出发 出港 离港""",
)
# Only under a header that says so, as I is also international.
_INITIALS = _meaning(arrival="i l", departure="o s t")
_PARTS = _DIRECTIONS | _meaning(parking="p park parking parked layover")
# The smallest and the largest code letter that each word may mean. I to VI are the FAA's groups.
_SIZE_WORDS = _meaning(
    AA="i", BB="ii", CC="iii narrow narrowbody n nb singleaisle", DD="iv",
    EE="v wide widebody w wb twinaisle",
    FF="vi super any all nolimit", AB="light", BC="small s regional",
    CD="medium m", DE="large l heavy h", EF="jumbo",
)  # fmt: skip
_ERROR = re.compile(r"#(N/A|NV|[A-ZÄÖÜ/0_]{3,12}[!?])|Err:\d+|#{3,}", re.IGNORECASE)
_DESIGNATOR = re.compile(
    r"([A-Z]{3})[ -]?\d[A-Z\d]{0,3}[A-Z]?|([A-Z][A-Z\d]|\d[A-Z])[ -]?\d{1,4}[A-Z]?"
)
_DAY_NAMES = ("mo", "tu di", "we mi", "th do", "fr", "sa", "su so")
_DAY_NUMBERS = {name: n for n, names in enumerate(_DAY_NAMES, 1) for name in names.split()}


def folded(text: str) -> str:
    """Without case or accents."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ı", "i"))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return unicodedata.normalize("NFC", bare)


@lru_cache(maxsize=4096)
def _word(text: str) -> str:
    return re.sub(r"[\s/_*-]", "", folded(text))


def has_digit(text: str) -> bool:
    return bool(re.search(r"\d", text))


def is_number(text: str) -> bool:
    return bool(re.fullmatch(r"\d+([.,]\d+)?", text))


def is_error(text: str) -> bool:
    """What a spreadsheet shows for a formula that failed."""
    return bool(_ERROR.fullmatch(text))


def flag(text: str) -> bool:
    answer = (_FLAGS | _STAND_KINDS).get(_word(text))
    if answer is None and re.fullmatch(r"[2-4](\.0)?", text):  # a count of bridges
        return True
    if answer is None:
        raise ValueError("Write yes or no.")
    return answer == "yes"


def is_yes(text: str) -> bool:
    return _FLAGS.get(_word(text)) == "yes" or text == "1.00"


def is_no(text: str) -> bool:
    return _FLAGS.get(_word(text)) == "no" and text not in ("F", "f")  # which may mark a Friday


def is_flag(text: str) -> bool:
    return _word(text) in _FLAGS or is_stand_kind(text)


def is_stand_kind(text: str) -> bool:
    return _word(text) in _STAND_KINDS


@lru_cache(maxsize=1024)
def sizes(text: str) -> tuple[str, str]:
    """The smallest and largest code letter that a word may mean. A list means its largest."""
    bare = re.sub(r"\b(code|cat|category|class|icao|adg|group|up to|max)\b\.?", "", text.casefold())
    items = [item.strip() for item in re.split(r"[,;/+&]| or | and ", bare)]
    letters = re.sub(r"^\s*[1-4](?=[a-f]\b)|[\s,;/+&–*-]|\(.*\)", "", bare).upper()  # 4E is E
    if letters and set(letters) <= set(SIZES) and list(letters) == sorted(set(letters)):
        return letters[-1], letters[-1]
    if all(_word(item) in _SIZE_WORDS for item in items):
        span = max(_SIZE_WORDS[_word(item)] for item in items)
        return span[0], span[1]
    types = [find_aircraft(item) for item in items if not re.fullmatch(r"\d\d?", item)]
    if types and all(types):
        largest = max(aircraft.size for aircraft in types if aircraft)
        return largest, largest
    raise ValueError("Write an ICAO code letter from A to F.")


def is_size(text: str) -> bool:
    try:
        return bool(sizes(text))
    except ValueError:
        return False


def direction(text: str) -> str:
    if not could_be_direction(text):
        raise ValueError("Write ARR for an arrival or DEP for a departure.")
    return (_DIRECTIONS | _INITIALS)[_word(text).rstrip(".")]


def could_be_direction(text: str) -> bool:
    return is_direction(text) or _word(text) in _INITIALS


def is_direction(text: str) -> bool:
    return _word(text).rstrip(".") in _DIRECTIONS


def part(text: str) -> str:
    """Which part of a towed turn a row is, or "" for a whole turn."""
    return _PARTS.get(_word(text), "")


def flight_type(text: str) -> str:
    return _FLIGHT_TYPES.get(text.casefold(), text)


def airline_of(flight: str) -> str:
    """The airline in a flight number or a callsign, or "" if it is neither."""
    match = _DESIGNATOR.fullmatch(flight)
    return match[1] or match[2] if match else ""


@lru_cache(maxsize=1024)
def weekdays(text: str) -> frozenset[int]:
    """From Monday as 1: `1.3.5..`, `Mon-Fri`, `Daily`, `X67` for all but those, or `YNYNYNN`."""
    spelt = folded(text).removesuffix(".0")
    week = frozenset(range(1, 8))
    if spelt in ("daily", "dly", "d", "all", "every day", "taglich", "quotidien", "diario"):
        return week
    if re.fullmatch(r"[yn]{7}|[01]{7}|[m._-][t._-][w._-][t._-][f._-][s._-]{2}|[x._-]{7}", spelt):
        return frozenset(day for day, mark in enumerate(spelt, 1) if mark not in "n0._-")
    if but := re.fullmatch(r"(?:daily )?(?:x|ex|exc|except)\.? ?([1-7].*|[a-z]{2}.*)", spelt):
        return week - weekdays(but[1])
    names = r"\b(mo|tu|we|th|fr|sa|su|di|mi|do|so)(?:n|es?|d|u|urs?|i|t|dnes|tur)?(?:days?)?\b"
    digits = re.sub(names, lambda name: str(_DAY_NUMBERS[name[1]]), spelt)
    # Seven places mark the days off with dashes; otherwise a dash makes a range.
    if len(spelt) != 7 or digits != spelt:
        digits = re.sub(r"(?<![\d-])([1-7]) ?[-–] ?([1-7])(?![\d-])", _day_range, digits)
    listed = re.findall("[1-7]", digits)
    if not re.fullmatch(r"[0-7 .,;/_·-]+", digits) or not 0 < len(listed) == len(set(listed)):
        raise ValueError("Write the days of the week as 1.3.5.., with Monday as 1.")
    return frozenset(map(int, listed))


def _day_range(ends: re.Match[str]) -> str:
    first, last = int(ends[1]), int(ends[2])
    return "".join(str((first + n - 1) % 7 + 1) for n in range((last - first) % 7 + 1))


def is_weekdays(text: str) -> bool:
    try:
        return bool(weekdays(text))
    except ValueError:
        return False


def is_aircraft_length(text: str) -> bool:
    """Metres that an aircraft could measure, and not the length of a stay or of a flight."""
    number = re.fullmatch(r"(\d+(?:[.,]\d+)?) ?m?", text)
    return number is not None and 5 <= float(number[1].replace(",", ".")) <= 90


def signed(text: str, decimal_commas: bool = False) -> float:
    digits = re.sub(r"(?<=\d)[\s'’](?=\d{3})|\s?(m|min)$", "", folded(text).replace("−", "-"))
    marks = "[.,]" if decimal_commas and not isinstance(text, Number) else ","
    if re.fullmatch(rf"-?[1-9]\d{{0,2}}{marks}\d{{3}}", digits):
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


def metres(text: str, decimal_commas: bool = False, in_feet: bool = False) -> float:
    bare = re.sub(r"^(<=?|≤|max\.?|up to) ?", "", text.casefold())
    number = re.sub(r" ?(ft|feet|')$", "", bare)
    value = amount(text if number == text else number, decimal_commas)
    return round(value * FOOT, 2) if in_feet or number != bare else value


def people(text: str) -> int:
    """A forecast may be a fraction. No aircraft holds 155,925, but a count may be 1,050."""
    if not isinstance(text, Number) and re.fullmatch(r"[1-9][.,](?!000)\d{3}", text):
        return whole(text)
    return round(amount(re.sub(r"^(\d+),(\d+)$", r"\1.\2", text)))


def duration(text: str) -> int:
    """Minutes, from `45`, `45 min` or `1:30`."""
    if clock := re.fullmatch(r"(\d\d?)[:h]([0-5]\d)(:00)?(?:\+(\d))?", text):
        return (int(clock[4] or 0) * 24 + int(clock[1])) * 60 + int(clock[2])
    return whole(text)


def whole(text: str) -> int:
    # With three decimals it is whole only if these are thousands.
    if not isinstance(text, Number) and re.fullmatch(r"[1-9]\d{0,2}[.,](?!000)\d{3}", text):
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
