import pytest

from gateplan.cli import main
from gateplan.files import limits
from tests.files.said import said
from tests.helpers import read


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ("Flight,STA,STD,To\nQZ1,10:00,11:00,Münster", "(--encoding)"),
        ("Flight,STA (UTC),STD (UTC)\nQZ1,10:00,11:00", "(--time-zone)"),
        ("Date,STA,STD\n03/04/2026,10:00,11:00", "(--day-first or --month-first)"),
        ("Flight,From,To,Time\nQZ1,AAA,BBB,10:00\nQZ2,CCC,DDD,11:00", "(--airport)"),
        ("Flight,Time\nQZ1,10:00", "(--sheet NAME=arrivals)"),
        ("Flight,STA,STD,Days\nQZ1,10:00,11:00,1234567", "(--date)"),
        ("Flight,Time\nQZ1,10:00", "(--map direction=HEADER)"),
        ("Date,STA,STD\n14 Mar,10:00,11:00", "(--date)"),
        ("Flight,Foo,Bar\nQZ1,10:00,11:00", "(--map arrival=HEADER)"),
    ],
)
def test_only_the_command_line_names_its_options(text, option, tmp_path, capsys):
    content, path = text.encode("cp1252"), tmp_path / "flights.csv"
    assert "--" not in said(read({path.name: content}))
    path.write_bytes(content)
    main(["import", str(path), "--out", str(tmp_path / "out")])
    assert option in "".join(capsys.readouterr())


DAY = "Flight,STA,STD\nQZ1,10:00,11:00"


@pytest.mark.parametrize(
    ("files", "given", "advice"),
    [
        ({"Monday": DAY, "Tuesday": DAY.replace("Z1", "Z2")}, [], "one sheet (--sheet)"),
        (
            {"stands": "stand,bridge\n1,yes", "day": "a,b\n700,800"},
            [],
            "which sheet it is (--sheet)",
        ),
        ({"flights": "a,b\nc,d"}, ["--map", "header_row=0"], "by number (--map 'COLUMN=#3')"),
        ({"flights": DAY}, ["--map", "stands.stand=#1"], "holds the stands (--sheet)"),
        (
            {"flights": DAY},
            ["--utc", "--time-zone", "Europe/Brussels"],
            "their date (--date)",
        ),
        ({"flights": DAY + "\nQZ2,12:00,13:00"}, [], "fewer days (--date)"),
    ],
)
def test_advice_on_sheets_columns_and_days_names_its_option(
    files, given, advice, tmp_path, capsys, monkeypatch
):
    monkeypatch.setattr(limits, "TURNS", 1 if "fewer" in advice else limits.TURNS)
    for name, text in files.items():
        (tmp_path / f"{name}.csv").write_text(text)
    main(["import", *map(str, tmp_path.iterdir()), *given, "--out", str(tmp_path / "out")])
    assert advice in "".join(capsys.readouterr())
