"""The JSON that the API takes and gives. Its description is made from these."""

from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from gateplan.exports.movements import Tow
from gateplan.model.news import FIELDS


class Health(BaseModel):
    status: str = "ok"
    version: str


class ScenarioLine(BaseModel):
    id: int
    name: str
    changed: str


class NewScenario(ScenarioLine):
    notes: list[str] = Field(description="What was assumed in reading it, and what to check.")


class PlanWish(BaseModel):
    model_config = ConfigDict(extra="forbid")

    objective: str | list[str] | None = Field(None, description="In order of priority.")
    method: str = "auto"
    time_limit: float = Field(30, gt=0, le=3600, description="In seconds.")
    seed: int = Field(0, ge=0, lt=2**31)


class IgnoredItem(BaseModel):
    where: str
    flight: str
    reason: str


class Receipt(BaseModel):
    applied: int
    ignored: list[IgnoredItem]
    notes: list[str]


class TurnLine(BaseModel):
    id: str
    arrival: str
    departure: str
    stand: str = Field(description="The one that it arrives on, or a blank for none.")
    tows: list[Tow]
    resources: dict[str, str] = Field(description="By kind, for those that it needs.")


class Published(BaseModel):
    version: int


class FixMove(BaseModel):
    flight: str
    place: str
    parts: list[str]


class FixLine(BaseModel):
    moves: list[FixMove]
    tow_at: str | None
    late: bool
    kind: str = Field(description="What the moves are between: `gates` for stands, or a resource.")


class AlertLine(BaseModel):
    id: str
    topic: str
    kind: str
    due: str
    text: str
    flights: list[str]
    acknowledged: bool
    fixes: list[FixLine]


class LogLine(BaseModel):
    number: int
    made: str
    clock: str
    who: str
    source: str
    undone: bool
    reason: str
    details: list[str]


def body_of(description: str, content: dict[str, Any]) -> dict[str, Any]:
    """For a route that reads its body itself."""
    media = {name: {"schema": schema} for name, schema in content.items()}
    return {"requestBody": {"required": True, "description": description, "content": media}}


_TEXT = {"type": "string"}
_ITEM = {
    "type": "object",
    "properties": {n: {"type": ["string", "number", "null"]} for n in FIELDS},
}
NEWS = body_of(
    "Items of news as JSON or a table, IATA AIDX, or Type B.",
    {
        "application/json": {"type": "array", "items": _ITEM},
        "text/csv": _TEXT,
        "application/xml": _TEXT,
        "text/plain": _TEXT,
    },
)
TABLES = body_of("The scenario's tables.", {"application/zip": _TEXT | {"format": "binary"}})
