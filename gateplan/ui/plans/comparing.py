"""Plans side by side, in five views."""

from dataclasses import replace
from functools import partial

import pandas as pd
import streamlit as st

from gateplan.charts.comparison import progress_chart, trade_off_chart
from gateplan.charts.gantt import gantt
from gateplan.exports.listings import Listing
from gateplan.model.checker import places_of
from gateplan.model.gates.delays import Delays
from gateplan.model.kpi import Kpi
from gateplan.model.objectives import OBJECTIVES
from gateplan.model.plan import UPLOADED, Plan
from gateplan.planning import comparing
from gateplan.store.library import SavedPlan
from gateplan.ui import session
from gateplan.ui.board.chart import show, view_controls
from gateplan.ui.downloads import table_buttons
from gateplan.ui.plans.delays import current_delays, describe
from gateplan.ui.plans.plan_view import notes
from gateplan.ui.session import Workspace
from gateplan.ui.text import literal, table

_TALL = 45  # stands or counters
_BEST = "background-color: rgba(0, 158, 115, 0.2)"


@st.cache_resource(show_spinner="Working out the figures", max_entries=64)
def _figures(saved: SavedPlan, delays: Delays) -> dict[str, Kpi]:
    return comparing.figures(session.library().plan(saved), delays)


def side_by_side(space: Workspace, chosen: list[SavedPlan]) -> None:
    delays = current_delays(space.scenario)
    titles, named = space.titles(chosen), {}
    for saved in chosen:
        title = titles[saved.id]  # it heads a column, beside these two
        named[f"{title} #{saved.id}" if title in ("Figure", "Flight") else title] = saved
    plans = {name: session.library().plan(saved) for name, saved in named.items()}
    if len({saved.snapshot for saved in chosen}) > 1:
        st.warning("These plans were made from different data, so they are not like for like.")
    for name, plan in plans.items():
        if plan.origin.method == UPLOADED and plan.origin.notes:
            st.markdown(f"**{literal(name)}**")
            notes(plan)
    rows = comparing.kpi_rows({name: _figures(saved, delays) for name, saved in named.items()})
    views = {
        "Figures": partial(_table, plans, rows, delays),
        "Gantt charts": partial(_charts, plans),
        "Flights that differ": partial(_differences, plans),
        "Value against time": partial(_progress, plans),
        "Trade-off": partial(_trade_off, rows),
    }
    tabs = st.tabs(list(views), key="views", on_change="rerun")
    for tab, view in zip(tabs, views.values(), strict=True):
        if tab.open:
            with tab:
                view()


def _table(plans: dict[str, Plan], rows: list[comparing.KpiRow], delays: Delays) -> None:
    first = next(iter(plans.values()))
    tools = st.container(horizontal=True, vertical_alignment="bottom")
    baseline = tools.selectbox("Show differences from", plans, width=420)
    facts = [comparing.facts(plan) for plan in plans.values()]
    head = [[name, *(own[name] for own in facts)] for name in facts[0]]
    body = [[row.label, *(row.text(name, baseline) for name in plans)] for row in rows]
    frame = pd.DataFrame([*head[1:2], *body, *head[:1], *head[2:]], columns=["Figure", *plans])
    styled = frame.style.map(lambda cell: _BEST if str(cell).endswith("★") else "")
    st.dataframe(
        styled,
        hide_index=True,
        row_height=28,
        height="content",
        column_config={"Figure": {"pinned": True, "width": 240}},
    )
    st.caption("★ marks the best of a row. " + describe(delays) * (first.kind == "gates"))
    listing: Listing = [
        ["Figure", "Unit", *plans],
        *([name, None, *cells] for name, *cells in head),
    ]
    for row in rows:
        unit = next(iter(row.kpis.values())).unit
        listing.append(
            [row.label, unit, *(row.kpis[n].value if n in row.kpis else None for n in plans)]
        )
    with tools:
        table_buttons("Table", listing, first.scenario, "comparison")


def _charts(plans: dict[str, Plan]) -> None:
    first = next(iter(plans.values()))
    # Charts taller than the window could not be compared.
    view = view_controls(first, one_group=len(places_of(first.scenario, first.kind)) > _TALL)
    if st.toggle("Mark the flights that differ"):
        view = replace(view, marked=frozenset(comparing.differences(plans)))
    for name, plan in plans.items():
        st.markdown(f"**{literal(name)}**")
        show(gantt(plan, view), f"gantt {name}")


def _differences(plans: dict[str, Plan]) -> None:
    differing = comparing.differences(plans)
    st.caption(f"Flights on which the plans differ: {len(differing)}.")
    table(["Flight", *plans], ([flight, *places] for flight, places in differing.items()), 14)


def _progress(plans: dict[str, Plan]) -> None:
    solved = {name: plan for name, plan in plans.items() if plan.origin.history}
    aims = dict.fromkeys(plan.origin.objectives[0] for plan in solved.values())
    if not aims:
        st.info("None of these plans came straight from a method, so there is no search to show.")
    for aim in aims:
        own = {name: plan for name, plan in solved.items() if plan.origin.objectives[0] == aim}
        show(progress_chart(own, OBJECTIVES[aim].unit), f"progress {aim}")
    if any(len({out for _, out, _ in plan.origin.history}) > 1 for plan in solved.values()):
        st.caption("A step the wrong way is a plan that places more flights, which comes first.")


def _trade_off(rows: list[comparing.KpiRow]) -> None:
    known = {
        row.label: row.kpis for row in rows if all(k.value is not None for k in row.kpis.values())
    }
    left, right = st.columns(2)
    across = known[left.selectbox("Across", known, min(1, len(known) - 1))]
    up = known[right.selectbox("Up", known, len(known) - 1)]
    points = {name: (across[name], up[name]) for name in across if name in up}
    show(trade_off_chart(points), "trade-off")
