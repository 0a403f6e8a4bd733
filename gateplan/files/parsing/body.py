"""Telling the records under a header from the units, headings, totals and notes among them."""

import re
from collections import Counter
from functools import cached_property

from gateplan.files.cells import dates, values
from gateplan.files.columns import ValueKind
from gateplan.files.formats.sheet import cell_at
from gateplan.files.headers.contents import Test, could_be_time, is_flight
from gateplan.files.headers.flights import header_score
from gateplan.files.ledger import Reason
from gateplan.files.parsing.frame import Frame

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
_COUNT = re.compile(r"(0|[1-9][\d.,]*)( \D+)?")
_NAMED_BY = {"stands": "stand", "counters": "counter"}
_FITS: dict[ValueKind, Test] = {
    "time": could_be_time,
    "flag": values.is_flag,
    "size": values.is_size,
    "amount": values.has_digit,
    "signed": values.has_digit,
    "whole": values.has_digit,
}


class Body:
    """The rows under a header."""

    def __init__(self, frame: Frame) -> None:
        self._frame, self._ours = frame, frame.is_ours
        place, rows = frame.layout.header, frame.sheet.rows
        self._header, self._rows = rows[place] if 0 <= place < len(rows) else [], rows[place + 1 :]
        self._times = [frame.columns[n] for n, own in frame.mapped.items() if own.kind == "time"]
        self._key = frame.columns.get(_NAMED_BY.get(frame.layout.table, ""))

    def aside(self, cells: list[str], first: bool) -> Reason | None:
        """What a row is if it is no record. `first` says that no record has come yet."""
        times = [cell_at(cells, place) for place in self._times]
        if any(":" in time and time[:1].isdigit() for time in times):
            return None
        if cells == self._header:
            return Reason.HEADER
        filled = [cell for cell in cells if cell]
        reason = self._by_its_words(cells, filled, times, first)
        if not reason:
            is_beside = not any(cell_at(cells, place) for place in self._frame.columns.values())
            return Reason.NOTE if is_beside and not self._frame.sheet.separator else None
        if self._is_known(filled[0]) or (reason is not Reason.UNITS and self._is_whole(cells)):
            return None
        return reason

    def doubt(self, cells: list[str]) -> tuple[str, str] | None:
        """The column and the remedy, for a row that may or may not be a record."""
        if self._frame.sheet.separator and any(cells[len(self._frame.headers) :]):
            return "", "It has more cells than the header. Quote any that holds the separator."
        if self._key is None or self._ours or len(filled := set(cells) - {""}) > 1:
            return None
        text = filled.pop()
        if re.fullmatch(r"\D{4,}|T\d", text) and self._shapes[1] and not self._is_usual_name(text):
            remedy = "Is this a heading? Delete the row, or fill in another of its cells."
            return _NAMED_BY[self._frame.layout.table], remedy
        return None

    def lacks_cells(self, last: list[str]) -> bool:
        """It is shorter than every record above it."""
        widths = [len(cells) for cells in self._rows[:-1] if sum(map(bool, cells)) > 1]
        return bool(widths) and len(last) < min(widths)

    def stops_in_a_cell(self, last: list[str]) -> bool:
        """Its last cell is the start of a time such as all those above it have."""
        place = len(last) - 1
        above = {_digits_alike(cell_at(cells, place)) for cells in self._rows[:-1]} - {""}
        own = _digits_alike(last[place])
        is_a_start = bool(own and above) and all(s != own and s.startswith(own) for s in above)
        is_padded = not any(shape.isdigit() or "+" in shape[-3:] for shape in above)
        return place in self._times and is_a_start and is_padded

    def _by_its_words(
        self, cells: list[str], filled: list[str], times: list[str], first: bool
    ) -> Reason | None:
        if not any(letter.isalnum() for letter in "".join(filled)):
            return Reason.NOTE  # a ruled line
        if _TOTAL.match(filled[0]):
            return Reason.TOTAL
        if any(values.has_digit(time) and time != filled[0] for time in times):
            return None
        if first and self._is_units(cells, filled):
            return Reason.UNITS
        if _NOTE.match(filled[0]) and (len(filled) == 1 or len(filled[0].split()) > 1):
            return Reason.NOTE if self._key is None or not self._is_usual_name(filled[0]) else None
        if self._key is not None:
            return self._among_names(filled[0]) if len(set(filled)) == 1 else None
        return self._among_times(filled) if self._times else None

    def _is_known(self, text: str) -> bool:
        """It names a flight or a place that is known from elsewhere."""
        frame = self._frame
        if frame.layout.table == "distances":
            return text in frame.headers[1:]
        return any(frame.reader.known(kind, text) for kind in frame.reader.names)

    def _is_whole(self, cells: list[str]) -> bool:
        """It has all that a record needs, and every cell suits its column, so it is data."""
        frame, filled = self._frame, [cell for cell in cells if cell]
        own = {column: cell_at(cells, frame.columns[name]) for name, column in frame.mapped.items()}
        times = [text for column, text in own.items() if column.kind == "time" and text]
        if frame.layout.table == "flights":
            needed = ["".join(times)]
            name = filled[0]
        else:
            needed = [text for column, text in own.items() if column.required]
            name = needed[0] if needed else filled[0]
        fits = (_FITS.get(column.kind, bool)(text) for column, text in own.items() if text)
        if len(set(filled)) < 2 or not all(needed) or not all(fits):
            return False
        # Where one cell makes a record, a footnote or a bare total has that cell too.
        is_total = _TOTAL.match(name) and all(map(_COUNT.fullmatch, times or filled[1:]))
        is_text = (is_total and not is_flight(name.upper())) or (_is_prose(name) and not times)
        return len(needed) > 1 or not is_text

    def _is_units(self, cells: list[str], filled: list[str]) -> bool:
        name = cells[self._key] if self._key is not None and self._key < len(cells) else ""
        if any(map(values.has_digit, filled)) or (len(name) == 1 and name.isalpha()):
            return False
        if self._times and len(filled) > 1 and 2 * header_score(filled) > len(filled):
            return True  # the header again, in another language
        units = [cell for cell in filled if _UNIT.fullmatch(cell) or cell in values.NOTHING]
        return 2 * len(units) >= len(filled) and (not name or name in units or name.islower())

    def _among_times(self, filled: list[str]) -> Reason | None:
        """A line of text. A flight that lacks its time is a record, and will be asked about."""
        text = filled[0]
        if any(map(is_flight, filled)) or (len(set(filled)) > 1 and not _is_phrase(text)):
            return None
        is_word = len(text) > _LONGEST_CODE and not values.has_digit(text)
        if " " not in text and not is_word and not dates.is_date(text):
            return None
        return Reason.NOTE if _is_prose(text) and not dates.holds_date(text) else Reason.HEADING

    def _among_names(self, text: str) -> Reason | None:
        """A name alone may be a stand with no limits, so it takes more to set it aside."""
        if self._is_usual_name(text):
            return None
        is_sentence = len(text.split()) >= _SENTENCE or (" " in text and dates.holds_date(text))
        if is_sentence and (self._shapes[1] or not self._ours):
            return Reason.NOTE
        # Our own tables may hold a stand called Apron, or Apron 2.
        could_be_ours = self._ours and re.fullmatch(
            r"(?!terminal|pier|concourse)\S+( \d\S*)?", text.casefold()
        )
        return Reason.HEADING if _HEADING.fullmatch(text) and not could_be_ours else None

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


def _digits_alike(text: str) -> str:
    return re.sub(r"\d", "9", text)
