import pytest

from gateplan.files.cells import statuses, values
from gateplan.files.formats.sheet import Number
from gateplan.model.aircraft import find_aircraft


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("1.3.5..", "135"), ("1-3-5--", "135"), ("1 3 5", "135"), ("0000067", "67"), ("1-5", "12345"),
        ("Mon-Fri", "12345"), ("Sat-Mon", "167"), ("Tue, Thu", "24"), ("Daily", "1234567"),
        ("X67", "12345"), ("YNYNYNN", "135"), ("M.W.F..", "135"), ("1010100", "135"),
    ],
)  # fmt: skip
def test_days_of_the_week(text, days):
    assert values.weekdays(text) == set(map(int, days))


@pytest.mark.parametrize(
    ("text", "letters"),
    [
        ("Code C", "CC"), ("narrow-body", "CC"), ("W", "EE"), ("Medium", "CD"), ("C/D/E", "EE"),
        ("A-D", "DD"), ("up to E", "EE"), ("ADG IV", "DD"), ("B737-800/A321", "CC"), ("A380", "FF"),
    ],
)  # fmt: skip
def test_sizes(text, letters):
    assert values.sizes(text) == tuple(letters)


@pytest.mark.parametrize(
    ("text", "people"), [("155.925", 156), (Number("1.204"), 1), ("1,050", 1050), ("90,0", 90)]
)
def test_a_count_of_people_may_be_a_forecast(text, people):
    assert values.people(text) == people


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("CANCELADO", "cancelled"), ("Annulé", "cancelled"), ("İptal", "cancelled"), ("CNX", "cancelled"),
        ("['SCH', 'CNX']", "cancelled"), ("Cancelled - weather", "cancelled"), ("No-op", "cancelled"),
        ("Diverted to BRS", "diverted"), ("Diverted from BRS", "doubtful"), ("not cancelled", "doubtful"),
        ("Tow cancelled", "doubtful"), ("via CNX", ""), ("CX", ""), ("can use stairs", ""),
    ],
)  # fmt: skip
def test_what_a_remark_says_of_a_flight(text, reason):
    assert statuses.absence(text) == reason


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("A32A", "C"), ("B73H", "C"), ("CS3", "C"), ("Mitsubishi CRJ-900LR", "C"), ("Beechcraft 1900", "B"),
        ("A330-941", "E"), ("PC24", "B"), ("De Havilland Canada Dash 8-400", "C"), ("ATR 72-600", "C"),
        ("Embraer E175", "C"), ("Boeing 747-8F", "F"), ("A21N", "C"), ("A350-1041", "E"), ("B767-300F", "D"),
        ("Bombardier Q400", "C"), ("Airbus 320", "C"), ("Boeing 787", "E"), ("Cessna 208B", "B"),
    ],
)  # fmt: skip
def test_aircraft_by_code_and_by_name(text, size):
    assert find_aircraft(text).size == size
