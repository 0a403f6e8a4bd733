"""An office with one of each role."""

import requests

from gateplan.model.person import OWNER, Person
from gateplan.service.accounts import Accounts
from gateplan.service.events import Publish
from tests.service.days import after, live_day, turn

PASSWORD = "long enough"
DAY = {
    turn(1, 480, 600, handler="North"): "1",
    turn(2, 630, 700, handler="South"): "1",
    turn(3, 800, 900, handler="South"): "2",
}
USERS = (
    Person("planner-a", "planner"),
    Person("planner-b", "planner"),
    Person("chief", "admin"),
    Person("north", "viewer", handler="North"),
)


def office(folder):
    """Its published day, and its accounts."""
    space = after(live_day(folder, DAY, 420), Publish(always=True))
    accounts = Accounts(space.library.people, OWNER)
    for person in USERS:
        accounts.add_user(person, PASSWORD)
    return space, accounts


def bearer(token):
    return {"Authorization": f"Bearer {token}"}


def browser_session():
    session = requests.Session()
    session.trust_env = False
    return session
