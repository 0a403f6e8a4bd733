"""A history's figures, topic by topic, for each airline, handler, pier or day."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import pandas as pd
from natsort import natsorted

from gateplan.history.flown import History
from gateplan.model.kpi import LESS, MORE, NEITHER, Kpi, ratio
from gateplan.model.listing import Listing, Time

GROUPINGS = ("airline", "handler", "pier", "day")
ON_TIME = 15  # minutes late at most
_UNKNOWN = "Not given"
_BILLING = (
    "Registration", "Airline", "Aircraft", "Size", "Flight in", "Flight out",
    "Stand", "Bridge", "On", "Off", "Minutes", "Times",
)  # fmt: skip


@dataclass(frozen=True)
class Topic:
    title: str
    about: str
    count: Callable[[History, str], pd.DataFrame]  # by one of GROUPINGS. Empty if it lacks data
    needs: str = ""
    chart: Literal["first", "stacked", "heat"] = "first"  # bars of the first column, or of all

    def table(self, history: History, by: str) -> Listing:
        """With no rows where the history cannot tell."""
        frame = self.count(history, by).dropna(axis="columns", how="all").round(1)
        rows: Listing = [[by.capitalize(), *map(str, frame.columns)]]
        for key in natsorted(frame.index) if len(frame.columns) else ():
            name = history.date_of(int(key)).isoformat() if by == "day" else key or _UNKNOWN
            rows.append([name, *(None if np.isnan(n) else float(n) for n in frame.loc[key])])
        return rows


def _movements(history: History, by: str) -> pd.DataFrame:
    groups = history.movements.groupby(by)
    passengers = groups["passengers"].sum()
    return pd.DataFrame(
        {"Movements": groups.size(), "Passengers": passengers if passengers.any() else np.nan}
    )


def _bridges(history: History, by: str) -> pd.DataFrame:
    if not _knows_bridges(history):
        return pd.DataFrame()
    frame = history.movements
    own = frame.assign(bridged=frame["passengers"] * frame["bridge"]).groupby(by)
    bridged, everyone = own["bridged"].sum(), own["passengers"].sum()
    return pd.DataFrame(
        {
            "Passengers by bridge (%)": 100 * bridged / everyone,
            "Passengers by bridge": bridged.where(everyone > 0),
            "Movements on bridges (%)": 100 * own["bridge"].mean(),
        }
    )


def _buses(history: History, by: str) -> pd.DataFrame:
    frame = history.movements
    bussed = _is_bussed(history).groupby(frame[by]).sum()
    return pd.DataFrame({"Flights served by bus": bussed} if _knows_bridges(history) else {})


def _tows(history: History, by: str) -> pd.DataFrame:
    return pd.DataFrame({"Tows": history.movements.groupby(by)["tows"].sum()})


def _hourly_use(history: History, by: str) -> pd.DataFrame:
    """The minutes on stands in each hour of the clock, over the minutes that the hour had."""
    stays, wall = history.stays, history.scenario.calendar.wall
    first, last = ((day - history.date_of(0)).days for day in history.dates)
    start, end = (stays[column].map(wall).to_numpy(int) for column in ("start", "end"))
    # A stay is cut into a piece for each hour that it touches.
    pieces = np.maximum((end - 1) // 60 - start // 60 + 1, 0)
    stay = np.repeat(np.arange(len(stays)), pieces)
    hour = start[stay] // 60 + np.arange(len(stay)) - np.repeat(pieces.cumsum() - pieces, pieces)
    minutes = np.minimum(end[stay], 60 * hour + 60) - np.maximum(start[stay], 60 * hour)
    key = hour // 24 if by == "day" else stays[by].to_numpy()[stay]
    frame = pd.DataFrame({"key": key, "hour": hour % 24, "minutes": minutes})
    frame = frame[(first <= hour // 24) & (hour // 24 <= last)]
    use = frame.groupby(["key", "hour"])["minutes"].sum().unstack(fill_value=0)
    use = use.reindex(columns=range(24), fill_value=0).rename(columns="{:02}:00".format)
    return pd.DataFrame(use / (60 * (1 if by == "day" else last - first + 1)))


def _late_changes(history: History, by: str) -> pd.DataFrame:
    turns = history.movements.drop_duplicates("turn")[["turn", by]]
    late = pd.DataFrame(history.late, columns=["turn", "cause"], dtype=str).merge(turns)
    return pd.crosstab(late[by], late["cause"])


def _plan_and_actual(history: History, by: str) -> pd.DataFrame:
    frame = history.movements
    figures = {"On time (%)": _on_time(history), "Mean delay (min)": frame["delay"]}
    if history.planned is not None:
        figures["On the planned stand (%)"] = _as_planned(history)
    return pd.DataFrame(figures).groupby(frame[by]).mean()


_BRIDGES = "an airport that says which stands have a bridge"
TOPICS = (
    Topic("Movements", "Arrivals and departures, by their scheduled day.", _movements),
    Topic(
        "Bridges", "A movement with no known stand counts as off the bridges.", _bridges, _BRIDGES
    ),
    Topic("Buses", "Flights on a stand with no bridge, unless they were empty.", _buses, _BRIDGES),
    Topic("Tows", "Changes of stand between an arrival and the departure of its aircraft.", _tows),
    Topic(
        "Use by hour",
        "The mean number of stands in use.",
        _hourly_use,
        "movements with their stands",
        "heat",
    ),
    Topic(
        "Late changes",
        "Changes of stand within the freeze window before an arrival, or after it, by cause.",
        _late_changes,
        "days that were run in Gateplan, and had late changes",
        "stacked",
    ),
    Topic(
        "Plan against actual",
        f"On time is at most {ON_TIME} minutes late. The planned stand is the one that an "
        "arrival had when the day began.",
        _plan_and_actual,
        "actual times",
    ),
)


def totals(history: History) -> dict[str, Kpi]:
    """Those that it has the data for."""
    frame, sums = history.movements, summary(history)
    everyone, bridged = sums["passengers"], sums["bridge_passengers"]
    figures = {
        "movements": Kpi("Movements", "movements", NEITHER, len(frame)),
        "passengers": Kpi("Passengers", "passengers", NEITHER, everyone or None),
    }
    if _knows_bridges(history):
        share = ratio(100 * bridged, everyone)
        on_bridges = ratio(100 * frame["bridge"].sum(), len(frame))
        figures |= {
            "bridge_share": Kpi("Passengers by bridge", "%", MORE, share, decimals=1),
            "bridges": Kpi("Movements on bridges", "%", MORE, on_bridges, decimals=1),
            "buses": Kpi("Served by bus", "flights", LESS, _is_bussed(history).sum()),
        }
    late = _late_changes(history, "day").to_numpy().sum() if history.planned is not None else None
    figures |= {
        "tows": Kpi("Tows", "tows", LESS, frame["tows"].sum()),
        "late": Kpi("Late changes", "changes", LESS, late),
        "on_time": Kpi("On time", "%", MORE, _on_time(history).mean(), decimals=1),
    }
    return {name: kpi for name, kpi in figures.items() if not pd.isna(kpi.value)}


def summary(history: History) -> dict[str, Any]:
    """For programs."""

    def sums(frame: pd.DataFrame) -> dict[str, float]:
        everyone, bridged = (own["passengers"].sum() for own in (frame, frame[frame["bridge"]]))
        figures = {"movements": len(frame), "passengers": everyone, "bridge_passengers": bridged}
        return {name: float(n) if n % 1 else int(n) for name, n in figures.items()}

    frame = history.movements[["airline", "passengers", "bridge"]]
    return sums(frame) | {"airlines": {name: sums(own) for name, own in frame.groupby("airline")}}


def billing(history: History) -> Listing:
    """Each aircraft's time on each stand. A stay belongs to the day on which its turn was due."""
    rows: Listing = [_BILLING]
    remote = "no" if _knows_bridges(history) else ""
    stays = history.stays.sort_values("start", kind="stable")
    columns = (
        stays[name].tolist() for name in ("turn", "stand", "bridge", "start", "end", "times")
    )
    for id, stand, bridge, start, end, times in zip(*columns, strict=True):
        turn = history.scenario.turn[id]
        aircraft = turn.registration, turn.airline, turn.aircraft, turn.size
        where = stand, "yes" if bridge else remote
        when = Time(start), Time(end), end - start, "still there" if end == history.until else times
        rows.append([*aircraft, turn.flight_in, turn.flight_out, *where, *when])
    return rows


def remarks(history: History) -> Iterator[str]:
    """What a reader must know so as not to misread the figures."""
    yield from history.notes
    frame, known = history.movements, history.scenario.stand
    if nowhere := int((frame["stand"] == "").sum()):
        yield f"Movements with no stand: {nowhere:,}."
    if known and (strange := natsorted(set(frame["stand"]) - {"", *known})):
        yield f"The airport lacks these stands, so they count as remote: {', '.join(strange[:20])}."
    if alone := int(frame["ground"].isna().sum()):
        yield (
            f"Movements that no link, registration or stand joins to their other leg: {alone:,}. "
            "Their time on the stand is assumed, and any tow of theirs is not counted."
        )


def _knows_bridges(history: History) -> bool:
    return any(stand.bridge is not None for stand in history.scenario.stands)


def _is_bussed(history: History) -> "pd.Series[bool]":
    frame = history.movements
    return (frame["stand"] != "") & ~frame["bridge"] & ~frame["is_empty"]


def _on_time(history: History) -> "pd.Series[float]":
    delay = history.movements["delay"]
    return (100.0 * (delay <= ON_TIME)).where(delay.notna())


def _as_planned(history: History) -> "pd.Series[float]":
    frame = history.movements
    planned = frame["turn"].map(dict(history.planned or {}))
    is_kept = planned.isna() | (planned == frame["stand"])
    return (100.0 * is_kept).where(frame["leg"] == "arrival")
