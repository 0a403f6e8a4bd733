"""Users and tokens.

A session and a token are both a *key*: a random secret, of which only the SHA-256 is kept. A secret
of 256 random bits cannot be guessed, so it needs no slow hash, as a password does.
"""

import hashlib
import secrets
import time

from gateplan.model.errors import GateplanError
from gateplan.model.person import Person
from gateplan.store.database import Database

_PEOPLE = "SELECT name, role, is_token, handler, airline, scenario FROM people"
_IS = "name = ? AND is_token = ?"


class People:
    def __init__(self, database: Database) -> None:
        self._transaction = database.transaction
        self._mark = database.path.with_name("sign-in-required")

    def all(self) -> list[Person]:
        return self._found("ORDER BY is_token, name")

    def are_required(self) -> bool:
        """A file beside the store says so too, or moving the store away would open the server."""
        return self._mark.exists() or bool(self._found("LIMIT 1"))

    def require(self) -> None:
        """If there are any."""
        if self._found("LIMIT 1"):
            self._mark.touch()

    def named(self, name: str, *, is_token: bool = False) -> Person | None:
        return next(iter(self._found(f"WHERE {_IS}", name, is_token)), None)

    def with_key(self, key: str) -> Person | None:
        owner = "SELECT person FROM keys WHERE digest = ? AND coalesce(expires > ?, 1)"
        return next(iter(self._found(f"WHERE id IN ({owner})", _digest(key), time.time())), None)

    def password(self, name: str) -> str:
        """Its hash, or a blank for anybody who has none."""
        with self._transaction() as db:
            row = db.execute(f"SELECT password FROM people WHERE {_IS}", (name, False)).fetchone()
            return row[0] if row else ""

    def add(self, person: Person, password: str = "") -> None:
        query = "INSERT OR IGNORE INTO people VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)"
        if not self._changed(query, *person, password):
            raise GateplanError(f"There is a {person.name} already. Choose another name.")
        self.require()

    def change(self, person: Person) -> None:
        query = f"UPDATE people SET role = ?, handler = ?, airline = ?, scenario = ? WHERE {_IS}"
        self._changed(query, person.role, *person[3:], person.name, person.is_token)

    def remove(self, person: Person) -> None:
        self._changed(f"DELETE FROM people WHERE {_IS}", person.name, person.is_token)
        if not self._found("LIMIT 1"):
            self._mark.unlink(missing_ok=True)

    def set_password(self, person: Person, password: str) -> None:
        self._changed(f"UPDATE people SET password = ? WHERE {_IS}", password, person.name, False)

    def new_key(self, person: Person, seconds: float | None = None) -> str:
        key, now = f"gp_{secrets.token_urlsafe(32)}", time.time()
        self._changed("DELETE FROM keys WHERE expires <= ?", now)
        query = f"INSERT INTO keys SELECT ?, id, ? FROM people WHERE {_IS}"
        self._changed(query, _digest(key), seconds and now + seconds, person.name, person.is_token)
        return key

    def end_key(self, key: str) -> None:
        self._changed("DELETE FROM keys WHERE digest = ? AND expires NOT NULL", _digest(key))

    def end_sessions(self, person: Person) -> None:
        query = f"DELETE FROM keys WHERE person IN (SELECT id FROM people WHERE {_IS})"
        self._changed(query, person.name, False)

    def _found(self, clause: str, *values: object) -> list[Person]:
        with self._transaction() as db:
            rows = db.execute(f"{_PEOPLE} {clause}", values)
            return [Person(name, role, bool(token), *limits) for name, role, token, *limits in rows]

    def _changed(self, query: str, *values: object) -> int:
        with self._transaction(write=True) as db:
            return db.execute(query, values).rowcount


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()
