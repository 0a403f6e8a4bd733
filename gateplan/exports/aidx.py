"""Movements as IATA's AIDX."""

import re
import string
from collections.abc import Sequence
from datetime import UTC, datetime
from xml.etree.ElementTree import Element, SubElement, tostring

from gateplan.exports.movements import Movement
from gateplan.model.flight_numbers import flight_number

_AIDX = "http://www.iata.org/IATA/2007/00"
_UNFIT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")  # for XML


def as_aidx(found: Sequence[Movement], airport: str, warnings: Sequence[str] = ()) -> bytes:
    """A `FlightLegRS`. With no legs, it is the answer to a notification."""
    now = datetime.now(UTC).isoformat(timespec="seconds")
    root = Element("IATA_AIDX_FlightLegRS", xmlns=_AIDX, Version="19.2", TimeStamp=now)
    _add(root, "Success")
    listed = _add(root, "Warnings") if warnings else root
    for warning in warnings:
        _add(listed, "Warning", warning, Type="3")
    for movement in found:
        _add_leg(_add(root, "FlightLeg"), movement, airport)
    content: bytes = tostring(root, "utf-8", xml_declaration=True)
    return content


def _add_leg(leg: Element, movement: Movement, airport: str) -> None:
    """The elements are in the order of IATA's schema."""
    arrives, name = movement.direction == "arrival", flight_number(movement.flight)
    digits = name.number.rstrip(string.ascii_uppercase) if name.airline else name.number
    # AIDX needs both airports, and ZZZ stands for one that is not known.
    start, end = (movement.airport or "ZZZ", airport)[:: 1 if arrives else -1]
    identifier, data = _add(leg, "LegIdentifier"), _add(leg, "LegData")
    _add(identifier, "Airline", name.airline or movement.airline, CodeContext="3")
    _add(identifier, "FlightNumber", digits)
    if suffix := name.number.removeprefix(digits):
        _add(identifier, "OperationalSuffix", suffix)
    _add(identifier, "DepartureAirport", start, CodeContext="3")
    _add(identifier, "ArrivalAirport", end, CodeContext="3")
    _add(identifier, "OriginDate", _in_utc(movement.scheduled)[:10])
    if code := {"cancelled": "DX", "diverted": "DV"}.get(movement.status):
        _add(data, "OperationalStatus", code, CodeContext="2005")
    resources = _add(data, "AirportResources", Usage="Planned")
    resource = _add(resources, "Resource", DepartureOrArrival=movement.direction.capitalize())
    if movement.stand:
        _add(resource, "AircraftParkingPosition", movement.stand)
    for kind, tag in (("boarding", "PassengerGate"), ("belt", "BaggageClaimUnit")):
        if kind in movement.resources:
            _add(resource, tag, movement.resources[kind])
    if movement.counters:
        first, last = movement.counters[0], movement.counters[-1]
        _add(resource, "CheckInInfo", FirstPosition=first, LastPosition=last)
    times = {"SCT": movement.scheduled, "EST": movement.estimated, "ACT": movement.actual}
    qualifier = {"OperationQualifier": "ONB" if arrives else "OFB", "CodeContext": "9750"}
    for kind, time in times.items():
        if time:
            _add(data, "OperationTime", _in_utc(time), **qualifier, TimeType=kind)
    aircraft = _add(data, "AircraftInfo")
    for tag, text in (("AircraftType", movement.aircraft), ("Registration", movement.registration)):
        if text:
            _add(aircraft, tag, text)


def _add(parent: Element, tag: str, text: str = "", **attributes: str) -> Element:
    element = SubElement(parent, tag, {n: _UNFIT.sub("", own) for n, own in attributes.items()})
    element.text = _UNFIT.sub("", text)
    return element


def _in_utc(time: str) -> str:
    return f"{datetime.fromisoformat(time).astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"
