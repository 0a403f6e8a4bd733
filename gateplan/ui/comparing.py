"""The parts of the Compare page."""

from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import PurePath

import pandas as pd
import streamlit as st

from gateplan.charts.comparison import progress_chart, trade_off_chart
from gateplan.charts.gantt import gantt
from gateplan.exports.formats import TABLE_FORMATS, table_file
from gateplan.exports.listings import Listing
from gateplan.files.plans import read_plan
from gateplan.files.sheet import Upload
from gateplan.model.checker import Kind
from gateplan.model.delays import Delays
from gateplan.model.kpis import Kpi
from gateplan.model.objectives import OBJECTIVES
from gateplan.model.plan import Plan
from gateplan.planning import comparing
from gateplan.planning.adjusting import adopted
from gateplan.planning.request import METHODS, Request
from gateplan.store.library import SavedPlan
from gateplan.ui import session, solving
from gateplan.ui.chart import show, view_controls
from gateplan.ui.delays import current_delays, describe
from gateplan.ui.session import Workspace
from gateplan.ui.text import literal, table
from solvers.search import Limits

_BEST = "background-color: rgba(0, 158, 115, 0.2)"


def batch_form(space: Workspace, kind: Kind) -> None:
    names, methods = solving.usable_objectives(space, kind), METHODS[kind]
    aims = st.pills(
        "Objectives",
        names,
        selection_mode="multi",
        default=names[:1],
        format_func=solving.objective_label,
    )
    suitable = {aim: solving.suitable_methods(space.saved.snapshot, kind, (aim,)) for aim in aims}
    offered = [name for name in methods if any(name in own for own in suitable.values())]
    ticked = st.pills(
        "Methods",
        offered,
        selection_mode="multi",
        default=offered[:1],
        format_func=lambda name: methods[name].label,
    )
    runs = [(aim, method) for aim, method in product(aims, ticked) if method in suitable[aim]]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        seconds = st.number_input(
            "Time limit for each (s)", 1, 3600, solving.usual_seconds(space), width=180
        )
        if st.button(f"Run {len(runs)} in turn", type="primary", disabled=not runs):
            for aim, method in runs:
                request = Request(
                    space.scenario,
                    kind,
                    (aim,),
                    method,
                    Limits(seconds),
                    current_delays(space.scenario),
                )
                solving.enqueue(space, request)
            st.rerun()


def upload_plan(space: Workspace) -> None:
    file = st.file_uploader("Your own plan: each flight's id with its stand or first counter")
    if file and st.button("Add this plan"):
        kind, places = read_plan(Upload(file.name, file.getvalue()))
        space.add_plan(PurePath(file.name).stem, adopted(space.scenario, kind, places)[0])
        st.rerun()


@st.cache_resource(show_spinner="Working out the figures", max_entries=64)
def _figures(saved: SavedPlan, delays: Delays) -> dict[str, Kpi]:
    return comparing.figures(session.library().plan(saved), delays)


def side_by_side(space: Workspace, chosen: list[SavedPlan]) -> None:
    delays = current_delays(space.scenario)
    named: dict[str, SavedPlan] = {}
    for saved in chosen:
        title = space.title(saved)
        named[f"{title} #{saved.id}" if title in (*named, "Figure", "Flight") else title] = saved
    plans = {name: session.library().plan(saved) for name, saved in named.items()}
    rows = comparing.kpi_rows({name: _figures(saved, delays) for name, saved in named.items()})
    views = {
        "Figures": partial(_table, plans, rows, delays),
        "Gantt charts": partial(_charts, plans),
        "Flights that differ": partial(_differences, plans),
        "Value against time": partial(_progress, plans),
        "Trade-off": partial(_trade_off, rows),
    }
    for tab, view in zip(
        st.tabs(list(views), key="views", on_change="rerun"), views.values(), strict=True
    ):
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
    for suffix in TABLE_FORMATS:
        content = partial(table_file, listing, suffix, first.scenario)
        tools.download_button(
            f"Table as {suffix[1:].upper()}",
            content,
            f"comparison{suffix}",
            on_click="ignore",
            icon=":material/download:",
        )


def _charts(plans: dict[str, Plan]) -> None:
    view = view_controls(next(iter(plans.values())))
    if st.toggle("Mark the flights that differ"):
        view = replace(view, marked=frozenset(comparing.differences(plans)))
    for name, plan in plans.items():
        st.markdown(f"**{literal(name)}**")
        show(gantt(plan, view), f"gantt {name}")


def _differences(plans: dict[str, Plan]) -> None:
    differing = comparing.differences(plans)
    st.caption(f"The plans differ on {len(differing)} flights.")
    table(["Flight", *plans], ([flight, *places] for flight, places in differing.items()), 14)


def _progress(plans: dict[str, Plan]) -> None:
    solved = {name: plan for name, plan in plans.items() if plan.origin.history}
    aims = dict.fromkeys(plan.origin.objectives[0] for plan in solved.values())
    if not aims:
        st.info("None of these plans came straight from a method, so there is no search to show.")
    for aim in aims:
        own = {name: plan for name, plan in solved.items() if plan.origin.objectives[0] == aim}
        show(progress_chart(own, OBJECTIVES[aim].unit), f"progress {aim}")


def _trade_off(rows: list[comparing.KpiRow]) -> None:
    known = {
        row.label: row.kpis for row in rows if all(k.value is not None for k in row.kpis.values())
    }
    left, right = st.columns(2)
    across = known[left.selectbox("Across", known, min(1, len(known) - 1))]
    up = known[right.selectbox("Up", known, len(known) - 1)]
    show(
        trade_off_chart({name: (across[name], up[name]) for name in across if name in up}),
        "trade-off",
    )
