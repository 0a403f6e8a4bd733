"""Which sheets a plan's workbook has. The first one loads back as the plan."""

from itertools import chain

from gateplan.exports import desks, listings, ramp
from gateplan.exports.edition import Edition
from gateplan.exports.listings import Listing, worded
from gateplan.model.counters.queues.forecast import forecast
from gateplan.model.counters.rules import blocks
from gateplan.model.plan import Plan


def plan_sheets(
    plan: Plan, title: str, counters: Plan | None, edition: Edition
) -> dict[str, Listing]:
    plans = [plan, counters] if counters else [plan]
    sheets = {"Plan": worded(listings.plan_rows(plan)), "About": _about(plans, title, edition)}
    news = [edition.news(own).rows() for own in plans]
    changed = [row for rows in news for row in rows[1:]]
    if changed:
        sheets["Since last export"] = [news[0][0], *changed]
    sheets |= _gate_sheets(plan) if plan.kind == "gates" else _counter_sheets(plan)
    if ramp.closures(plan):
        sheets["Out of use"] = ramp.closure_rows(plan)
    if counters:
        sheets["Counters"] = ramp.checkin_rows(counters, ramp.checkins_by_time(counters))
        sheets |= _desk_sheets(counters)
    if plan.changes is not None:
        sheets["Changes"] = worded(listings.change_rows(plan))
    sheets["Unassigned"] = listings.obstacle_rows(plan)
    return sheets | {"KPIs": listings.kpi_rows(plan), "Settings": listings.setting_rows(plan)}


def _about(plans: list[Plan], title: str, edition: Edition) -> Listing:
    rows: Listing = [["About", title], ["Exported", edition.made], ["State", edition.standing]]
    for plan in plans:
        news = edition.news(plan)
        if news.summary:
            where = " see the sheet “Since last export”." if news.differences else ""
            rows.append([plan.kind.capitalize(), news.summary + where])
        rows += [["Breach", breach] for breach in plan.breaches]
    return rows


def _gate_sheets(plan: Plan) -> dict[str, Listing]:
    sheets = {
        "By time": ramp.stay_rows(plan, ramp.by_time(plan)),
        "Stand by stand": ramp.stay_rows(plan, ramp.by_stand(plan)),
    }
    if handlers := ramp.by_handler(plan):
        sheets["By handler"] = ramp.stay_rows(plan, chain(*handlers.values()))
    if plan.tows:
        sheets["Tows"] = ramp.tow_rows(plan)
    return sheets


def _counter_sheets(plan: Plan) -> dict[str, Listing]:
    return {
        "By time": ramp.checkin_rows(plan, ramp.checkins_by_time(plan)),
        "Counters": ramp.counter_rows(plan),
        **_desk_sheets(plan),
    }


def _desk_sheets(plan: Plan) -> dict[str, Listing]:
    sheets = {"Desk openings": desks.opening_rows(plan.scenario, plan.places)}
    placed = [block.checkin for block in blocks(plan.scenario, plan.places)]
    if waits := forecast(plan.scenario, placed):
        sheets["Waits"] = desks.wait_rows(waits)
    return sheets
