"""What the words of a flight list's header mean.

Offices combine a few words in endless ways: `STA`, `Sched. Arr (UTC)`, `scheduledArrivalTime`,
`Ankunftszeit`. So a header is split into words, and each says one thing: which leg, how firm a
time is, or what the column holds.
"""

import re
from dataclasses import dataclass
from functools import lru_cache

from gateplan.files.cells.values import folded

_SENSES = {
    # Which leg
    "arrival": """arrival arrivals arr arrv arrive arrives arriving in on inbound inb ib incoming
        landing ankunft ankunfte ankuenfte arrivee arrivees llegada llegadas arrivo arrivi aankomst
        chegada chegadas varis ankomst przylot przyloty an ank ankommend ankommender eingehend
        landung arrivant entrant lleg entrada entrante aank aankomende aankomend inkomend
        inkomende 到达 进港 到港 入位 上轮挡 落地""",
    "departure": """departure departures dep dept depart departs departing out off outbound outb
        ob outgoing takeoff abflug abfluge abfluege salida salidas partenza partenze vertrek
        partida partidas kalkis avgang afgang odlot odloty ab abfl abgehend abgehender ausgehend
        partant sortant sal saliente uscita vertr vertrekkende vertrekkend uit uitgaand
        uitgaande 出发 出港 离港 离位 撤轮挡 起飞""",
    # How firm a time is
    "scheduled": """scheduled schedule sched schd sch skd planned plan crs geplant geplante soll
        planmassig prevu prevue programme programmee programada programado prevista previsto
        gepland planlanan 计划""",
    "estimated": """estimated estimate est expected exp target latest revised erwartet estimee
        estimada tahmini 预计""",
    "actual": "actual act real ist tatsachlich reelle effettivo werkelijk gerceklesen 实际",
    # What the column holds
    "time": """time times datetime timestamp zeit uhrzeit heure horaire hora ora orario tijd
        saat saati tm 时间 时刻""",
    "block": "block blocks chock chocks",
    "date": "date datum fecha data tarih tarihi dato 日期",
    "day": "day days weekday weekdays week tag tage wochentag jour jours dia dias",
    "flight": """flight flights fl flt fln flug vol vuelo volo vlucht voo ucus sefer
        callsign designator ident 航班""",
    "stand": "stand bay position pos parking park poste puesto parkposition standplatz 机位 停机位",
    "terminal": "terminal term 航站楼",
    "pier": "pier concourse",
    "zone": "zone area",
    "gate": "gate porte puerta 登机口",
    "pax": """pax passenger passengers passagiere passagers pasajeros passeggeri yolcu passagiers
        fluggaste 旅客""",
    "status": "status statuses state states statut etat estado situacao stato durum 状态",
    "cancelled": "cancel cancelled canceled cancellation annulliert annule cancelado",
    "diverted": "divert diverted diversion",
    "remark": """remark remarks rmk rmks comment comments note notes bemerkung bemerkungen
        remarque remarques observaciones observations opmerking 备注""",
    "airport": """airport station stn apt port city routing route routes flughafen aeroport
        aeropuerto escale 机场""",
    "from": """from origin orig org adep von herkunft provenance origen origem origine procedencia
        provenienza herkomst 始发""",
    "to": """to destination destinations dest des ades nach ziel destino destinazione bestemming
        目的地""",
    "aircraft": """aircraft ac acft equipment equip eqp eqpt eqt model plane fleet flugzeug avion
        appareil aeronave aeromobile ucak vliegtuig 机型 飞机""",
    "type": "type typ tipo tipi subtype sub 类型 型号",
    "sector": "sector dom int",
    "registration": """registration reg regn rego tail kennzeichen immatriculation immat matricula
        registratie tescil 机号 注册号""",
    "airline": """airline carrier operator al flc fluggesellschaft compagnie compania aerolinea
        havayolu 航空公司 航司""",
    "linked": "linked link onward next turnaround turn paired rotation",
    "main": "main master operating operated prime",
    "marketing": "marketing marketed",
    "codeshare": "codeshare codeshares codeshared",
    "valid": "valid validity period season operation operations operates op ops gultig",
    "first": "first start begin effective eff du desde",
    "last": "last end until till dis disc discontinue discontinued bis au hasta",
    "direction": "direction dir movement richtung sens",
    # A length of time, or the time of something other than the movement
    "other": """delay delays duration elapsed taxi late early variance diff difference wheels
        boarding checkin check belt updated update modified created printed loaded report extract
        export run issue issued""",
    "utc": "utc gmt z zulu",
    "filler": """no nr num number nummer numero n code name of the de d del di local lt loc
        iata icao h unique locale total count booked hhmm hh mm 号""",
}
_ABBREVIATIONS = {
    "scheduled arrival time": "sta sibt",
    "scheduled departure time": "std sobt",
    "estimated arrival time": "eta eibt eldt",
    "estimated departure time": "etd eobt tobt",
    "actual arrival time": "ata aibt rta aldt",
    "actual departure time": "atd aobt rtd atot",
    "scheduled time": "sto stm",
    "actual time": "ato",
    "arrival pax": "aussteiger debarques desembarcados sbarcati",
    "departure pax": "einsteiger zusteiger embarques embarcados imbarcati",
}
_WORDS = {
    word: frozenset(senses.split())
    for senses, words in (_SENSES | _ABBREVIATIONS).items()
    for word in words.split()
}
# For words that were run together. Of the shortest ones, only those that headers really join.
_JOINABLE = [word for word in _WORDS if len(word) > 2 or not word.isascii()]
_JOINABLE += ["no", "nr", "in", "on", "of", "ac"]
_PIECE = re.compile("|".join(sorted(_JOINABLE, key=len, reverse=True)))
# Small words that mean something else beside these neighbours.
_PHRASES = {
    r"(?<=gultig )ab\b|\bab(?=\W+\d)": "effective",
    r"\b(in|au|en|a l\W?|all\W?|alla|bij) ?(?=partenz|uscita|depart\b|arriv[eo]|vertrek|aank)": "",
    r"\b(volo|pax|ora|orario) part\b": r"\1 partenza",
    r"\b(numero|no|n°) du |\bnombre de |\b(nb|anzahl|aantal)\b": "number ",
}
_MERE_WORDS = ("in", "on", "off", "ib", "ob", "an", "ab", "uit", "sal")
_LEGS = frozenset({"arrival", "departure"})
_FIRMNESS = frozenset({"scheduled", "estimated", "actual"})


@dataclass(frozen=True)
class Meaning:
    legs: frozenset[str]
    firmness: str
    things: frozenset[str]
    utc: bool
    understood: bool  # all its words are known, but for those in brackets

    @property
    def leg(self) -> str:
        return next(iter(self.legs)) if len(self.legs) == 1 else ""


@lru_cache(maxsize=4096)
def meaning(header: str) -> Meaning:
    own = [_senses(word) for word in words(re.sub(r"(?<=\S)\s*[(\[].*[)\]]", "", header))]
    senses = frozenset().union(*map(_senses, words(header)))
    return Meaning(
        legs=senses & _LEGS,
        firmness=min(senses & _FIRMNESS, default=""),
        things=senses - _LEGS - _FIRMNESS - {"utc", "filler"},
        utc="utc" in senses,
        understood=bool(own) and all(own),
    )


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    spaced = folded(re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", text[:200]))
    spaced = re.sub(r"\ba[/.]c\b", "ac", spaced.replace("_", " "))
    spaced = re.sub(r"\bin (?=utc|gmt|local|lt|min)", "", spaced).replace("take off", "takeoff")
    for phrase, plainer in _PHRASES.items():
        spaced = re.sub(phrase, plainer, spaced)
    return tuple(re.findall(r"[^\W\d]+", spaced))


def leg_named_in(title: str) -> str:
    """The one leg that a file's name or a heading is about, as in `2026-03-01-arrive`."""
    # Short words such as `in` and `on` name no leg in a title, unless they are all of it.
    own = words(title)
    telling = [word for word in own if word not in _MERE_WORDS or len(own) == 1]
    legs = {leg for word in telling for leg in _WORDS.get(word, frozenset()) & _LEGS}
    return legs.pop() if len(legs) == 1 else ""


def _senses(word: str) -> frozenset[str]:
    if word in _WORDS:
        return _WORDS[word]
    pieces = _PIECE.findall(word)
    if not re.fullmatch("s?".join(pieces), word):  # German joins words with an s
        return frozenset()
    return frozenset().union(*(_WORDS[piece] for piece in pieces))
