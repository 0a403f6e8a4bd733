"""Putting the board on a page."""

import json
from collections.abc import Collection, Mapping
from functools import cache
from pathlib import Path

import msgspec
import streamlit as st

from gateplan.charts.bars import bars_of
from gateplan.checking.plan import Plan
from gateplan.jobs.job import COMPILING
from gateplan.model.allocation import Kind
from gateplan.service import lateness
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan
from gateplan.ui import session
from gateplan.ui.board.details import details, prospects
from gateplan.ui.board.duty import alert_list, log_lines
from gateplan.ui.board.figures import Kpis, headlines
from gateplan.ui.board.inbox import NO_PLAN, Focus, Inbox
from gateplan.ui.board.picture import Json, key_of, picture
from gateplan.ui.plans.status import status

_WEB = Path(__file__).parent / "web"
# Later ones override earlier ones.
_STYLES = ("base", "chart", "bars", "parts", "panel", "duty", "apron")

_Flagged = tuple[tuple[str, tuple[str, ...]], ...]  # marks, and the flights that have each


def board(space: Workspace, saved: SavedPlan, kind: Kind) -> None:
    """Call `Inbox.work_through` first, so that the plan has the planner's last moves."""
    plan, inbox = space.library.plan(saved).view(kind), Inbox.of(space, kind)
    focus, undo, redo = inbox.post.focus, space.to_undo(saved.id), space.to_redo(saved.id)
    words, sentences = status(space, saved)
    logged = max((entry.id for entry in space.log(1)), default=0)
    post, flagged = inbox.post, _flagged(space, saved, kind)
    is_on_duty = space.is_live and saved == space.live(saved.kind)
    opened = post.alert if post.tab == "alerts" and not (focus and focus.details) else None
    late = len(lateness.recent(space)) if is_on_duty and kind == "gates" else None
    remarks = space.desk.remarks.get("place", {}) if kind == saved.kind else {}
    # That one has a banner of its own.
    notes = [note for note in space.library.plan(saved).origin.notes if note != COMPILING]
    data = {
        "picture": _picture_of(saved, kind, flagged),
        "remarks": remarks,
        "alerts": alert_list(space, saved, kind, opened) if is_on_duty else None,
        "log": log_lines(space, post.filter) if post.tab == "log" else None,
        "verdict": {
            "text": words,
            "about": " ".join([*notes[:1], *sentences]),
        },
        "plan": saved.id,
        "version": f"{saved.id} {saved.revision} {saved.snapshot} {hash(flagged)} {remarks}",
        "headlines": headlines(plan, plan.kpis, _kpis_before(space, saved, kind), late),
        "undo": undo.record.reason if undo else "",
        "redo": redo.record.reason if redo else "",
        "advice": _advice(space, saved, kind, focus) if focus else None,
    }
    _mount(space, plan, data, logged)


def interim_board(space: Workspace, plan: Plan) -> None:
    """A plan to look at while the first is being made."""
    about = "This is a rule of thumb’s plan, to look at meanwhile."
    data = {
        "plan": NO_PLAN,
        "version": f"interim {space.saved.snapshot}",
        "picture": _as_text(picture(plan)),
        "headlines": headlines(plan, plan.kpis, None),
        "verdict": {"text": "Being made", "about": about},
        "undo": "",
        "redo": "",
        "advice": None,
        "remarks": {},
        "alerts": None,
        "log": [],
    }
    _mount(space, plan, data, None)


def boards_to_compare(plans: Mapping[str, Plan], marked: Collection[str], *, stacked: bool) -> None:
    """Read-only, with one scroll and one zoom for all."""
    pictures = [
        [title, _as_text(picture(plan, {"differs": marked, "moved": ()}))]
        for title, plan in plans.items()
    ]
    component = st.components.v2.component(
        "gateplan_boards", css=_style(), js=_script("/beside.js")
    )
    component(key="boards", data={"pictures": pictures, "stacked": stacked})


def _mount(space: Workspace, plan: Plan, data: Json, logged: int | None) -> None:
    inbox = Inbox.of(space, plan.kind)
    data |= {
        "token": inbox.token,
        "done": inbox.done,
        "replies": list(inbox.replies),
        "scenario": space.saved.id,
        "seen": space.saved.version,
        "logged": logged,
        "now": space.now_in(plan.scenario),
    }
    component = st.components.v2.component("gateplan_board", css=_style(), js=_script("/main.js"))
    # Only a state that has a callback is kept. The inbox reads it at the top of the page.
    component(key=inbox.key, data=data, on_post_change=lambda: None)


@st.cache_resource(show_spinner=False, max_entries=8)
def _picture_of(saved: SavedPlan, kind: Kind, flagged: _Flagged) -> str:
    return _as_text(picture(session.library().plan(saved).view(kind), dict(flagged)))


def _as_text(picture: Json) -> str:
    """Streamlit goes through a component's data several times for each tab, but not a text."""
    return msgspec.json.encode(picture).decode()


def _flagged(space: Workspace, saved: SavedPlan, kind: Kind) -> _Flagged:
    """On a live day only an open conflict is red, and not one that has become history."""
    marks = {"remark": tuple(space.desk.remarks.get("flight", ()))}
    if space.is_live and saved == space.live(saved.kind):
        alerts = [alert for alert in space.alerts() if alert.kind == kind]
        for mark, topic in (("breach", "conflict"), ("overdue", "overdue")):
            marks[mark] = tuple(s.flight for a in alerts if a.topic == topic for s in a.spots)
    return tuple(marks.items())


def _kpis_before(space: Workspace, saved: SavedPlan, kind: Kind) -> Kpis | None:
    """From before the last change that this tab saw. Until then, a draft has the live plan's."""
    key, now = f"board kpis {kind}", space.library.plan(saved).view(kind).kpis
    seen: tuple[SavedPlan, Kpis, Kpis | None] | None = st.session_state.get(key)
    if seen and seen[0].id == saved.id:
        before = seen[2] if seen[0].revision == saved.revision else seen[1]
    else:
        before = None
    st.session_state[key] = saved, now, before
    live = space.live(saved.kind)
    if before is None and live and live != saved:
        in_force = space.library.plan(live)
        return in_force.views.get(kind, in_force).kpis
    return before


def _advice(space: Workspace, saved: SavedPlan, kind: Kind, focus: Focus) -> Json | None:
    plan = space.library.plan(saved).view(kind)
    bar = next((bar for bar in bars_of(plan) if key_of(bar) == focus.key), None)
    if bar is None:
        return None
    adviser = space.adviser(saved).view(kind)
    advice: Json = {"key": focus.key, "prospects": prospects(adviser.mover, bar), "details": None}
    if focus.details:
        advice["details"] = details(space, saved, kind, bar)
    return advice


@cache
def _script(entry: str) -> str:
    """All the modules as one text, which web/link.js takes apart again in the browser."""
    sources = {
        f"/{path.relative_to(_WEB).as_posix()}": path.read_text(encoding="utf-8")
        for path in sorted(_WEB.rglob("*.js"))
    }
    linker = sources.pop("/link.js")
    main = f"link({json.dumps(sources)}, {json.dumps(entry)})"
    return f"{linker}\nexport default (await import({main})).default;\n"


@cache
def _style() -> str:
    return "\n".join((_WEB / "styles" / f"{name}.css").read_text("utf-8") for name in _STYLES)
