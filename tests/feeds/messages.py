"""Synthetic messages about XA10 and XA11, which are due at 07:00 and 09:00 UTC."""

from gateplan.feeds.reading import read_news
from gateplan.files.formats.sheet import Upload
from gateplan.model.scenario import Scenario, Settings
from gateplan.planning.live.hearing import hear
from tests.service.days import APRON, MONDAY, turn

SETTINGS = Settings(live=True, time_zone="Europe/Paris", airport="CDG")
DAY = Scenario((turn(1, 480, 600),), APRON, settings=SETTINGS, day=MONDAY, as_of=420)


def told(*messages):
    """The turns after these messages, and why any item was ignored."""
    day, reasons = DAY, []
    for message in messages:
        content = message if isinstance(message, bytes) else message.encode()
        heard = hear(day, read_news(Upload("news", content), day).items, 420, DAY.turn)
        day, reasons = heard.scenario, reasons + [str(own) for own in heard.ignored]
    return day.turns, reasons


def time(at, kind, clock):
    attributes = f'OperationQualifier="{at}" TimeType="{kind}"'
    return f"<a:OperationTime {attributes}>2027-03-01T{clock}:00.000Z</a:OperationTime>"


def aidx(data, number="10", route=("LHR", "CDG"), sent="2027-03-01T05:00:00"):
    return (
        '<s:Envelope xmlns:s="soap" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><s:Body>'
        '<a:IATA_AIDX_FlightLegNotifRQ xmlns:a="http://www.iata.org/IATA/2007/00" '
        f'TimeStamp="{sent}">'
        "<a:FlightLeg><a:LegIdentifier><a:Airline>XA</a:Airline>"
        f"<a:FlightNumber>{number}</a:FlightNumber>"
        f"<a:DepartureAirport>{route[0]}</a:DepartureAirport>"
        f"<a:ArrivalAirport>{route[1]}</a:ArrivalAirport><a:OriginDate>2027-03-01</a:OriginDate>"
        f"</a:LegIdentifier><a:LegData>{data}</a:LegData></a:FlightLeg>"
        "</a:IATA_AIDX_FlightLegNotifRQ></s:Body></s:Envelope>"
    )
