"""Stand weights from the planner's pairwise comparisons of stand groups."""

from collections.abc import Callable
from itertools import combinations

import streamlit as st

from gateplan.model.editing.airport import pier_of
from gateplan.model.scenario import Stand
from gateplan.resources.stands import stand_weights as ahp
from gateplan.service.edits import WeighStands
from gateplan.service.workspace import Workspace
from gateplan.ui.data.drafts import save, say_if_saved
from gateplan.ui.text import literal, table


def _kind(stand: Stand) -> str:
    return "Bridge" if stand.bridge else "Remote"


_GROUPINGS: dict[str, Callable[[Stand], str]] = {
    "Bridge and zone": lambda stand: f"{_kind(stand)} {stand.zone}".strip(),
    "Bridge and terminal": lambda stand: f"{_kind(stand)} {stand.terminal}".strip(),
    "Pier (the letters of the name)": lambda stand: pier_of(stand.name) or "Numbered",
}
_RATIOS = [*range(9, 1, -1), *(1 / n for n in range(1, 10))]


def derive_weights(space: Workspace) -> None:
    stands = space.asked.stands
    st.caption(
        "Say which of each two groups of stands you would rather use, and by how much. "
        "The weights then count in the utility objective."
    )
    group_of = _GROUPINGS[st.selectbox("Group the stands by", _GROUPINGS, width=360)]
    groups = list(dict.fromkeys(map(group_of, stands)))
    if not 2 <= len(groups) <= ahp.MOST_GROUPS:
        st.info(f"This gives {len(groups)} groups. Choose a grouping with 2 to {ahp.MOST_GROUPS}.")
        return
    questions, answers = st.columns([3, 2], gap="large")
    preferred = {}
    for a, b in combinations(groups, 2):
        labels = {
            r: "Equal" if r == 1 else literal(f"{a if r > 1 else b} × {max(r, 1 / r):.0f}")
            for r in _RATIOS
        }
        preferred[a, b] = questions.select_slider(
            literal(f"{a} or {b}"), _RATIOS, 1, labels.__getitem__
        )
    shares, ratio = ahp.weigh(groups, preferred)
    weights = {
        group: round(10 * share / max(shares.values()), 2) for group, share in shares.items()
    }
    with answers:
        table(["Group", "Weight (the best is 10)"], weights.items())
        if ratio > ahp.ACCEPTABLE_RATIO:
            st.warning(
                f"Your answers contradict one another: the consistency ratio is {ratio:.2f}, "
                "above 0.1. Look at them again."
            )
        else:
            st.caption(f"The consistency ratio is {ratio:.2f}, which is acceptable (up to 0.1).")
        if st.button("Use these weights", type="primary"):
            utilities = {stand.name: weights[group_of(stand)] for stand in stands}
            save(space, WeighStands("New stand weights", utilities))
        say_if_saved()
