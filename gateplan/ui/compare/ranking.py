"""Every plan on a row of its own, the best first."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from gateplan.model.allocation import Kind
from gateplan.model.delays import Delays
from gateplan.model.listing import Listing
from gateplan.planning import comparing
from gateplan.resources.registry import KINDS
from gateplan.service.workspace import Workspace
from gateplan.ui.compare import grid
from gateplan.ui.compare.field import Entrant, force_button, ranked, usual_objective
from gateplan.ui.downloads import table_buttons
from gateplan.ui.plans import solving
from gateplan.ui.text import literal

_WIDTHS = (3, 9, 1.4)
_MOST_FIGURES = 5  # beside the unassigned and the objective, on a laptop's screen


def ranking(space: Workspace, kind: Kind, field: list[Entrant], delays: Delays) -> list[Entrant]:
    """Draws the table, and returns the plans that are ticked."""
    tools = st.container(horizontal=True, vertical_alignment="bottom")
    usable = solving.usable_objectives(space, kind)
    usual = usable.index(usual_objective(field, usable))
    objective = tools.selectbox("Rank by", usable, usual, solving.objective_label, width=220)
    with st.spinner("Working out the figures"):
        field = ranked(field, objective, delays)
        figures = {
            e.title: {"objective": e.score(objective, delays), **e.figures(delays)} for e in field
        }
    outdated = [e.title for e in field if e.outdated]
    rows = {row.name: row for row in comparing.kpi_rows(figures, outdated)}
    first = [rows.pop("unassigned"), rows.pop("objective")]
    others = {name: row for name, row in rows.items() if row.label != first[1].label}
    with tools:
        columns = first + _choose_figures(kind, others)
        listing = _listing(field, [*first, *others.values()])
        table_buttons("Table", listing, space.scenario, f"{space.saved.name} comparison")
    ticked = _table(space, kind, field, columns)
    word = KINDS[kind].demand_word(space.scenario)
    st.caption(
        f"Ranked by unassigned {word}s, then by the objective. ★ marks the best among "
        "the plans that place the most. Tick the plans that you want side by side."
    )
    return ticked


def _choose_figures(kind: Kind, rows: dict[str, comparing.KpiRow]) -> list[comparing.KpiRow]:
    usual = [name for name in KINDS[kind].looks.compared if name in rows][: _MOST_FIGURES - 1]
    with st.popover("Choose figures"):
        names = st.multiselect(
            "Figures", rows, usual, lambda name: rows[name].label, max_selections=_MOST_FIGURES
        )
    return [rows[name] for name in names]


@contextmanager
def _row(key: object) -> Iterator[list[DeltaGenerator]]:
    with st.container(key=f"ranked-{key}"):
        yield list(st.columns(_WIDTHS, vertical_alignment="center"))


def _table(
    space: Workspace, kind: Kind, field: list[Entrant], columns: list[comparing.KpiRow]
) -> list[Entrant]:
    memory = f"ticked {space.saved.id} {kind}"
    # Until the planner ticks something, the ticks follow the best two as plans come in.
    ticked: set[int] = st.session_state.get(memory, {e.saved.id for e in field[:2]})

    def toggle(plan: int) -> None:
        st.session_state[memory] = ticked ^ {plan}

    with st.container(gap=None):
        with _row("heading") as (name, cells, _):
            name.markdown("**Plan**")
            with cells:
                grid.line([*(column.label for column in columns), "Status"], heading=True)
        for entrant in field:
            title, plan = entrant.title, entrant.saved.id
            st.session_state[f"tick {plan}"] = plan in ticked
            with _row(plan) as (name, cells, action):
                name.checkbox(
                    literal(title), key=f"tick {plan}", on_change=toggle, args=(plan,), wrap=True
                )
                with cells:
                    grid.line([*(c.text(title, title) for c in columns), _status(entrant, field)])
                with action:
                    force_button(space, entrant, "ranking")
    return [entrant for entrant in field if entrant.saved.id in ticked]


def _status(entrant: Entrant, field: list[Entrant]) -> str:
    """A status speaks of the plan's own objective, which its name gives."""
    seconds = entrant.plan.origin.seconds
    return entrant.status(field) + (
        "" if seconds is None else f" · {seconds:.1f}\N{NO-BREAK SPACE}s"
    )


def _listing(field: list[Entrant], rows: list[comparing.KpiRow]) -> Listing:
    headings = (f"{row.label} ({next(iter(row.kpis.values())).unit})" for row in rows)
    listing: Listing = [["Plan", *headings, "Status", *comparing.facts(field[0].plan)]]
    for entrant in field:
        kpis = (row.kpis.get(entrant.title) for row in rows)
        values = (
            None if kpi is None or kpi.value is None else round(kpi.value, kpi.decimals)
            for kpi in kpis
        )
        facts = comparing.facts(entrant.plan).values()
        listing.append([entrant.title, *values, entrant.status(field), *facts])
    return listing
