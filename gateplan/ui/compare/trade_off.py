"""Show the trade-off: what one objective costs in another, as a plot to click on."""

import streamlit as st

from gateplan.charts.comparison import trade_off_chart
from gateplan.charts.gantt import gantt
from gateplan.charts.style import CONFIG
from gateplan.checking.plan import Plan
from gateplan.jobs.job import Job
from gateplan.jobs.queue import Entry
from gateplan.model.allocation import Kind
from gateplan.model.delays import Delays
from gateplan.model.kpi import Kpi
from gateplan.planning import comparing
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from gateplan.planning.trade_off import MOST_RUNS, TradeOff
from gateplan.resources.registry import KINDS
from gateplan.service.repairing import afresh
from gateplan.service.workspace import Workspace
from gateplan.ui import session
from gateplan.ui.board.chart import show, view_controls
from gateplan.ui.compare.field import Entrant, force_button
from gateplan.ui.plans import solving
from gateplan.ui.text import literal
from solvers.runtime.search import Limits


def trade_off_form(space: Workspace, kind: Kind, delays: Delays) -> tuple[str, str]:
    """Returns the two objectives."""
    usable, label = solving.usable_objectives(space, kind), solving.objective_label
    with st.container(horizontal=True, vertical_alignment="bottom"):
        first = st.selectbox("Objective", usable, format_func=label, width=240)
        others = [name for name in usable if name != first]
        usual = others.index("walking") if "walking" in others else 0
        second = st.selectbox("Against", others, usual, label, width=240)
        seconds = st.number_input(
            "Time limit for each (s)", 1, 3600, solving.usual_seconds(space) // 2, width=180
        )
        if st.button("Show the trade-off", type="primary", help=f"Makes up to {MOST_RUNS} plans."):
            limits = Limits(seconds)
            _start(space, Request(space.scenario, kind, (first, second), "auto", limits, delays))
            st.rerun()
    return first, second


def _start(space: Workspace, asked: Request) -> None:
    """Each run queues the next. Only the last knows which plans are beaten, so it saves."""
    request, finish = afresh(space, asked)
    series, queue = TradeOff(request), session.queue()
    name = " against ".join(map(solving.objective_label, asked.objectives))

    def submit(task: Task) -> None:
        label = f"Trade-off, run {series.runs + 1} of at most {MOST_RUNS}"
        queue.submit(Entry(space.saved.id, label, Job(task), keep))

    def keep(plan: Plan) -> None:
        series.add(plan)
        cut_short = bool(plan.origin.notes)  # stopped by the planner, or by a mishap
        if not cut_short and (task := series.next_task()):
            submit(task)
            return
        front = series.front()
        for number, own in enumerate(front, 1):
            space.add_plan(f"Trade-off {number} of {len(front)}: {name}", finish(own), draft=True)

    submit(Task(request))


def trade_off_plot(
    space: Workspace, field: list[Entrant], objectives: tuple[str, str], delays: Delays
) -> None:
    current = [entrant for entrant in field if not entrant.outdated]
    if not current:
        st.info("Choose two objectives to see what a gain in one costs in the other.")
        return
    fewest = min(len(entrant.plan.unassigned) for entrant in current)
    by_title = {e.title: e for e in current if len(e.plan.unassigned) == fewest}
    first, second = objectives
    # Of equal plans the first is plotted, which should be the one in force.
    in_order = sorted(by_title.values(), key=lambda entrant: not entrant.in_force)
    scores = {e.title: (e.score(first, delays), e.score(second, delays)) for e in in_order}
    front = {title: scores[title] for title in comparing.unbeaten(scores)}
    plotted = [by_title[title] for title in front]
    plot, side = st.columns([2, 1], gap="large")
    with plot:
        chosen = _clickable(front, [entrant.saved.id for entrant in plotted])
    entrant = plotted[chosen]
    word = KINDS[entrant.plan.kind].demand_word(entrant.plan.scenario)
    with side:
        st.markdown(f"**Point {chosen + 1}**  \n{literal(entrant.title)}")
        for kpi in front[entrant.title]:
            st.metric(kpi.label, str(kpi))
        force_button(space, entrant, "trade-off")
        st.caption(
            f"Click a point. Of your {len(current)} plans, these leave the fewest "
            f"{word}s unassigned ({fewest}), and no other is as good on "
            "both figures."
        )
    show(gantt(entrant.plan, view_controls(entrant.plan)), "trade-off plan")


def _clickable(points: dict[str, tuple[Kpi, Kpi]], plans: list[int]) -> int:
    """Which point was clicked last. The chart itself forgets that whenever it is redrawn."""

    def remember() -> None:
        for point in st.session_state["trade-off plot"].selection.point_indices:
            st.session_state["trade-off choice"] = plans[point]

    choice = st.session_state.get("trade-off choice")
    chosen = plans.index(choice) if choice in plans else 0
    st.plotly_chart(
        trade_off_chart(points, chosen),
        key="trade-off plot",
        config=CONFIG | {"displayModeBar": False},
        on_select=remember,
        selection_mode="points",
    )
    return chosen
