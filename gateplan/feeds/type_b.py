"""Reading IATA's Type B messages: MVT, MVA, DIV, LDM and ASM, with or without an envelope.

A text may hold several. Their times are in UTC and name at most a day of the month, so each is
taken as the nearest such time to when the message was sent, or else to now.
"""

import re
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from msgspec import structs

from gateplan.feeds.batch import MOST_ITEMS, TAXI_IN, TAXI_OUT, Station, check_limit, in_utc
from gateplan.feeds.schedule_changes import read_asm
from gateplan.model.news import Item

_KIND = re.compile(r"(?:COR +)?(MVT|MVA|DIV|LDM|ASM)")
_ORIGIN = re.compile(r"\.[A-Z0-9]{7}\b.*?\b(\d{6})\b.*")
_FLIGHT = re.compile(r"([A-Z0-9]{2,3}? ?\d{1,5}[A-Z]?)/(\d\d)\w*\.([A-Z0-9-]*)\.?([A-Z]{3}\b)?.*")
_TIME = r"(\d{6}|\d{4})"
_MOST_LINES = 1000  # in one message, where the standard allows 60
_NOON, _FLYING = timedelta(hours=12), timedelta(hours=3)


class _Message(NamedTuple):
    kind: str
    sent: str  # as ddhhmm, if the envelope says
    where: str
    lines: list[str]


def is_type_b(text: str) -> bool:
    return any(_KIND.fullmatch(line) for line in _lines(text[:20_000]))


def read_type_b(text: str, station: Station) -> list[Item]:
    items = []
    for message in _messages(text):
        try:
            told = _read(message, station)
        except (ValueError, OverflowError) as error:
            told = [Item(fault=f"It cannot be read: {error}.")]
        items += [structs.replace(item, where=message.where) for item in told]
        check_limit("The text", len(items), MOST_ITEMS, "items")
    return items


def _lines(text: str) -> list[str]:
    return [
        line.strip("\0\1\2\3 \t\xef\xbb\xbf").upper()[:200]
        for line in re.split(r"\r{0,2}\n|\r", text)
    ]


def _messages(text: str) -> Iterator[_Message]:
    message, sent, before = None, "", ""
    for number, line in enumerate(_lines(text), start=1):
        origin, kind = _ORIGIN.fullmatch(line), _KIND.fullmatch(line)
        if origin or (before == "=MSGID" and re.match(r"\d{6}", line)):
            sent = origin[1] if origin else line[:6]
        elif kind and not (message and not message.lines):  # `=SMI` and the text may both name it
            yield from [message] if message else []
            message, sent = _Message(kind[1], sent, f"{kind[1]} at line {number}", []), ""
        elif message and line and not (kind or line.startswith("=") or line == "COR"):
            message.lines.append(line)
        before = line
    yield from [message] if message else []


def _read(message: _Message, station: Station) -> list[Item]:
    if len(message.lines) > _MOST_LINES:
        raise ValueError(f"it has over {_MOST_LINES} lines")
    # It may have been sent weeks ago, as a change of schedule is, but hardly later than now.
    sent = _on_day(message.sent, station.now - timedelta(13)) if message.sent else None
    if message.kind == "ASM":
        items = read_asm(message.lines, station)
        return [structs.replace(item, time=in_utc(sent)) for item in items]
    head = _FLIGHT.fullmatch(message.lines[0]) if message.lines else None
    if head is None:
        raise ValueError("its first line must be flight/day.registration.airport")
    body = "\n".join(message.lines[1:])
    day = _on_day(f"{head[2]}1200", sent or station.now) - _NOON
    facts = _Facts(re.split(r"(?m)^SI\b", body)[0], head[4] or "", station, day, sent)
    known = Item(head[1], time=in_utc(sent), registration=head[3])
    legs = ((direction, told) for direction, told in _READERS[message.kind](facts) if told)
    items = [structs.replace(known, direction=direction, **told) for direction, told in legs]
    return items or [Item(head[1], fault=f"It has no news for {station.code}.")]


def _on_day(ddhhmm: str, near: datetime) -> datetime:
    days = (near + timedelta(offset) for offset in sorted(range(-31, 32), key=abs))
    day = next((day for day in days if day.day == int(ddhhmm[:2])), None)
    if day is None:
        raise ValueError(f"no month has a day {ddhhmm[:2]}")
    return day.replace(hour=int(ddhhmm[2:4]), minute=int(ddhhmm[4:]), second=0)


class _Facts(NamedTuple):
    """The body of a message about one flight."""

    text: str
    airport: str  # that it is about
    station: Station
    day: datetime  # the midnight before the flight was first due to leave
    sent: datetime | None

    def find(self, pattern: str) -> re.Match[str] | None:
        return re.search(rf"(?<!\S){pattern}(?!\S)", self.text)

    def leaving(self, text: str, shift: timedelta = timedelta()) -> str:
        """A bare clock is left bare, as the schedule knows best which day is meant."""
        if len(text) == 6:
            return in_utc(_on_day(text, self.day) + shift)
        return f"{(self._on_its_day(text) + shift).astimezone(self.station.zone):%H:%M}"

    def coming(self, text: str) -> datetime:
        """On the flight's day or the next: after it has left, and else the nearer to now."""
        if len(text) == 6:
            return _on_day(text, self.day)
        times = [self._on_its_day(text) + timedelta(days) for days in range(2)]
        if left := self.find(rf"AD{_TIME}\S*"):
            since = _on_day(left[1], self.day) if len(left[1]) == 6 else self._on_its_day(left[1])
            times = [time for time in times if time > since] or times
        return min(times, key=lambda time: abs(time - (self.sent or self.station.now)))

    def _on_its_day(self, hhmm: str) -> datetime:
        return self.day.replace(hour=int(hhmm[:2]), minute=int(hhmm[2:]))


_Told = Iterator[tuple[str, dict[str, Any]]]  # by direction, the fields of an item


def _movement(facts: _Facts) -> _Told:
    is_here, bound_for = (
        facts.airport == facts.station.code,
        facts.find(rf"EA{_TIME} +([A-Z]{{3}})"),
    )
    load = facts.find(r"PX(\d{1,4}(?:/\d{1,4})*)")
    counts = load[1].split("/") if load else []
    has_returned = facts.find(r"(RR|FR)[\d/]+")
    if is_here:
        yield "departure", _departure(facts, counts, has_returned=bool(has_returned))
    is_coming = bound_for[2] == facts.station.code if bound_for else is_here
    told: dict[str, Any] = {}
    landed = facts.find(rf"AA{_TIME}?(?:/{_TIME})?") if is_here and not has_returned else None
    if landed and landed[2]:
        told["actual"] = in_utc(facts.coming(landed[2]))
    elif is_coming and (on_blocks := facts.find(f"EB{_TIME}")):
        told["estimated"] = in_utc(facts.coming(on_blocks[1]))
    elif (runway := landed or (bound_for if is_coming else None)) and runway[1]:
        told["estimated"] = in_utc(facts.coming(runway[1]) + TAXI_IN)
    if told and counts and not is_here:
        told["passengers"] = counts[0]
    yield "arrival", told


def _departure(facts: _Facts, counts: list[str], *, has_returned: bool) -> dict[str, Any]:
    told: dict[str, Any] = {}
    left = facts.find(rf"AD{_TIME}?(?:/{_TIME})?")
    if has_returned:
        told["actual"] = None
    elif left and left[1]:
        told["actual"] = facts.leaving(left[1])
    elif left and left[2]:
        told |= {"actual": facts.leaving(left[2], -TAXI_OUT), "is_rough": True}
    if estimate := facts.find(f"ED{_TIME}"):
        told["estimated"] = facts.leaving(estimate[1])
    if counts and left:
        told["passengers"] = str(sum(map(int, counts)))
    return told and told | {"near": in_utc(facts.day + _NOON)}


def _diversion(facts: _Facts) -> _Told:
    """One that is diverted to this airport is an extra flight."""
    bound_for = facts.find(rf"EA{_TIME} +([A-Z]{{3}})")
    lands = facts.coming(bound_for[1]) if bound_for else facts.day + _NOON + _FLYING
    if facts.airport == facts.station.code:
        yield "arrival", {"status": "diverted", "near": in_utc(lands)}
    elif bound_for and bound_for[2] == facts.station.code:
        yield "arrival", {"scheduled": in_utc(lands + TAXI_IN)}


def _load(facts: _Facts) -> _Told:
    """The last figure for each destination is the infants, who have no seats."""
    loads = {
        airport: sum(map(int, figures.split("/")[:-1]))
        for airport, figures in re.findall(
            r"(?m)^-([A-Z]{3})\.(NIL|\d+(?:/\d+){2,3})\b", facts.text
        )
    }
    if facts.station.code in loads:
        lands = (facts.sent or facts.day + _NOON) + _FLYING
        yield "arrival", {"passengers": str(loads[facts.station.code]), "near": in_utc(lands)}
    elif loads:
        leaves = in_utc(facts.day + _NOON)
        yield "departure", {"passengers": str(sum(loads.values())), "near": leaves}


_READERS: dict[str, Callable[[_Facts], _Told]] = {
    "MVT": _movement,
    "MVA": _movement,
    "DIV": _diversion,
    "LDM": _load,
}
