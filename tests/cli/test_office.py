import io
import os
import subprocess
import sys
import zipfile
from datetime import date, timedelta

import pytest

from gateplan import GateplanError
from gateplan.cli import main
from gateplan.model.person import OWNER
from gateplan.service import keeping
from gateplan.service.accounts import PasswordCheck
from gateplan.store.backups import back_up_daily
from tests.conftest import CASES
from tests.service.days import after, departures, news, restarted, saved


@pytest.fixture
def space(tmp_path, monkeypatch):
    monkeypatch.setenv("GATEPLAN_DATA", str(tmp_path / "data"))
    monkeypatch.chdir(tmp_path)
    return saved(tmp_path / "data", gates={"A": "1", "B": "1"})


def test_a_lost_password_is_replaced_and_a_token_is_the_last_line(space, monkeypatch, capsys):
    people = space.library.people
    monkeypatch.setattr(sys, "stdin", io.StringIO("short\nthe first one\nthe second one\n"))
    adding = ["users", "add", "chief", "--role", "admin", "--password-stdin"]
    assert [main(adding), main(adding)] == [2, 0]
    session = people.new_key(people.named("chief"), 60)
    assert main(["users", "password", "chief", "--password-stdin"]) == 0
    assert PasswordCheck().person(people, "chief", "the second one", "").role == "admin"
    with pytest.raises(GateplanError, match="wrong"):
        PasswordCheck().person(people, "chief", "the first one", "")
    assert main(["tokens", "add", "AODB", "--role", "feed"]) == 0
    token = capsys.readouterr().out.splitlines()[-1]
    assert (people.with_key(session), people.with_key(token).role) == (None, "feed")
    assert (main(["tokens", "remove", "AODB"]), people.with_key(token)) == (0, None)


def test_a_user_with_no_password_cannot_sign_in_with_a_blank(space):
    assert main(["users", "add", "sso", "--role", "admin", "--no-password"]) == 0
    with pytest.raises(GateplanError, match="wrong"):
        PasswordCheck().person(space.library.people, "sso", "", "")


@pytest.mark.parametrize("is_damaged", [False, True])
def test_a_restore_brings_everything_back_and_keeps_what_it_replaces(space, is_damaged):
    (seasons := space.library.path.parent / "seasons").mkdir()
    (seasons / "summer.sqlite").write_bytes((CASES / "season-version-1.sqlite").read_bytes())
    main(["tokens", "add", "AODB", "--role", "feed"])
    assert main(["backup", "all.zip"]) == 0
    after(space, news("A", delay=5))
    main(["tokens", "remove", "AODB"])
    (seasons / "summer.sqlite").rename(seasons / "winter.sqlite")
    if is_damaged:
        space.library.path.write_bytes(b"no database" * 200)
    assert main(["restore", "all.zip"]) == 0
    assert (departures(restarted(space)), len(space.library.people.all())) == ([600, 730], 1)
    assert [path.name for path in seasons.iterdir()] == ["summer.sqlite"]
    [kept] = (seasons.parent / "backups").iterdir()
    if is_damaged:
        assert (kept / "gateplan.sqlite").read_bytes().startswith(b"no database")
    else:
        assert (main(["restore", str(kept)]), departures(restarted(space))) == (0, [605, 730])


@pytest.mark.parametrize("content", [None, b"", b"no database" * 200])
def test_a_file_that_is_no_backup_changes_nothing(space, content, capsys):
    with zipfile.ZipFile("bad.zip", "w") as archive:
        archive.writestr("other" if content is None else "gateplan.sqlite", content or b"")
    before = space.library.path.read_bytes()
    assert (main(["restore", "bad.zip"]), space.library.path.read_bytes()) == (2, before)
    assert "Nothing was changed" in capsys.readouterr().err


def test_daily_backups_are_thinned_to_days_weeks_and_months(space):
    store = space.library.path
    for day in range(75):
        os.utime(store, (2**33, 2**33))  # as if it had been changed
        back_up_daily(store, date(2027, 1, 1) + timedelta(day))
    kept = sorted(path.stem[-5:] for path in (store.parent / "backups").iterdir())
    mondays, last_week = ["02-15", "02-22", "03-01", "03-08"], [f"03-{n}" for n in range(10, 17)]
    assert kept == ["01-01", "02-01", *mondays, *last_week]


def test_a_deleted_scenario_can_be_brought_back_for_30_days(space):
    library, today = space.library, date.today()
    keeping.delete(library, OWNER, space.saved)
    keeping.keep_house(library, today + timedelta(30))
    assert library.scenarios() == []
    keeping.bring_back(library, OWNER, space.saved)
    assert (library.scenarios(), len(space.plans())) == ([space.saved], 1)
    keeping.delete(library, OWNER, space.saved)
    keeping.keep_house(library, today + timedelta(32))
    assert (library.trash(), space.plans()) == ([], [])


@pytest.mark.slow
def test_with_no_users_it_does_not_listen_beyond_this_computer(space):
    flags = ["--server.address=0.0.0.0", "--server.headless=true", "--server.port=0"]
    flags += ["--browser.serverAddress=localhost"]
    command = [sys.executable, "-m", "streamlit", "run", CASES.parents[1] / "app.py", *flags]
    ended = subprocess.run(command, capture_output=True, text=True, timeout=90)
    assert (ended.returncode, "gateplan users add" in ended.stderr) == (2, True)


def test_a_server_that_had_people_stays_closed_without_its_store(space):
    main(["backup", "before.zip"])
    main(["tokens", "add", "AODB", "--role", "feed"])
    main(["restore", "before.zip"])
    assert (space.library.people.all(), space.library.people.are_required()) == ([], True)
    for action in (["add", "AODB", "--role", "feed"], ["remove", "AODB"]):
        main(["tokens", *action])
    assert not space.library.people.are_required()


def test_a_damaged_season_is_named_and_costs_no_backup(space, capsys):
    (seasons := space.library.path.parent / "seasons").mkdir()
    (seasons / "bad.sqlite").write_bytes(b"no database" * 200)
    assert (main(["backup", "all.zip"]), main(["restore", "all.zip"])) == (0, 0)
    assert "bad.sqlite is damaged" in capsys.readouterr().err
