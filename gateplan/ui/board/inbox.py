"""The board's commands as they arrive: each is carried out once, and in order.

The board posts every command that is not yet confirmed, with a rising number (web/outbox.js).
Streamlit may start a new run of the page while the old one is at work, so a lock keeps them apart.
"""

import threading
from collections import deque
from dataclasses import asdict
from uuid import uuid4

import msgspec
import streamlit as st
from msgspec import Struct

from gateplan.model.allocation import Kind
from gateplan.model.errors import GateplanError
from gateplan.service.workspace import Workspace
from gateplan.ui.board.commands import Clerk, Command, Reply
from gateplan.ui.board.picture import Json

NO_PLAN = 0  # in place of a plan's id, for one that is shown while the real one is being made
_KEPT_REPLIES = 5  # more than a planner can ask for between two runs of the page


class Order(Struct):
    number: int
    plan: int
    command: Command
    seen: int | None = None  # the last entry of the log when the planner took it in hand


class Focus(Struct):
    key: str
    details: bool


class Post(Struct):
    token: str = ""
    orders: tuple[Order, ...] = ()
    focus: Focus | None = None
    tab: str = "alerts"  # of the side panel; "" if it is closed
    alert: str = ""  # the one that is open
    filter: str = ""  # of the log


class Inbox:
    """One for each board in each browser tab."""

    def __init__(self, key: str, kind: Kind) -> None:
        self.key, self._kind, self.token, self.done = key, kind, uuid4().hex, 0
        self.replies: deque[Json] = deque(maxlen=_KEPT_REPLIES)
        self._lock = threading.Lock()

    @classmethod
    def of(cls, space: Workspace, kind: Kind) -> "Inbox":
        key = f"board {space.saved.id} {kind}"
        inbox: Inbox = st.session_state.setdefault(f"{key} inbox", cls(key, kind))
        return inbox

    @property
    def post(self) -> Post:
        state = st.session_state.get(self.key) or {}
        return msgspec.convert(state.get("post") or {}, Post)

    def work_through(self, space: Workspace) -> Workspace:
        """Carry out the commands that are new, and return the scenario as they leave it."""
        post = self.post
        with self._lock:
            for order in post.orders if post.token == self.token else ():
                if order.number > self.done:
                    self.done = order.number
                    if reply := _answer(space.reloaded(), order, self._kind):
                        self.replies.append({"number": order.number, **asdict(reply)})
        return space.reloaded()


def _answer(space: Workspace, order: Order, kind: Kind) -> Reply | None:
    if order.plan == NO_PLAN:
        return Reply("refused", "The plan is still being made. Wait for it, or press Stop.")
    try:
        return Clerk(space, space.saved_plan(order.plan), order.seen, kind).carry_out(order.command)
    except GateplanError as error:
        return Reply("refused", str(error))
