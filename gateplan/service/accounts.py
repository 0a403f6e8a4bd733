"""Managing users and tokens, and checking a password."""

import threading
import time
from contextlib import suppress
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from gateplan.model.errors import GateplanError
from gateplan.model.person import OWNER, ROLES, Person
from gateplan.service.events import AUTOMATIC, CLOCK, DASHBOARD
from gateplan.store.people import People

SHORTEST_PASSWORD, _LONGEST_NAME = 8, 100
SHIFT, MONTH = 14 * 3600, 30 * 24 * 3600  # seconds for which a session lasts; a month for a viewer
# The wrong passwords that bring no wait. One address alone can hardly lock a name out for others.
_FREE = {"both": 4, "address": 20, "name": 200}
_LONGEST_WAIT, _FORGOTTEN = 300, 3600  # seconds
_HASHER = PasswordHasher()


class Accounts:
    """As one person manages them."""

    def __init__(self, people: People, by: Person) -> None:
        by.must("manage")
        self._people, self._by = people, by

    def all(self) -> list[Person]:
        return self._people.all()

    def named(self, name: str, *, is_token: bool) -> Person:
        if person := self._people.named(name, is_token=is_token):
            return person
        raise GateplanError(f"There is no {'token' if is_token else 'user'} called {name}.")

    def add_user(self, person: Person, password: str | None) -> None:
        """One with no password signs in through the airport's own sign-on or proxy."""
        self._people.add(_checked(person), "" if password is None else _hashed(password))

    def add_token(self, person: Person) -> str:
        """Returns the token, which cannot be had again."""
        self._people.add(person := _checked(person._replace(is_token=True)))
        return self._people.new_key(person)

    def change(self, person: Person) -> None:
        self._spare_oneself(person)
        self._people.change(_checked(person))
        if not person.is_token:  # a viewer's long session must not become an admin's
            self._people.end_sessions(person)

    def remove(self, person: Person) -> None:
        self._spare_oneself(person)
        self._people.remove(person)

    def set_password(self, person: Person, password: str) -> None:
        set_password(self._people, person, password)

    def end_sessions(self, person: Person) -> None:
        self._people.end_sessions(person)

    def _spare_oneself(self, person: Person) -> None:
        """So the dashboard always leaves an admin, and the server is never opened by a slip."""
        is_oneself = (person.name, person.is_token) == (self._by.name, self._by.is_token)
        if is_oneself and self._by != OWNER:
            raise GateplanError("You cannot do that to your own account. Ask another admin.")


def set_password(people: People, person: Person, password: str) -> None:
    """It ends all their sessions."""
    people.set_password(person, _hashed(password))
    people.end_sessions(person)


def new_session(people: People, person: Person) -> tuple[str, int]:
    """Its key, and how many seconds it lasts."""
    seconds = MONTH if person.role == "viewer" else SHIFT
    return people.new_key(person, seconds), seconds


class TooManyTriesError(GateplanError):
    pass


class PasswordCheck:
    """After a few wrong passwords, each doubles a wait."""

    def __init__(self) -> None:
        self._wrong: dict[tuple[str, str], tuple[int, float]] = {}  # how often, and when last
        self._lock = threading.Lock()  # one at a time, as each hash takes 64 MB

    def person(self, people: People, name: str, password: str, address: str) -> Person:
        short = name.casefold()[:_LONGEST_NAME]
        keys = [("both", f"{short} {address}"), ("address", address), ("name", short)]
        with self._lock:
            now = time.monotonic()
            self._wrong = {k: own for k, own in self._wrong.items() if now - own[1] < _FORGOTTEN}
            if (wait := max(self._free_at(key) for key in keys) - now) > 0:
                raise TooManyTriesError(f"Too many wrong passwords. Wait {wait + 1:.0f} seconds.")
            hashed, person = people.password(name), people.named(name)
            with suppress(VerificationError):
                # An unknown name takes as long, so that the time does not tell which are known.
                if _HASHER.verify(hashed or _decoy(), password) and hashed and person:
                    self._wrong.pop(keys[0], None)
                    return person
            for key in keys:
                self._wrong[key] = self._wrong.get(key, (0, 0))[0] + 1, time.monotonic()
        raise GateplanError("The name or the password is wrong.")

    def _free_at(self, key: tuple[str, str]) -> float:
        count, last = self._wrong.get(key, (0, 0))
        excess = count - _FREE[key[0]]
        return last + min(2.0 ** min(excess, 20), _LONGEST_WAIT) if excess > 0 else 0


@cache
def _decoy() -> str:
    return _HASHER.hash("")


def _hashed(password: str) -> str:
    if len(password) < SHORTEST_PASSWORD:
        raise GateplanError(f"A password needs at least {SHORTEST_PASSWORD} characters.")
    return _HASHER.hash(password)


def _checked(person: Person) -> Person:
    name = person.name.strip()
    if not (name and name.isprintable() and len(name) <= _LONGEST_NAME):
        raise GateplanError(f"Give a name of up to {_LONGEST_NAME} characters.")
    if name.casefold() in (AUTOMATIC, CLOCK, DASHBOARD):
        raise GateplanError("The log uses that name itself. Choose another.")
    if person.role not in ROLES or (person.role == "feed" and not person.is_token):
        raise GateplanError("A user is a viewer, a planner or an admin. A feed has a token.")
    if (person.handler or person.airline) and person.role != "viewer":
        raise GateplanError("Only a viewer can be limited to a handler or an airline.")
    if person.scenario is not None and person.may("plan"):
        raise GateplanError("Only a viewer or a feed can be limited to a scenario.")
    return person._replace(name=name)
