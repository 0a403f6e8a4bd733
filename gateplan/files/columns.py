"""The tables of a scenario: each column's name, label, kind of value and other usual names."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal

from gateplan.model.delays import PERCENTILES

ValueKind = Literal[
    "text", "label", "type", "labels", "types", "size", "flag", "direction", "terminal",
    "signed", "amount", "whole", "time", "date", "turn", "stand", "stands", "counter",
    "current stand", "resource", "current resource", "weekdays", "period", "duration",
]  # fmt: skip


@lru_cache(maxsize=8192)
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
    binds: bool = True  # False: it restricts no plan, so a cell that cannot be read costs no row
    unit: Literal["", "m", "people"] = ""

    @cached_property
    def attribute(self) -> str:
        return self.field or self.name

    @cached_property
    def spellings(self) -> dict[str, int]:
        """The rank of each plain header that means this column."""
        names = [self.name, self.label, *self.aliases.split(",")]
        return {plain(name): rank for rank, name in reversed(list(enumerate(names))) if name}


_AIRLINE = Column("airline", "Airline", "label", "carrier,operator,airline code,airline name")
_TERMINAL = Column("terminal", "Terminal", "terminal", "term,terminal no,trm,航站楼,终端厅")
_PIER = Column("pier", "Pier of the stand", aliases="concourse,gate zone,gate area", stored=False)
# We write it beside a name that would otherwise pass for a heading, a total or a note.
_KEEP = Column("keep", "Always data", "flag", stored=False)
_STAND_NAMES = (
    "bay,position,parking position,parking stand,parking,stand no,stand id,stand number,stand name,"
    "stand code,aircraft stand,bay no,pos,park,parkposition,standplatz,poste,puesto,piazzola,"
    "gate,gate no,gate id,gate number,gate name,机位,机位号,停机位,停机位号,登机口"
)
_BELT_NAMES = (
    "baggage belt,bag belt,reclaim,reclaim belt,baggage reclaim,carousel,baggage carousel,"
    "baggage claim,bag claim,belt no,gepackband,band,tapis,cinta,nastro,行李转盘"
)
_FLIGHT_NAMES = "flight,flight no,flight number,flight nr,flt,flt no,callsign"
_BRIDGE_NAMES = (
    "aerobridge,jet bridge,air bridge,jetway,pbb,contact,boarding bridge,passenger boarding bridge,"
    "contact stand,bridges,fluggastbrucke,brucke,passerelle,pasarela,finger,廊桥"
)
_LARGEST = ",".join(
    f"{limit} {thing}"
    for thing in [
        "size",
        "code",
        "code letter",
        "icao code",
        "icao code letter",
        "aircraft code",
        "aircraft size",
        "ac size",
        "ac code",
        "category",
        "cat",
        "aircraft category",
        "class",
        "size class",
        "icao category",
        "adg",
        "design group",
        "aircraft",
        "aircraft type",
        "ac",
        "ac type",
        "acft",
        "type",
    ]
    for limit in ("max", "maximum", "", "largest")
    if limit or thing != "type"
)
_WIDEST = (
    "max wingspan,maximum wingspan,max span,maximum span,wingspan,span,wingspan limit,wingspan max,"
    "span max,max aircraft wingspan,max width,max spannweite,envergure max"
)
_LONGEST = "max length,maximum length,max aircraft length,length limit,aircraft length"

# The headers of a flight list are mostly understood word by word: see headers/vocabulary.py.
_FLIGHTS = (
    Column("id", "Turn", aliases="turn id,rotation,rotation id,flight id,turnaround id"),
    Column("arrival", "Arrival", "time", required=True),
    Column("departure", "Departure", "time", required=True),
    Column("flight_in", "Flight in", binds=False),
    Column("flight_out", "Flight out", binds=False),
    replace(_AIRLINE, binds=False),
    Column("handler", "Handler", "label", "ground handler,handling agent,handling,gha"),
    Column("aircraft", "Aircraft type", aliases="ac type,equipment,equip,icao type,iata type"),
    Column("registration", "Registration", "label", "reg,tail,tail number", binds=False),
    Column("size", "Size", "size", "code letter,icao code letter,aircraft size,size code"),
    Column("wingspan", "Wingspan (m)", "amount", "span", unit="m"),
    Column("arrival_type", "Arrival type", "type"),
    Column("departure_type", "Departure type", "type"),
    _TERMINAL,
    Column("bridge", "Can use a bridge", "flag", _BRIDGE_NAMES),
    Column("night_stop", "Night stop", "flag", "overnight,ron"),
    Column(
        "passengers", "Passengers", "whole", "pax,total pax,local pax", binds=False, unit="people"
    ),
    Column("pinned", "Pinned to stand", "stand", "pin,fixed stand"),
    Column("stand", "Current stand", "stand", _STAND_NAMES, binds=False),
    Column(
        "counters",
        "Counters needed",
        "whole",
        "desks,check-in counters,check-in desks",
        binds=False,
    ),
    Column("actual_arrival", "Actual arrival", "time", binds=False),
    Column("actual_departure", "Actual departure", "time", binds=False),
    Column("assumed", "Assumed time", "direction"),
    Column("origin", "Origin", binds=False),
    Column("destination", "Destination", binds=False),
    Column("length", "Length (m)", "amount", "aircraft length", unit="m"),
    Column("passengers_in", "Passengers in", "whole", binds=False, unit="people"),
    Column("passengers_out", "Passengers out", "whole", binds=False, unit="people"),
    Column("pinned_arrival", "Arrival pinned to", "stand"),
    Column("pinned_parking", "Parking pinned to", "stand"),
    Column("pinned_departure", "Departure pinned to", "stand"),
    Column("park_stand", "Current parking stand", "stand", "tow to,towed to", binds=False),
    Column("departure_stand", "Current departure stand", "stand", binds=False),
    Column("reported", "Pin is from the ramp", "flag"),
    Column("estimated_arrival", "Estimated arrival", "time", binds=False),
    Column("estimated_departure", "Estimated departure", "time", binds=False),
    Column("arrival_is_newer", "Arrival is the later news", "flag"),
    Column("checkin_id", "Id of its check-in"),
    Column("airline_out", "Airline out", "label", binds=False),
    Column("carried_over", "Carried over", "flag"),
    Column("withdrawn_in", "Withdrawn in", binds=False),
    Column("withdrawn_out", "Withdrawn out", binds=False),
    Column("minutes_to_tow_off", "Minutes to tow off", "signed", field="tow_off"),
    Column("minutes_to_tow_on", "Minutes to tow on", "signed", field="tow_on"),
    Column("exceptions", "Let off these rules"),
)
WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_ONLY_READ = (
    Column("date", "Date of the row", "date"),
    Column("arrival_date", "Arrival date", "date"),
    Column("departure_date", "Departure date", "date"),
    Column("year", "Year", "whole"),
    Column("month", "Month", "whole"),
    Column("day_of_month", "Day of the month", "whole"),
    Column("day_number", "Number of the day", "whole"),
    Column("time", "Time of the movement", "time"),
    Column(
        "direction", "Arrival or departure", "direction", "a/d,arr/dep,ad,adi,d/a,in/out,i/o,l/s"
    ),
    Column("is_arrival", "Is an arrival", "flag", "is arriving,is inbound,arrival flag"),
    Column("is_departure", "Is a departure", "flag", "is departing,is outbound,departure flag"),
    Column(
        "stay", "Time on the ground", aliases="ground time,turnaround time,turn time,dwell time"
    ),
    Column(
        "days_later",
        "Days to the second time",
        "whole",
        "day change,day offset,date variation,overnight indicator,overmidnight",
    ),
    Column(
        "nights",
        "Nights on the ground",
        "whole",
        "night stops,overnights,overnight stays,no of nights,number of nights,nights on ground,"
        "night stop indicator,ron nights,nachte,ubernachtungen,nuits,noches,pernoctas,notti,"
        "nachten",
    ),
    Column(
        "service", "Kind of service", aliases="service type,svc,svc type,stc,mode,transport mode"
    ),
    Column("freighter", "Carries only freight", aliases="is cargo,cargo,is freighter,all cargo"),
    Column("route", "Route"),
    Column("flight", "Flight of the movement", aliases=_FLIGHT_NAMES),
    Column("status", "Status"),
    Column("remark", "Remark"),
    Column("arrival_status", "Arrival status"),
    Column("departure_status", "Departure status"),
    Column("cancelled", "Cancelled", aliases="cnl,cnx,cxl,canx"),
    Column("diverted", "Diverted"),
    Column("actual", "Actual time of the movement", "time", binds=False),
    Column("estimated", "Estimated time of the movement", "time", binds=False),
    Column("departure_terminal", "Departure terminal", "terminal"),
    Column("airport", "Other airport"),
    Column("own_airport", "Airport of the row"),
    replace(_PIER, aliases=""),
    Column("link", "Id that links two rows"),
    Column("sector", "Domestic or international", "type", "dom/int,int/dom,d/i,i/d"),
    Column("onward", "Linked flight"),
    Column("layover", "Days until the linked flight"),
    Column("operating", "Operating flight", aliases="operated as,operated by,codeshare of"),
    Column("codeshare", "Codeshares", aliases="code share,is codeshare,codeshare status"),
    Column("is_operating", "Is the operating flight"),
    Column("part", "Part of a towed turn"),
    Column("boarding", "Boarding gate", aliases="board gate,boarding door"),
    Column("belt", "Belt", aliases=_BELT_NAMES),
    Column("first_date", "First date", "date"),
    Column("last_date", "Last date", "date"),
    Column("period", "Period of operation", aliases="validity,dates"),
    Column("weekdays", "Days of the week", aliases="frequency,freq,dow,doop,pattern,verkehrstage"),
    Column("every_weeks", "Every so many weeks", aliases="frequency rate"),
    *(
        Column(day, day.capitalize(), aliases=f"{day[:3]},{day[:2]},{n}")
        for n, day in enumerate(WEEK, 1)
    ),
)

_CHECKINS = (
    Column("id", "Flight", aliases=_FLIGHT_NAMES),
    _AIRLINE,
    Column("open", "Opens", "time", "opening,open time,start", required=True),
    Column("close", "Closes", "time", "closing,close time,end", required=True),
    Column("counters", "Counters needed", "whole", "desks", required=True),
    Column("pinned", "Pinned first counter", "counter", "pin"),
    Column("reported", "Has opened there", "flag"),
    Column("group", "Pool of desks"),
)

TABLES: dict[str, tuple[Column, ...]] = {
    "flights": (*_FLIGHTS, *(replace(column, stored=False) for column in _ONLY_READ)),
    "stands": (
        Column("stand", "Stand", aliases=f"{_STAND_NAMES},name,id", field="name", required=True),
        Column("bridge", "Bridge", "flag", f"{_BRIDGE_NAMES},has bridge,stand type,contact/remote"),
        _TERMINAL,
        Column("min_size", "Smallest size", "size", "minimum size,min code,min aircraft"),
        Column(
            "max_size",
            "Largest size",
            "size",
            f"{_LARGEST},icao,size limit,taille,categorie,机体类别",
        ),
        Column(
            "width",
            "Width (m)",
            "amount",
            _WIDEST,
            unit="m",
        ),
        Column("arrival_types", "Arrival types", "types", "arrival type,到达类型"),
        Column("departure_types", "Departure types", "types", "departure type,出发类型"),
        Column("zone", "Zone", "type"),
        Column("priority", "Favoured airlines", "labels", "airlines,preferred airlines"),
        Column("utility", "Utility weight", "amount", "weight"),
        Column("distance", "Walk to entrance (m)", "amount", "walk,walking distance"),
        Column("x", "Position east (m)", "signed"),
        Column("y", "Position north (m)", "signed"),
        Column("neighbours", "Neighbours", "stands", "neighbors,adjacent,adjacent stands"),
        Column("blocks", "Blocks stands", "stands", "blocked stands,conflicts with"),
        Column("length", "Longest aircraft (m)", "amount", _LONGEST, unit="m"),
        Column("groups", "Groups", "labels"),
        Column("parking_only", "Parking only", "flag"),
        Column("heading", "Heading (°)", "amount", binds=False),
        Column("remote", "Remote", "flag", "is remote,remote stand,bus,bussing", stored=False),
        _PIER,
        _KEEP,
    ),
    "closures": (
        Column("stand", "Stand", "stand", _STAND_NAMES),
        Column("counter", "Counter", "counter", "desk"),
        Column("from", "Closed from", "time", "start,start time,begin", "start", required=True),
        Column("to", "Closed until", "time", "end,until,end time,closed to,till", "end"),
        Column("reason", "Reason"),
        Column("resource", "Resource"),
        Column("kind", "Kind of resource"),
        Column("date", "Date", "date", "from date,start date,date from", stored=False),
        Column("last_date", "Last date", "date", "to date,end date,date to", stored=False),
    ),
    "preferences": (
        Column("id", "Turn", "turn", field="turn", required=True),
        Column("stand", "Stand", "stand", _STAND_NAMES, required=True),
        Column("utility", "Fit, or no", aliases="fit", required=True),
    ),
    "habits": (
        Column("flight", "Flight", required=True),
        Column("stand", "Stand", "stand", required=True),
        Column("value", "Points", "signed", required=True),
    ),
    "transfers": (
        Column("from", "From turn", "turn", field="inbound", required=True),
        Column("to", "To turn", "turn", field="outbound", required=True),
        Column("passengers", "Passengers", "whole", "pax", required=True),
    ),
    "distances": (Column("stand", "Stand", "stand", required=True),),
    "checkin": _CHECKINS,
    "opened": _CHECKINS,
    "counters": (
        Column("counter", "Counter", aliases="desk,name", field="name", required=True),
        Column("row", "Row", "label", "island"),
        Column("cost", "Cost", "amount"),
        _KEEP,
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
        Column("penalty", "Points for breaking it", "amount"),
        Column("kind", "Kind of resource"),
        Column("resources", "Resources"),
        Column("first_day", "First day"),
        Column("last_day", "Last day"),
    ),
    "resources": (
        Column("resource", "Resource", aliases="name", field="name", required=True),
        Column("kind", "Kind", required=True),
        Column("stands", "Stands that it serves", aliases="serves,stand"),
        _TERMINAL,
        Column("types", "Flight types", "types", "type"),
        Column("groups", "Groups", "labels"),
        Column("capacity", "Flights at once", "whole"),
        Column("changeover", "Change of type (min)", "whole"),
        _KEEP,
    ),
    "kinds": (
        Column("kind", "Kind", required=True),
        Column("leg", "Leg", "direction", required=True),
        Column("opens", "Needed from (min)", "signed", required=True),
        Column("closes", "Needed until (min)", "signed", required=True),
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
    "map": (
        Column("stand", "Stand", field="name", required=True),
        Column("x", "Position east (m)", "signed", required=True),
        Column("y", "Position north (m)", "signed", required=True),
        Column("heading", "Heading (°)", "amount"),
        Column("max_size", "Largest size", "size"),
        Column("bridge", "Bridge", "flag"),
        Column("distance", "Walk to entrance (m)", "amount"),
        Column("credit", "Credit", stored=False),
    ),
    "mapping": (
        Column("question", "Question", field="name", required=True),
        Column("answer", "Answer", field="value"),
    ),
    "lateness": (
        Column("airline", "Airline", "label"),
        Column("leg", "Leg", "direction", required=True),
        Column("hour", "From the hour", "whole"),
        Column("flights", "Flights", "whole"),
        *(Column(f"p{share}", f"{share}%", "signed", required=True) for share in PERCENTILES),
    ),
    "learnt": (
        Column("suggestion", "Suggestion", field="name", required=True),
        Column("answer", "Answer", field="value"),
    ),
}
# Gateplan writes these, and a planner edits the others.
OWN_TABLES = ("map", "mapping", "opened", "lateness", "learnt")
TABLE_TITLES = {name: name.capitalize() for name in TABLES if name not in OWN_TABLES} | {
    "checkin": "Check-ins",
    "showup": "Show-up curves",
    "resources": "Gates and belts",
    "kinds": "Kinds of resource",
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
    Column("live", "Go by estimated and actual times", "flag"),
    Column("clock", "The clock"),
    Column("tracking", "On-blocks and off-blocks are reported", "flag"),
    Column("fixes", "Fixes"),
    Column("fix_ahead", "Fix conflicts that are due within (min)", "whole"),
    Column("airport", "IATA code of the airport"),
    Column("map_credit", "Credit for the map"),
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
    Column("stand", "Stand closed", "stand", "closed stand,on stand"),
    Column("counter", "Counter closed", "counter", "closed counter,desk"),
    Column("resource", "Resource closed"),
    Column("kind", "Kind of resource"),
    Column("from", "Closed from", "time"),
    Column("to", "Closed until", "time", "until"),
)


def stored_columns(table: str) -> list[Column]:
    return [column for column in TABLES[table] if column.stored]
