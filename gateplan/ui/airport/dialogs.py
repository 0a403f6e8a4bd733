"""The button that ends each dialog of the Airport page."""

from collections.abc import Callable

import streamlit as st

from gateplan.model.errors import GateplanError
from gateplan.service.edits import Edit
from gateplan.service.workspace import Workspace
from gateplan.ui import session
from gateplan.ui.live.changes import propose
from gateplan.ui.text import literal


def saving(space: Workspace, label: str, edit: Callable[[], Edit]) -> None:
    """A dialog runs by itself, outside the frame that shows errors."""
    if st.button(label, type="primary"):
        try:
            with st.spinner("Repairing the plans"):
                propose(session.as_of_now(space), edit())
        except GateplanError as error:
            st.error(literal(error))
        else:
            st.rerun()
