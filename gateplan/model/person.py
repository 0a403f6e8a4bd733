"""Who is asking, and what each role may do."""

from typing import Literal, NamedTuple

from gateplan.model.errors import GateplanError

Right = Literal["read", "tell", "plan", "manage"]

ROLES: dict[str, tuple[Right, ...]] = {
    "viewer": ("read",),
    "feed": ("tell",),
    "planner": ("read", "tell", "plan"),
    "admin": ("read", "tell", "plan", "manage"),
}


class NotAllowedError(GateplanError):
    pass


class Person(NamedTuple):
    """A user, or a system with a token. A blank or None limits nothing."""

    name: str
    role: str
    is_token: bool = False
    handler: str = ""  # of a viewer, as the next
    airline: str = ""
    scenario: int | None = None  # of a viewer or a feed

    def may(self, right: Right, scenario: int | None = None) -> bool:
        is_theirs = scenario is None or self.scenario in (None, scenario)
        return right in ROLES.get(self.role, ()) and is_theirs

    def must(self, right: Right, scenario: int | None = None) -> None:
        if not self.may(right):
            able = " or ".join(role for role, rights in ROLES.items() if right in rights)
            raise NotAllowedError(f"This needs the role {able}, and yours is {self.role}.")
        if not self.may(right, scenario):
            raise NotAllowedError(f"You are limited to scenario {self.scenario}.")


# Whoever runs Gateplan where it has no accounts, and Gateplan itself.
OWNER = Person("", "admin")
