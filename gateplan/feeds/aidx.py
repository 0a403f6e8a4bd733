"""Reading IATA's AIDX: `FlightLegNotifRQ` and `FlightLegRS`, bare or in a SOAP envelope.

Real senders use any prefix and leave out required attributes, so elements go by their local names.
"""

import io
import re
from datetime import UTC, date, datetime, time, timedelta
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse
from msgspec import structs

from gateplan.feeds.batch import (
    MOST_ITEMS,
    MOST_LEVELS,
    TAXI_IN,
    TAXI_OUT,
    Station,
    check_limit,
    in_utc,
)
from gateplan.files.cells import statuses
from gateplan.files.formats.sheet import Upload
from gateplan.files.problems import refuse
from gateplan.model.news import Item, Said

_ROOTS = ("IATA_AIDX_FlightLegNotifRQ", "IATA_AIDX_FlightLegRS")
_NIL = "{http://www.w3.org/2001/XMLSchema-instance}nil"
_STATUSES = {"DX": "cancelled", "SQ": "scheduled", "DV": "diverted"}
_IN_WORDS = {statuses.CANCELLED: "cancelled", statuses.DIVERTED: "diverted"}
_ALL_CABINS = (None, "7")
_MOST_ELEMENTS = 100 * MOST_ITEMS


def is_xml(content: bytes) -> bool:
    """In UTF-8 or UTF-16, with any mark of its byte order."""
    return content[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<")


def read_aidx(upload: Upload, station: Station) -> list[Item]:
    roots = [element for element in _parsed(upload).iter() if element.tag in _ROOTS]
    if not roots:
        raise refuse(upload.name, f"This XML is not AIDX. Send an {' or an '.join(_ROOTS)}.")
    legs = [(root, leg) for root in roots for leg in root.findall("FlightLeg")]
    check_limit(upload.name, len(legs), MOST_ITEMS, "items")
    return [
        item
        for number, (root, leg) in enumerate(legs, start=1)
        for item in _items(leg, root.get("TimeStamp"), station, f"FlightLeg {number}")
    ]


def _parsed(upload: Upload) -> Element:
    depth, count, element = 0, 0, Element("")
    try:
        for event, element in iterparse(
            io.BytesIO(upload.content), ("start", "end"), forbid_dtd=True
        ):
            depth, count = depth + (1 if event == "start" else -1), count + (event == "start")
            element.tag = element.tag.rpartition("}")[2]
            check_limit(upload.name, depth, MOST_LEVELS, "levels")
            check_limit(upload.name, count, _MOST_ELEMENTS, "elements")
    except DefusedXmlException:
        raise refuse(
            upload.name, "XML with a DTD or entities is not read. Leave them out."
        ) from None
    except (ParseError, ValueError, LookupError) as error:  # the last two are of its encoding
        raise refuse(upload.name, f"The XML is damaged or cut short: {error}.") from None
    return element


def _items(leg: Element, sent: str | None, station: Station, where: str) -> list[Item]:
    """A flight that returns to where it left has both legs here."""
    flight = _flight(leg.find("LegIdentifier"))
    start, end = (_text(leg, f"LegIdentifier/{own}Airport") for own in ("Departure", "Arrival"))
    ends = {"departure": (start, end), "arrival": (end, start)}
    try:
        items = [
            _item(
                leg, direction, Item(flight, time=in_utc(_moment(sent)), airport=far, where=where)
            )
            for direction, (here, far) in ends.items()
            if (here or "").upper() == station.code
        ]
    except (ValueError, OverflowError) as error:
        return [
            Item(flight, where=where, fault=f"It has a time that cannot be read: {error!s:.80}.")
        ]
    return items or [Item(flight, where=where, fault=f"It is neither to nor from {station.code}.")]


def _item(leg: Element, direction: str, known: Item) -> Item:
    data = next(leg.iterfind("LegData"), Element(""))
    times, is_rough = _times(data, direction)
    day = _text(leg, "LegIdentifier/OriginDate")
    # Its day is that on which it first left, so an arrival is some hours later.
    hour = time(15 if direction == "arrival" else 12, tzinfo=UTC)
    near = datetime.combine(date.fromisoformat(day[:10]), hour) if day else None
    return structs.replace(
        known,
        **times,
        direction=direction,
        is_rough=is_rough,
        near="" if any(times.values()) else in_utc(near),
        status=_status(data, direction),
        aircraft=_text(data, "AircraftInfo/AircraftType"),
        registration=_text(data, "AircraftInfo/Registration"),
        passengers=_passengers(data),
        stand=_stand(data, direction),
        linked=_linked(leg, direction),
    )


def _times(data: Element, direction: str) -> tuple[dict[str, Said], bool]:
    """And whether the actual time is only worked out from the runway's."""
    given = {
        (own.get("OperationQualifier"), own.get("TimeType")): own
        for own in data.findall("OperationTime")
    }

    def first(*choices: tuple[str, str, timedelta]) -> Said:
        found = [(given[at, kind], shift) for at, kind, shift in choices if (at, kind) in given]
        for element, shift in found:
            if moment := _moment(element.text):
                return in_utc(moment + shift)
        return None if any(_is_nil(element) and not shift for element, shift in found) else ""

    block, exact = "ONB" if direction == "arrival" else "OFB", timedelta()
    actual = first((block, "ACT", exact))
    estimates = [(block, "TAR", exact), (block, "EST", exact)]
    if direction == "arrival":  # one that has landed may still wait for its stand
        estimates += [("TDN", "ACT", TAXI_IN), ("TDN", "EST", TAXI_IN)]
        rough: Said = ""
    else:
        estimates += [("TKO", "TAR", -TAXI_OUT), ("TKO", "EST", -TAXI_OUT)]
        rough = "" if actual else first(("TKO", "ACT", -TAXI_OUT))
    scheduled = first((block, "SCT", exact)) or ""
    return {
        "scheduled": scheduled,
        "estimated": first(*estimates),
        "actual": rough or actual,
    }, bool(rough)


def _status(data: Element, direction: str) -> str:
    """A departure that is diverted has left all the same."""
    codes = ((own.text or "").strip() for own in data.findall("OperationalStatus"))
    status = next((_STATUSES[code] for code in codes if code in _STATUSES), "")
    for words in (_text(data, name) for name in ("PublicStatus", "RemarkFreeText")):
        absence = statuses.absence(words) if words and statuses.is_plainly_absent(words) else ""
        status = status or _IN_WORDS.get(absence, "")
    return "" if (status, direction) == ("diverted", "departure") else status


def _passengers(data: Element) -> str:
    """A total, or else the sum of the cabins. Counted ones come before booked ones."""
    counts = [
        (count.get("Usage") == "Actual", cabin.get("Class") in _ALL_CABINS, int(count.text or ""))
        for cabin in data.findall("CabinClass")
        for count in cabin.findall("PaxCount")
        if count.get("Qualifier", "70A") == "70A"
        and count.get("DestinationType", "Local") == "Local"
        if re.fullmatch(r"\s*[0-9]{1,4}\s*", count.text or "")
    ]
    best = max((count[:2] for count in counts), default=None)
    return str(sum(count[2] for count in counts if count[:2] == best)) if best else ""


def _stand(data: Element, direction: str) -> Said:
    for resource in data.findall("AirportResources[@Usage='Actual']/Resource"):
        is_this_end = resource.get("DepartureOrArrival", direction).lower() == direction
        if is_this_end and (stand := _text(resource, "AircraftParkingPosition")) != "":
            return stand
    return ""


def _linked(leg: Element, direction: str) -> Said:
    """Of the aircraft's legs before and after this one, the one that meets it here."""
    here, there = ("Arrival", "Departure") if direction == "arrival" else ("Departure", "Arrival")
    airport = _text(leg, f"LegIdentifier/{here}Airport")
    for other in leg.findall("LegData/AssociatedFlightLegAircraft"):
        if (flight := _flight(other)) and _text(other, f"{there}Airport") in ("", None, airport):
            return flight
    return ""


def _flight(element: Element | None) -> str:
    names = ("Airline", "FlightNumber", "OperationalSuffix")
    return "" if element is None else "".join(_text(element, name) or "" for name in names)


def _text(parent: Element, path: str) -> Said:
    """A missing element says nothing, and one that is nil takes a value back."""
    element = parent.find(path)
    return "" if element is None else None if _is_nil(element) else (element.text or "").strip()


def _is_nil(element: Element) -> bool:
    return element.get(_NIL) in ("true", "1")


def _moment(text: str | None) -> datetime | None:
    """AIDX is in UTC, unless a time says otherwise."""
    moment = datetime.fromisoformat(text.strip()) if text and text.strip() else None
    return moment and (moment if moment.tzinfo else moment.replace(tzinfo=UTC))
