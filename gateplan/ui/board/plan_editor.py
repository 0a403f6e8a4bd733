"""Edits to a saved plan, each saved at once, and this tab's way back through them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import streamlit as st

from gateplan.model.errors import GateplanError
from gateplan.model.plan import EDITED, Plan
from gateplan.store.library import SavedPlan
from gateplan.ui.session import Workspace


@dataclass(frozen=True)
class Editor:
    space: Workspace
    saved: SavedPlan
    plan: Plan

    @property
    def history(self) -> list[Plan]:
        """The earlier versions. They belong to one revision, so another tab's edit ends them."""
        return list(st.session_state.get(_history_key(self.saved), []))

    def apply(self, edit: Callable[[], Plan]) -> None:
        """A move on a solver's plan starts a copy, so that the original can still be compared."""
        with _refusals():
            edited, history = edit(), [*self.history, self.plan]
            copies = st.session_state.setdefault("edited copies", set())
            first_move = edited.origin.method == EDITED != self.plan.origin.method
            if first_move and self.saved.id not in copies:  # a copy may have been undone
                copy = self.space.add_plan(f"{self.saved.name}, edited", edited, self.saved.basis)
                copies.add(copy.id)
                st.session_state[_history_key(copy)] = history
            else:
                self._replace(edited, history)

    def undo(self) -> None:
        *earlier, previous = self.history
        with _refusals():
            self._replace(previous, earlier)

    def _replace(self, plan: Plan, history: list[Plan]) -> None:
        revised = self.space.edit_plan(self.saved, plan, "Edited by hand")
        st.session_state.pop(_history_key(self.saved), None)
        st.session_state[_history_key(revised)] = history


def _history_key(saved: SavedPlan) -> str:
    return f"undo {saved.id} {saved.revision}"


@contextmanager
def _refusals() -> Iterator[None]:
    """A callback runs before the page, so the page shows its refusal."""
    try:
        yield
    except GateplanError as error:
        st.session_state["refusal"] = f"Not done. {error}"
