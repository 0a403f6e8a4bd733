"""The ticked plans side by side."""

from functools import partial

import streamlit as st

from gateplan.charts.bars import bars_of
from gateplan.charts.comparison import progress_chart
from gateplan.checking.plan import UPLOADED, Plan
from gateplan.model.delays import Delays
from gateplan.planning import comparing
from gateplan.planning.verdict import PUBLISHED
from gateplan.ui.board.chart import show
from gateplan.ui.board.component import boards_to_compare
from gateplan.ui.compare import grid
from gateplan.ui.compare.field import Entrant
from gateplan.ui.plans.delays import describe
from gateplan.ui.plans.plan_view import notes
from gateplan.ui.shell import choose_part
from gateplan.ui.text import bullets, literal, table


def show_notes(field: list[Entrant]) -> None:
    """What the rules took from a plan made elsewhere comes first. Methods' remarks can wait."""
    remarks = []
    for entrant in field:
        origin = entrant.plan.origin
        if origin.notes and origin.method in (UPLOADED, PUBLISHED):
            st.markdown(f"**{literal(entrant.title)}**")
            notes(entrant.plan)
        elif origin.notes:
            remarks.append(f"{entrant.title}: {' '.join(origin.notes[:3])}")
    if remarks:
        st.expander(f"Notes on {len(remarks)} of the plans").markdown(bullets(remarks))


def side_by_side(chosen: list[Entrant], field: list[Entrant], delays: Delays) -> None:
    plans = {entrant.title: entrant.plan for entrant in chosen}
    if any(entrant.plan.scenario != chosen[0].plan.scenario for entrant in chosen):
        st.warning("These plans were made from different data, so they are not like for like.")
    views = {
        "Gantt charts": partial(_charts, plans),
        "All figures": partial(_figures, chosen, field, delays),
        "Flights that differ": partial(_differences, plans),
        "Value against time": partial(_progress, plans),
    }
    tabs = st.tabs(list(views), key="views", on_change="rerun")
    for tab, view in zip(tabs, views.values(), strict=True):
        if tab.open:
            with tab:
                view()


def _charts(plans: dict[str, Plan]) -> None:
    first = next(iter(plans.values()))
    shared = [kind for kind in first.views if all(kind in plan.views for plan in plans.values())]
    boards = {own.kind: own.resource.looks.heading for own in map(first.view, ["", *shared])}
    if first.is_moot and shared:
        del boards[first.kind]
    with st.container(horizontal=True, vertical_alignment="center"):
        kind = choose_part("Board", boards, "board") if len(boards) > 1 else next(iter(boards))
        is_marked = st.toggle("Mark the flights that differ", value=True)
        stacked = st.toggle("One above the other")
    shown = {title: plan.view(kind) for title, plan in plans.items()}
    boards_to_compare(shown, comparing.differences(shown) if is_marked else (), stacked=stacked)


def _figures(chosen: list[Entrant], field: list[Entrant], delays: Delays) -> None:
    titles = [entrant.title for entrant in chosen]
    baseline = st.selectbox("Show differences from", titles, width=420)
    # The stars are those of the whole field, as in the table above.
    figures = {entrant.title: entrant.figures(delays) for entrant in field}
    rows = comparing.kpi_rows(figures, [entrant.title for entrant in field if entrant.outdated])
    facts = [{"Status": e.status(field), **comparing.facts(e.plan)} for e in chosen]
    grid.table(
        ["Figure", *titles],
        [
            *([row.label, *(row.text(title, baseline) for title in titles)] for row in rows),
            *([name, *(own[name] for own in facts)] for name in facts[0]),
        ],
    )
    if chosen[0].plan.kind == "gates":
        st.caption(f"Expected conflicts come from simulated days. {describe(delays)}")


def _differences(plans: dict[str, Plan]) -> None:
    differing = comparing.differences(plans)
    names = {bar.flight: bar.label for plan in plans.values() for bar in bars_of(plan)}
    first = next(iter(plans.values()))
    word = first.resource.demand_word(first.scenario).capitalize()
    st.caption(f"{word}s on which the plans differ: {len(differing)}.")
    # Two columns cannot share a heading, and a plan may have any name.
    header = [word, *(f"{n}. {title}" for n, title in enumerate(plans, 1))]
    table(header, ([names[flight], *places] for flight, places in differing.items()), 14)


def _progress(plans: dict[str, Plan]) -> None:
    solved = {name: plan for name, plan in plans.items() if plan.origin.history}
    aims = dict.fromkeys(plan.origin.objectives[0] for plan in solved.values())
    if not aims:
        st.info("None of these plans came straight from a method, so there is no search to show.")
    for aim in aims:
        own = {name: plan for name, plan in solved.items() if plan.origin.objectives[0] == aim}
        show(progress_chart(own), f"progress {aim}")
    if any(len({out for _, out, _ in plan.origin.history}) > 1 for plan in solved.values()):
        st.caption("A step the wrong way is a plan that places more flights, which comes first.")
