"""The tables of a scenario: each column's name, label, kind of value and other usual names."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

ValueKind = Literal[
    "text", "label", "type", "labels", "types", "size", "flag", "direction",
    "signed", "amount", "whole", "time", "date", "turn", "stand", "stands", "counter",
]  # fmt: skip


def plain(header: str) -> str:
    """A header without case, accents, punctuation or a unit in brackets."""
    text = unicodedata.normalize("NFKD", re.sub(r"(?<=\S)\s*[(\[].*[)\]]$", "", header).casefold())
    return "".join(letter for letter in text.replace("ı", "i") if letter.isalnum())


@dataclass(frozen=True)
class Column:
    name: str
    label: str
    kind: ValueKind = "text"
    aliases: str = ""  # separated by commas, the most trusted first
    field: str = ""  # of the record, where it differs from the name
    required: bool = False
    stored: bool = True  # False: it only helps to read other people's files

    @property
    def attribute(self) -> str:
        return self.field or self.name

    @cached_property
    def spellings(self) -> dict[str, int]:
        """The rank of each plain header that means this column."""
        names = [self.name, self.label, *self.aliases.split(",")]
        return {plain(name): rank for rank, name in reversed(list(enumerate(names))) if name}


def _leg(leg: str, short: str, codes: str, block: str, bound: str) -> tuple[Column, ...]:
    """The columns of one leg. `codes` are its scheduled, estimated and actual abbreviations."""

    def times(code: str, *words: str) -> str:
        forms = ("{0} {1}", "{0} {1} time", "{1} {0}", "{1} time {0}", "{0} time of {1}")
        names = (
            form.format(w, name) for w in words for name in (leg, short, block) for form in forms
        )
        return ",".join([*code.split(), *names])

    scheduled, estimated, actual = codes.split(",")
    actuals = times(actual, "actual", "act", "real")
    planned = times(scheduled, "scheduled", "sched", "planned", "")
    expected = times(estimated, "estimated", "est", "expected")
    ends = (leg, short, bound, f"{bound}bound")

    def named(*words: str) -> str:
        return ",".join(f"{end} {word},{word} {end}" for word in words for end in ends)

    title = leg.capitalize()
    flight = named("flight", "flight no", "flight number", "flight nr", "flt", "flt no", "callsign")
    return (
        Column(leg, title, "time", f"{planned},{block}s,{bound},{expected}", required=True),
        Column(f"flight_{bound}", f"Flight {bound}", aliases=flight),
        Column(f"{leg}_type", f"{title} type", "type", named("type", "sector", "dom int")),
        Column(f"actual_{leg}", f"Actual {leg}", "time", actuals),
        Column(f"{leg}_date", f"{title} date", "date", named("date", "day"), stored=False),
    )


_ARRIVAL = _leg("arrival", "arr", "sta sibt,eta eibt,ata aibt rta", "on block", "in")
_DEPARTURE = _leg("departure", "dep", "std sobt,etd eobt tobt,atd aobt rtd", "off block", "out")
_AIRLINE = Column("airline", "Airline", "label", "carrier,operator,airline code,airline name")
_TERMINAL = Column("terminal", "Terminal", "label", "term")
_STAND_NAMES = "bay,position,parking position,parking stand,parking,stand no,stand id,park,gate"
_FLIGHT_NAMES = "flight,flight no,flight number,flight nr,flt,flt no,callsign"
_BRIDGE_NAMES = "aerobridge,jet bridge,air bridge,jetway,pbb,contact"

TABLES: dict[str, tuple[Column, ...]] = {
    "flights": (
        Column("id", "Turn", aliases="turn id,rotation,rotation id,flight id"),
        *(column for pair in zip(_ARRIVAL[:2], _DEPARTURE[:2], strict=True) for column in pair),
        _AIRLINE,
        Column("handler", "Handler", "label", "ground handler,handling agent,handling,gha"),
        Column(
            "aircraft",
            "Aircraft type",
            aliases="ac type,equipment,equip,eqp,eqpt,acft,acft type,ac,icao type,iata type,model",
        ),
        Column(
            "registration", "Registration", "label", "reg,reg no,tail,tail no,tail number,ac reg"
        ),
        Column("size", "Size", "size", "code letter,icao code letter,aircraft size,size code"),
        Column("wingspan", "Wingspan (m)", "amount", "span"),
        _ARRIVAL[2],
        _DEPARTURE[2],
        _TERMINAL,
        Column("bridge", "Can use a bridge", "flag", _BRIDGE_NAMES),
        Column("night_stop", "Night stop", "flag", "overnight,ron"),
        Column("passengers", "Passengers", "whole", "pax,total pax,pax total,local pax,pax count"),
        Column("pinned", "Pinned to stand", "stand", "pin,fixed stand"),
        Column("stand", "Current stand", "stand", _STAND_NAMES),
        Column("counters", "Counters needed", "whole", "desks,check-in counters,check-in desks"),
        _ARRIVAL[3],
        _DEPARTURE[3],
        Column("assumed", "Assumed time", "direction"),
        Column("origin", "Origin"),
        Column("destination", "Destination", aliases="dest"),
        Column("length", "Length (m)", "amount"),
        Column("passengers_in", "Passengers in", "whole", "pax in"),
        Column("passengers_out", "Passengers out", "whole", "pax out"),
        Column("pinned_arrival", "Arrival pinned to", "stand"),
        Column("pinned_parking", "Parking pinned to", "stand"),
        Column("pinned_departure", "Departure pinned to", "stand"),
        Column("park_stand", "Current parking stand", "stand"),
        Column("departure_stand", "Current departure stand", "stand"),
        Column("reported", "Pin is from the ramp", "flag"),
        _ARRIVAL[4],
        _DEPARTURE[4],
        Column("date", "Date of the row", "date", "flight date,day,ops date", stored=False),
        Column(
            "time",
            "Time of the movement",
            "time",
            "scheduled time,scheduled,sched time,sched,schedule time,sto,date time,local time,"
            "estimated time,actual time",
            stored=False,
        ),
        Column("direction", "Arrival or departure", "direction", "a/d,arr/dep", stored=False),
        Column("flight", "Flight of the movement", aliases=_FLIGHT_NAMES, stored=False),
        Column("status", "Status", aliases="flight status,remark,remarks", stored=False),
    ),
    "stands": (
        Column("stand", "Stand", aliases=f"{_STAND_NAMES},name,id", field="name", required=True),
        Column("bridge", "Bridge", "flag", f"{_BRIDGE_NAMES},has bridge,stand type"),
        _TERMINAL,
        Column("min_size", "Smallest size", "size", "minimum size"),
        Column("max_size", "Largest size", "size", "maximum size,size,code letter,max code"),
        Column("width", "Width (m)", "amount"),
        Column("arrival_types", "Arrival types", "types", "arrival type"),
        Column("departure_types", "Departure types", "types", "departure type"),
        Column("zone", "Zone", "type"),
        Column("priority", "Favoured airlines", "labels", "airlines"),
        Column("utility", "Utility weight", "amount", "weight"),
        Column("distance", "Walk to entrance (m)", "amount", "walk"),
        Column("x", "Position east (m)", "signed"),
        Column("y", "Position north (m)", "signed"),
        Column("neighbours", "Neighbours", "stands", "neighbors,adjacent"),
        Column("blocks", "Blocks stands", "stands"),
        Column("length", "Longest aircraft (m)", "amount"),
        Column("groups", "Groups", "labels"),
        Column("parking_only", "Parking only", "flag"),
    ),
    "closures": (
        Column("stand", "Stand", "stand", _STAND_NAMES),
        Column("counter", "Counter", "counter", "desk"),
        Column("from", "Closed from", "time", "start", "start", required=True),
        Column("to", "Closed until", "time", "end,until", "end", required=True),
        Column("reason", "Reason"),
    ),
    "preferences": (
        Column("id", "Turn", "turn", field="turn", required=True),
        Column("stand", "Stand", "stand", _STAND_NAMES, required=True),
        Column("utility", "Fit, or no", aliases="fit", required=True),
    ),
    "transfers": (
        Column("from", "From turn", "turn", field="inbound", required=True),
        Column("to", "To turn", "turn", field="outbound", required=True),
        Column("passengers", "Passengers", "whole", "pax", required=True),
    ),
    "distances": (Column("stand", "Stand", "stand", required=True),),
    "checkin": (
        Column("id", "Flight", aliases=_FLIGHT_NAMES),
        _AIRLINE,
        Column("open", "Opens", "time", "opening,open time,start", required=True),
        Column("close", "Closes", "time", "closing,close time,end", required=True),
        Column("counters", "Counters needed", "whole", "desks", required=True),
        Column("pinned", "Pinned first counter", "counter", "pin"),
        Column("group", "Pool of desks"),
    ),
    "counters": (
        Column("counter", "Counter", aliases="desk,name", field="name", required=True),
        Column("row", "Row", "label", "island"),
        Column("cost", "Cost", "amount"),
    ),
    "rules": (
        Column("name", "Name"),
        Column("rule", "Rule", required=True),
        Column("value", "Value"),
        Column("stands", "Stands"),
        Column("counters", "Counters"),
        Column("leg", "Leg", "direction"),
        Column("airline", "Airline"),
        Column("aircraft", "Aircraft type"),
        Column("size", "Size"),
        Column("handler", "Handler"),
        Column("origin", "Origin"),
        Column("destination", "Destination"),
        Column("arrival_type", "Arrival type"),
        Column("departure_type", "Departure type"),
        Column("flight", "Flight"),
        Column("from", "Daily from", field="since"),
        Column("to", "Daily until", field="until"),
        Column("off", "Switched off", "flag"),
    ),
    "showup": (
        Column("curve", "Curve", required=True),
        Column("minutes", "Minutes before departure", "whole", required=True),
        Column("share", "Have come (%)", "amount", required=True),
    ),
    "settings": (
        Column("name", "Setting", required=True),
        Column("value", "Value", required=True),
    ),
}
TABLE_TITLES = {name: name.capitalize() for name in TABLES} | {
    "checkin": "Check-ins",
    "showup": "Show-up curves",
}

SETTINGS = (
    Column("buffer", "Buffer after a departure (min)", "whole"),
    Column("day_start", "Day starts", "time"),
    Column("day_end", "Day ends", "time"),
    Column("overflow_first", "Fewest unassigned turns comes first", "flag"),
    Column("overflow_distance", "Walk for an unassigned turn (m)", "amount"),
    Column("safety_distance", "Clearance beside each wing (m)", "amount"),
    Column("separate_handlers", "Keep different handlers apart", "flag"),
    Column("separate_size", "Never neighbours from this size up", "size"),
    Column("fit_favoured_bridge", "Fit: bridge in the zone, favouring the airline", "signed"),
    Column("fit_bridge", "Fit: other bridge in the zone", "signed"),
    Column("fit_bridge_other_zone", "Fit: bridge outside the zone", "signed"),
    Column("fit_remote", "Fit: remote stand in the zone", "signed"),
    Column("fit_remote_other_zone", "Fit: remote stand outside the zone", "signed"),
    Column("fit_arrival_penalty", "Fit: less when the arrival is outside the zone", "signed"),
    Column("checkin_opens", "Check-in opens before departure (min)", "whole"),
    Column("checkin_closes", "Check-in closes before departure (min)", "whole"),
    Column("passengers_per_counter", "Departing passengers for each counter", "whole"),
    Column("default_counters", "Counters for a flight of unknown size", "whole"),
    Column("weight_neighbours", "Penalty for two airlines side by side", "amount"),
    Column("weight_airlines", "Penalty for each airline on each counter", "amount"),
    Column("weight_position", "Weight of counter costs", "amount"),
    Column("tow_after", "May be towed if it stays at least (min)", "whole"),
    Column("tow_arrival", "On its first stand before a tow (min)", "whole"),
    Column("tow_departure", "On its last stand after a tow (min)", "whole"),
    Column("max_tows", "Most tows in a plan", "whole"),
    Column("checkin_demand", "Check-in demand"),
    Column("desk_share", "Passengers who use a desk (%)", "amount"),
    Column("service_time", "Time at the desk (s)", "amount"),
    Column("max_wait", "Longest wait (min)", "amount"),
    Column("service_level", "Served within that wait (%)", "amount"),
    Column("checkin_step", "Desks change at most every (min)", "whole"),
    Column("time_zone", "Time zone of the airport"),
)

# Tables that are not part of a scenario, but are read in the same way.
PLAN = (
    Column("id", "Turn", aliases=f"turn id,{_FLIGHT_NAMES}", required=True),
    Column("stand", "Stand", aliases=_STAND_NAMES),
    Column("park_stand", "Parking stand"),
    Column("departure_stand", "Departure stand"),
    Column("first_counter", "First counter", aliases="counter"),
)
UPDATES = (
    Column("id", "Flight", aliases=f"turn,{_FLIGHT_NAMES}"),
    Column("delay", "Delay (min)", "signed", "delay minutes"),
    Column("arrival", "New arrival", "time", "eta,eibt"),
    Column("departure", "New departure", "time", "etd,eobt"),
    Column("aircraft", "New aircraft type", aliases="ac type,equipment"),
    Column("size", "New size", "size"),
    Column("cancelled", "Cancelled", "flag", "canceled"),
    Column("stand", "Stand closed", "stand", "closed stand"),
    Column("from", "Closed from", "time"),
    Column("to", "Closed until", "time", "until"),
)


def stored_columns(table: str) -> list[Column]:
    return [column for column in TABLES[table] if column.stored]
