import pytest

from gateplan.cli import main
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
        ("Flight,Foo,Bar\nQZ1,10:00,11:00", "(--map arrival=HEADER)"),
    ],
)
def test_only_the_command_line_names_its_options(text, option, tmp_path, capsys):
    content, path = text.encode("cp1252"), tmp_path / "flights.csv"
    assert "--" not in said(read({path.name: content}))
    path.write_bytes(content)
    main(["import", str(path), "--out", str(tmp_path / "out")])
    assert option in "".join(capsys.readouterr())
