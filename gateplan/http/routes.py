"""The routes of the API. Each function's docstring is its description in openapi.json."""

import hashlib
from datetime import date
from importlib.metadata import version
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, Header, HTTPException, Path, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import StreamingResponse

from gateplan.exports.aidx import as_aidx
from gateplan.exports.movements import Movement
from gateplan.exports.selection import Selection
from gateplan.exports.summary import plan_json
from gateplan.feeds.aidx import is_xml
from gateplan.feeds.batch import MOST_BYTES
from gateplan.files import limits as file_limits
from gateplan.files.formats.sheet import Upload
from gateplan.files.readers.answers import Answers, read_files
from gateplan.history import figures, sources
from gateplan.http import answers, limits, shapes, streams
from gateplan.http.identity import who
from gateplan.service import audience, feeds, solving
from gateplan.service.dispatch import submit
from gateplan.service.events import Event, Publish
from gateplan.service.workspace import Workspace
from gateplan.store.library import shared_library
from gateplan.store.records import GoneError

API = "API"  # the source of what is posted
_LARGEST = 2**63 - 1  # of SQLite's integers

router = APIRouter()
_messages = limits.Turnstile("messages", limits.MOST_WAITING)
_solves = limits.Turnstile("requests for plans", limits.MOST_SOLVES)


def _space(request: Request, id: Annotated[int, Path(ge=0, le=_LARGEST)]) -> Workspace:
    if (person := who(request)).scenario not in (None, id):
        raise HTTPException(403, f"You are limited to scenario {person.scenario}.")
    try:
        return Workspace(library := shared_library(), library.saved_scenario(id), person)
    except GoneError:
        raise HTTPException(404, f"There is no scenario {id}. GET scenarios lists them.") from None


def _selection(handler: str = "", airline: str = "") -> Selection:
    return Selection(handler, airline)


Space = Annotated[Workspace, Depends(_space)]
Only = Annotated[Selection, Depends(_selection)]
After = Annotated[int | None, Query(ge=0, le=_LARGEST)]


@router.get("/health")
def health() -> shapes.Health:
    """Answers once the store is open."""
    shared_library().scenarios()
    return shapes.Health(version=version("gateplan"))


@router.get("/scenarios")
def list_scenarios() -> list[shapes.ScenarioLine]:
    """The most recently changed first."""
    saved = shared_library().scenarios()
    return [shapes.ScenarioLine(id=own.id, name=own.name, changed=own.changed) for own in saved]


@router.post("/scenarios", status_code=201, openapi_extra=shapes.TABLES)
async def add_scenario(
    request: Request, name: Annotated[str, Query(max_length=200)] = "Posted scenario"
) -> shapes.NewScenario:
    """Makes a scenario from a zip of its tables."""
    upload = Upload("scenario.zip", await limits.body(request, file_limits.FILE_BYTES))
    with _messages.passed(0):
        reading = await run_in_threadpool(read_files, [upload], Answers())
        saved = await run_in_threadpool(shared_library().add_scenario, name, reading.accepted())
    notes = [*reading.warnings, *reading.assumptions]
    return shapes.NewScenario(id=saved.id, name=saved.name, changed=saved.changed, notes=notes)


@router.post("/scenarios/{id}/plans")
async def add_plan(space: Space, wish: shapes.PlanWish | None = None) -> dict[str, Any]:
    """Makes a plan, and answers as `gateplan solve --json` does. The first goes in force."""
    with _solves.passed(space.saved.id):
        wanted = (wish or shapes.PlanWish.model_validate({})).model_dump()
        saved, plan = await run_in_threadpool(solving.plan, space, **wanted)
        return {"id": saved.id} | await run_in_threadpool(plan_json, plan)


@router.post("/scenarios/{id}/news", response_model=shapes.Receipt, openapi_extra=shapes.NEWS)
async def post_news(
    space: Space, request: Request, wait: bool = False
) -> Response | shapes.Receipt:
    """Answers once the news is safely stored. Automatic fixes are too, with or without `wait`.

    AIDX is answered with a `FlightLegRS`, which has a warning for each ignored leg.
    """
    upload = Upload("The message", await limits.body(request, MOST_BYTES))
    with _messages.passed(space.saved.id):
        receipt = await run_in_threadpool(feeds.take_post, space, space.by.name or API, upload)
    if is_xml(upload.content):
        content = as_aidx([], "", list(map(str, receipt.ignored)))
        return Response(content, media_type="application/xml")
    ignored = [shapes.IgnoredItem.model_validate(item._asdict()) for item in receipt.ignored]
    return shapes.Receipt(applied=receipt.applied, ignored=ignored, notes=list(receipt.notes))


@router.get("/scenarios/{id}/turns")
def turns(space: Space) -> list[shapes.TurnLine]:
    """Each turn of the plan in force, until 24 hours after it has left."""
    return answers.turns(space)


@router.post("/scenarios/{id}/publish")
def publish(space: Space) -> shapes.Published:
    """Publishes the plans in force."""
    submit(space, Event(Publish(), API))
    published = space.reloaded().desk.published
    return shapes.Published(version=published.versions[-1].number if published else 0)


@router.get("/scenarios/{id}/movements", response_model=list[Movement])
def movements(
    space: Space,
    only: Only,
    request: Request,
    format: Literal["json", "csv", "aidx", "html"] | None = None,
) -> Response:
    """The published plan by leg, with the latest times. The format may also be given by Accept."""
    accepted = request.headers.get("accept", "").split(",")[0].partition(";")[0].strip()
    chosen: str = format or next(
        (f for f, own in audience.FORMATS.items() if own == accepted), "json"
    )
    content = audience.movements_file(space, only, chosen)
    tag = f'"{hashlib.sha256(content).hexdigest()[:24]}"'
    headers = {"ETag": tag, "Cache-Control": "private, no-cache", "Vary": "Accept"}
    if request.headers.get("if-none-match") == tag:
        return Response(status_code=304, headers=headers)
    return Response(content, headers=headers, media_type=audience.FORMATS[chosen])


@router.get("/scenarios/{id}/alerts")
def alerts(space: Space) -> list[shapes.AlertLine]:
    """The open alerts, the soonest first. The first ten have their fixes, the best first."""
    return answers.alerts(space)


@router.get("/scenarios/{id}/log")
def log(space: Space, after: After = None) -> list[shapes.LogLine]:
    """The first thousand entries after this number, the oldest first."""
    return answers.log(space, after or 0)


@router.get("/scenarios/{id}/report")
def report(
    space: Space,
    first: Annotated[date | None, Query(alias="from")] = None,
    last: Annotated[date | None, Query(alias="to")] = None,
) -> dict[str, Any]:
    """What was flown on the days that share its airport, as `gateplan report --json` has it."""
    return figures.summary(sources.from_days(space).during(first, last))


@router.get("/scenarios/{id}/events", response_class=StreamingResponse)
def events(
    space: Space,
    only: Only,
    after: After = None,
    of: Literal["log", "movements"] | None = None,
    last_event_id: Annotated[int | None, Header(ge=0, le=_LARGEST)] = None,
) -> StreamingResponse:
    """Server-sent events: each entry of the log, or the published movements as they change.

    A viewer gets only the second.
    """
    last, only = (
        after if last_event_id is None else last_event_id,
        audience.within_limits(space, only),
    )
    of = of or ("log" if space.by.may("plan") else "movements")
    news = streams.log_events(space, last) if of == "log" else streams.movement_events(only, last)
    headers = {"Cache-Control": "no-store", "X-Accel-Buffering": "no"}
    return StreamingResponse(streams.stream(space, news), 200, headers, "text/event-stream")
