"""The commands of a shared server: its users, its tokens and its backups."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from getpass import getpass
from pathlib import Path

from gateplan.cli.options import whole
from gateplan.model.errors import GateplanError
from gateplan.model.person import OWNER, ROLES, Person
from gateplan.service.accounts import Accounts
from gateplan.store import backups
from gateplan.store.library import shared_library
from gateplan.store.schema import default_path

AddParser = Callable[..., ArgumentParser]


def add_commands(add: AddParser) -> None:
    for word, is_token in (("user", False), ("token", True)):
        group = add(f"{word}s", help=f"manage the {word}s of a shared server")
        group.set_defaults(is_token=is_token)
        _add_actions(group.add_subparsers(required=True).add_parser, word)
    for name, run, summary in (
        ("backup", _back_up, "write the store and the seasons to one file"),
        ("restore", _restore, "put a backup in place of the store and the seasons"),
    ):
        command = add(name, help=summary, description=summary)
        command.add_argument("file", metavar="FILE", type=Path)
        command.set_defaults(command=run)


def _add_actions(add: AddParser, word: str) -> None:
    def action(name: str, run: Callable[[Namespace], int], summary: str) -> ArgumentParser:
        command = add(name, help=summary, description=summary)
        command.set_defaults(command=run)
        if run is not _list:
            command.add_argument("who", metavar="NAME")
        return command

    adding = action("add", _add, f"add a {word}")
    adding.add_argument("--role", required=True, choices=ROLES)
    adding.add_argument("--handler", default="", help="the only one that a viewer sees")
    adding.add_argument("--airline", default="", help="the only one that a viewer sees")
    limit = "the id of the only one for a viewer or a feed"
    adding.add_argument("--scenario", dest="only", type=whole(1, 2**31), metavar="ID", help=limit)
    action("list", _list, f"list the {word}s")
    action("remove", _remove, f"remove a {word}, and end all that it has open")
    if word == "user":
        adding.add_argument("--no-password", action="store_true", help="for the single sign-on")
        for command in (adding, action("password", _set_password, "set a new password")):
            command.add_argument("--password-stdin", action="store_true", help="do not ask for it")


def _accounts() -> Accounts:
    """Whoever can run a command can read the store itself, and so needs no sign-in."""
    return Accounts(shared_library().people, OWNER)


def _add(given: Namespace) -> int:
    person = Person(given.who, given.role, given.is_token, given.handler, given.airline, given.only)
    if given.is_token:
        token = _accounts().add_token(person)
        print("Send this as Authorization: Bearer. It cannot be shown again.", token, sep="\n")
    else:
        _accounts().add_user(person, None if given.no_password else _password(given))
        print(f"Added {person.name}. Everybody must now sign in.")
    return 0


def _list(given: Namespace) -> int:
    for person in _accounts().all():
        if person.is_token == given.is_token:
            scenario = person.scenario and f"scenario {person.scenario}"
            print(*filter(None, [*person[:2], person.handler, person.airline, scenario]), sep="\t")
    return 0


def _remove(given: Namespace) -> int:
    accounts = _accounts()
    accounts.remove(accounts.named(given.who, is_token=given.is_token))
    print(f"Removed {given.who}.")
    if not accounts.all():
        print("That was the last account, so whoever reaches the server now needs no sign-in.")
    return 0


def _set_password(given: Namespace) -> int:
    accounts = _accounts()
    accounts.set_password(accounts.named(given.who, is_token=False), _password(given))
    print(f"{given.who} has a new password, and is signed out everywhere.")
    return 0


def _password(given: Namespace) -> str:
    if given.password_stdin:
        return sys.stdin.readline().rstrip("\r\n")
    if not sys.stdin.isatty():
        raise GateplanError("There is nobody to ask for a password. Give --password-stdin.")
    if (password := getpass()) != getpass("Again: "):
        raise GateplanError("The two passwords differ. Nothing was changed.")
    return password


def _back_up(given: Namespace) -> int:
    for name in backups.back_up(default_path(), given.file):
        print(f"The season {name} is damaged, and will not be restored.", file=sys.stderr)
    print(f"Wrote {given.file}.")
    return 0


def _restore(given: Namespace) -> int:
    kept = backups.restore(default_path(), given.file)
    print(f"Restored {given.file}." + (f" What it replaced is in {kept}." if kept else ""))
    return 0
