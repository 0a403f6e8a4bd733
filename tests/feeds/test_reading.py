from contextlib import suppress
from random import Random

import pytest

from gateplan import GateplanError
from gateplan.feeds.reading import read_news
from gateplan.files.formats.sheet import Upload
from tests.feeds.messages import DAY, aidx, time, told

OUT = {"number": "11", "route": ("CDG", "LHR")}
CABINS = (
    '<a:CabinClass Class="C"><a:PaxCount Usage="Actual">20</a:PaxCount></a:CabinClass>'
    '<a:CabinClass Class="Y"><a:PaxCount Usage="Actual">100</a:PaxCount></a:CabinClass>'
)
TOTAL = '<a:CabinClass><a:PaxCount Usage="Actual">121</a:PaxCount></a:CabinClass>'
STAND = (
    '<a:AirportResources Usage="{}"><a:Resource>'
    "<a:AircraftParkingPosition>2</a:AircraftParkingPosition></a:Resource></a:AirportResources>"
)
NIL = '<a:OperationTime OperationQualifier="ONB" TimeType="EST" xsi:nil="true"/>'
ENVELOPE = "QD CDGKKXH\r\n.LHRKKXA 01{}\r\n"
ASM = "ASM\n{}\n01MAR00001E001\n{}\nXA010/01MAR27\n{}\n"

# Each has its messages, and what the turn must then have, in minutes of local time.
CASES = [
    ([aidx(time("TDN", "ACT", "06:00") + time("ONB", "ACT", "06:09"))], {"actual_arrival": 429}),
    ([aidx(time("TDN", "EST", "07:20"))], {"arrival": 505, "actual_arrival": None}),
    ([aidx(time("OFB", "EST", "09:10") + time("OFB", "TAR", "09:20"), **OUT)], {"departure": 620}),
    ([aidx(time("TKO", "ACT", "06:50"), **OUT)], {"actual_departure": 460}),
    ([aidx(time(at, "ACT", "06:50"), **OUT) for at in ("OFB", "TKO")], {"actual_departure": 470}),
    ([aidx(time("ONB", "EST", "07:20")), aidx(NIL)], {"estimated_arrival": None}),
    ([aidx("<a:OperationalStatus>DX</a:OperationalStatus>")], {"withdrawn_in": "cancelled"}),
    ([aidx("<a:RemarkFreeText>Diverted</a:RemarkFreeText>")], {"withdrawn_in": "diverted"}),
    ([aidx(CABINS)], {"passengers_in": 120}),
    ([aidx(CABINS + TOTAL)], {"passengers_in": 121}),
    ([aidx(STAND.format("Planned"))], {"pinned": ""}),
    ([aidx(STAND.format("Actual")).encode("utf-16")], {"pinned": "2", "reported": True}),
    (
        ["MVT\nXA010/01.FABCD.LHR\nAD0550/0605 EA0710 CDG\nPX150\nSI EA0900 CDG\n"],
        {"estimated_arrival": 495, "passengers_in": 150, "registration": "FABCD"},
    ),
    (["MVT\nXA10/28.FABCD.JFK\nAD2340/2355 EA0710 CDG\nEB0722\n"], {"estimated_arrival": 502}),
    (["MVA\nXA10/01.FABCD.CDG\nAA0650/0658\n"], {"actual_arrival": 478}),
    (["MVT\nXA11/01.FABCD.CDG\nED010930\n"], {"departure": 630}),
    (["MVT\nXA11/01.FABCD.CDG\nAD0655/0710 EA0810 LHR\n"], {"actual_departure": 475}),
    (
        ["MVT\nXA11/01.FABCD.CDG\nAD0655\n\nMVT\nXA11/01.FABCD.CDG\nAD0655 RR0710"],
        {"departure": 600},
    ),
    (
        [
            ENVELOPE.format(sent) + f"COR\r\nMVT\r\nXA10/01.FABCD.LHR\r\nEA{lands} CDG\r\n"
            for sent, lands in (("0550", "0730"), ("0540", "0720"))
        ],
        {"estimated_arrival": 515},
    ),
    (["DIV\nXA10/01.FABCD.CDG\nEA0720 ORY\n"], {"withdrawn_in": "diverted"}),
    (["=SMI\nLDM\n=TEXT\nXA10/01.FABCD.Y180.2/4\n-CDG.50/40/5/2.T900\n"], {"passengers_in": 95}),
    (["LDM\nXA11/01.FABCD.Y180.2/4\n-LHR.50/5/2.T9\n-DUB.NIL\n"], {"passengers_out": 55}),
    (
        [ASM.format("UTC", "RPL", "J 321 .Y200 FABCD\nLHR0600 CDG0730")],
        {"arrival": 510, "aircraft": "321"},
    ),
    ([ASM.format("LT", "TIM", "LHR010600 CDG010815")], {"arrival": 495}),
    ([ASM.format("UTC", "CNL", "")], {"withdrawn_in": "cancelled"}),
    ([ASM.format("UTC", action, "") for action in ("CNL", "RIN")], {"assumed": ""}),
    (['[{"flight": "XA 10", "direction": "arrival", "passengers": 88}]'], {"passengers_in": 88}),
    (
        [f"flight;direction;estimated\nXA10;A;{cell}\n" for cell in ("08:20", "", "null")],
        {"estimated_arrival": None},
    ),
    (["sep=;\nflight;direction;estimated\nXA10;A;01/03/2027 08:20\n"], {"arrival": 500}),
    (["flight,direction,estimated\nXA10,A,3/1/2027 08:20\n"], {"arrival": 500}),
    (["Flight,ETA\nXA10,08:20\n"], {"scheduled_arrival": 480, "arrival": 500}),
    (
        ["Flight in,SIBT,EIBT,AIBT,Flight out,SOBT,TOBT,Stand\nXA10,0800,0820,,XA11,1000,1015,2\n"],
        {"arrival": 500, "departure": 615, "pinned": "", "scheduled_departure": 600},
    ),
    (
        ["Date,Flight,A/D,Scheduled,Actual (UTC),Stand\n2027-03-01,XA10,A,08:00,06:55,2\n"],
        {"actual_arrival": 475, "pinned": "2"},
    ),
]


@pytest.mark.parametrize(("messages", "fields"), CASES)
def test_what_a_message_gives(messages, fields):
    [turn], reasons = told(*messages)
    assert ({name: getattr(turn, name) for name in fields}, reasons) == (fields, [])


def test_a_flight_that_is_diverted_to_here_is_an_extra_one():
    [_, extra], _ = told("DIV\nXB77/01.GABCD.ORY\nEA0720 CDG\n")
    assert (extra.flight_in, extra.arrival, extra.registration) == ("XB77", 505, "GABCD")


@pytest.mark.parametrize(
    ("message", "words"),
    [
        (aidx("", route=("LHR", "ORY")), "FlightLeg 1, XA10: It is neither to nor from CDG"),
        (aidx(time("ONB", "EST", "25:00")), "a time that cannot be read"),
        ("MVT\nnonsense\n", "MVT at line 1: It cannot be read"),
        ("MVT\nXA10/01.FABCD.LHR\nED0700\n", "no news for CDG"),
        ('[7, {"flight": "XA10", "direction": "arrival"}]', "item 1: It is not a whole item"),
        (
            '[{"flight": "XA10", "direction": "arrival", "size": ["C"]}]',
            "size must be a short text",
        ),
        ("flight,direction,estimated,actual\nXA10,arrival,08:2", "row 2: It is not a whole item"),
    ],
)
def test_what_cannot_be_used_is_named(message, words):
    [reason] = told(message)[1]
    assert words in reason


@pytest.mark.parametrize(
    ("message", "words"),
    [
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "DTD or entities"),
        ("<a>" * 50, "40 levels"),
        ("[" * 50, "40 levels"),
        ("[" + "{}," * 10_000 + "{}]", "10,000 items"),
        (" " * 20_000_001, "20,000,000 bytes"),
        ("<a/>", "not AIDX"),
        (aidx("")[:-30], "cut short"),
    ],
    ids=lambda text: text[:20],
)
def test_what_is_refused_whole(message, words):
    with pytest.raises(GateplanError, match=words):
        told(message)


@pytest.mark.parametrize("seed", range(4))
def test_no_damage_to_a_message_gives_a_traceback_or_an_impossible_turn(seed):
    rng = Random(seed)
    whole = [own if isinstance(own, bytes) else own.encode() for case, _ in CASES for own in case]
    for _ in range(600):
        message = bytearray(rng.choice(whole))
        for _ in range(rng.randint(1, 3)):
            start, other = rng.randrange(len(message) + 1), rng.choice(whole)
            piece = other[(at := rng.randrange(len(other))) : at + rng.randrange(12)]
            piece = rng.choice([piece, rng.randbytes(1), b"%d" % rng.randrange(100)])
            message[start : start + rng.choice([0, 1, 2, 9])] = piece
        with suppress(GateplanError):
            assert all(turn.arrival <= turn.departure for turn in told(bytes(message))[0])


def test_a_change_of_schedule_was_sent_before_its_day():
    message = ".LHRKKXA 101200\n" + ASM.format("UTC", "CNL", "")
    [item] = read_news(Upload("asm", message.encode()), DAY).items
    assert item.time == "2027-02-10T12:00:00Z"
