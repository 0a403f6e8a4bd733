"""Telling the records under a header from the units, headings, totals and notes among them."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import Literal

from gateplan.files.cells import dates, values
from gateplan.files.headers.contents import is_flight
from gateplan.files.headers.flights import header_score

Aside = Literal["", "units", "total", "heading", "note", "doubtful"]

_TOTAL = re.compile(
    r"(grand |sub ?)?(totals?|sum|summe|toplam|gesamt|count|records)\b", re.IGNORECASE
)
# How a footnote starts: with a mark, a number in brackets or one of these words.
_NOTE = re.compile(
    r"[*†#]+ ?\w|\(?\d\) "
    r"|(notes?|source|remarks?|legend|key|printed|updated|issued|generated|page|n\.?b\.?)[: ]",
    re.IGNORECASE,
)
# A unit or a format, such as `hh:mm`, `(m)` or `yes/no`.
_UNIT = re.compile(
    r"[(\[]?(in )?([dmyhtj]{1,4}([-/.: ]+[dmyhstj]{1,4})+|hhmm"
    r"|h|m|ft|min(ute)?s?|met(re|er)s|feet|t|kg"
    r"|persons?|people|pax|number|no\.|count|#|%|text|code|letter|utc|gmt|z|lt|local( time)?"
    r"|iata|icao|y/n|yes/no|a-f)([ ,(]+(utc|lt|local)\)?)?[)\]]?",
    re.IGNORECASE,
)
_AREA = r"pier|terminal|concourse|apron|satellite|hall|zone|area|island|vorfeld"
_HEADING = re.compile(
    rf"({_AREA})\b.*|.*\b({_AREA}|stands|gates|bays|positions|counters|desks)|.*:|[-=]{{2,}}.*"
    r"|remote|contact",
    re.IGNORECASE,
)
_SENTENCE = 4  # words; no stand or flight has so long a name
_LONGEST_CODE = 4  # letters; a lone cell of no more may be an id or an airport


class Body:
    """The rows under a header, of which `key` is the column that names each record, if any."""

    def __init__(
        self, rows: Sequence[list[str]], times: Sequence[int], key: int | None, ours: bool
    ) -> None:
        """`times` are the columns of times. `ours` says that the header is as we write it."""
        self._rows, self._times, self._key, self._ours = rows, times, key, ours

    def aside(self, cells: list[str], first: bool) -> Aside:
        """What a row is if it is no record. `first` says that no record has come yet."""
        times = [cells[place] for place in self._times if place < len(cells)]
        if any(":" in time and time[:1].isdigit() for time in times):
            return ""
        filled = [cell for cell in cells if cell]
        if not any(letter.isalnum() for letter in "".join(filled)):
            return "note"  # a ruled line
        timed = any(values.has_digit(time) and time != filled[0] for time in times)
        if _TOTAL.match(filled[0]) and not any(re.search(r"\d:\d", c) for c in times or cells):
            return "total"
        if timed:
            return ""
        if first and self._is_units(cells, filled):
            return "units"
        if _NOTE.match(filled[0]) and (len(filled) == 1 or len(filled[0].split()) > 1):
            return "note" if self._key is None or not self._is_usual_name(filled[0]) else ""
        if self._key is not None:
            return self._among_names(filled[0]) if len(set(filled)) == 1 else ""
        return self._among_times(filled) if self._times else ""

    def _is_units(self, cells: list[str], filled: list[str]) -> bool:
        name = cells[self._key] if self._key is not None and self._key < len(cells) else ""
        if any(map(values.has_digit, filled)) or (len(name) == 1 and name.isalpha()):
            return False
        if self._times and len(filled) > 1 and 2 * header_score(filled) > len(filled):
            return True  # the header again, in another language
        units = [cell for cell in filled if _UNIT.fullmatch(cell) or cell in values.NOTHING]
        return 2 * len(units) >= len(filled) and (not name or name in units or name.islower())

    def _among_times(self, filled: list[str]) -> Aside:
        """A line of text. A flight that lacks its time is a record, and will be asked about."""
        text = filled[0]
        if any(map(is_flight, filled)) or (len(set(filled)) > 1 and not _is_phrase(text)):
            return ""
        is_word = len(text) > _LONGEST_CODE and not values.has_digit(text)
        if " " not in text and not is_word and not dates.is_date(text):
            return ""
        return "note" if _is_prose(text) and not dates.holds_date(text) else "heading"

    def _among_names(self, text: str) -> Aside:
        """A name alone may be a stand with no limits, so it takes more to set it aside."""
        if self._is_usual_name(text):
            return ""
        is_sentence = len(text.split()) >= _SENTENCE or (" " in text and dates.holds_date(text))
        if is_sentence and (self._shapes[1] or not self._ours):
            return "note"
        # Our own tables may hold a stand called Apron, or Apron 2.
        could_be_ours = self._ours and re.fullmatch(
            r"(?!terminal|pier|concourse)\S+( \d\S*)?", text.casefold()
        )
        if _HEADING.fullmatch(text) and not could_be_ours:
            return "heading"
        is_word = re.fullmatch(r"\D{4,}|T\d", text)
        return "doubtful" if is_word and not self._ours and self._shapes[1] else ""

    def _is_usual_name(self, text: str) -> bool:
        commonest, described = self._shapes
        return _shape(text) in described or (not described and _shape(text) == commonest)

    @cached_property
    def _shapes(self) -> tuple[str, set[str]]:
        """The commonest shape of a name, and the shapes of those that have more cells filled."""
        assert self._key is not None
        named = [row for row in self._rows if self._key < len(row) and row[self._key]]
        shapes = Counter(_shape(row[self._key]) for row in named)
        described = {
            _shape(row[self._key])
            for row in named
            if len(set(filter(None, row))) > 1 and not _is_footnote(row[self._key])
        }
        return max(shapes, key=shapes.__getitem__, default=""), described


def _is_footnote(text: str) -> bool:
    return bool(_NOTE.match(text)) and len(text.split()) > 2


def _is_phrase(text: str) -> bool:
    return _is_prose(text) or (len(text.split()) > 1 and not values.has_digit(text))


def _is_prose(text: str) -> bool:
    return len(text.split()) >= _SENTENCE or text.endswith(":")


def _shape(name: str) -> str:
    """The same for `Cargo 1` and `Cargo 12`, and for `A1` and `B14`."""
    return re.sub(r"\d+", "9", re.sub(r"(?<![a-z])[a-z]{1,2}(?![a-z])", "a", name.casefold()))
