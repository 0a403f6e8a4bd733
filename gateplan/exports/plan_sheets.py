"""Which sheets a plan's workbook has. The first one loads back as the plan."""

from gateplan.checking.plan import Plan
from gateplan.exports import listings
from gateplan.exports.edition import Edition
from gateplan.exports.listings import worded
from gateplan.model.listing import Listing


def plan_sheets(
    plan: Plan, title: str, counters: Plan | None, edition: Edition
) -> dict[str, Listing]:
    plans = [plan, counters] if counters else [plan]
    sheets = {"Plan": worded(listings.plan_rows(plan)), "About": _about(plans, title, edition)}
    news = [edition.news(own).rows() for own in plans]
    changed = [row for rows in news for row in rows[1:]]
    if changed:
        sheets["Since last export"] = [news[0][0], *changed]
    if not plan.is_moot:
        sheets |= plan.resource.lists.sheets(plan, listings.in_working_order(plan))
    if listings.plan_closures(plan):
        sheets["Out of use"] = listings.closure_rows(plan)
    for other in [*plan.views.values(), *plans[1:]]:
        sheets |= other.resource.lists.guest_sheets(other, listings.in_working_order(other))
    if listings.bends_in(plan):
        sheets["Bent rules"] = listings.bend_rows(plan)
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
        rows += [["Breach", breach.message] for breach in plan.breaches]
    return rows
