"""Callbacks for a widget whose key changes with the value that it shows."""

from collections.abc import Callable
from typing import Any

import streamlit as st


def when_changed(key: str, shown: object, action: Callable[[Any], object]) -> Callable[[], None]:
    """Once such a widget is replaced, a late message from the browser still brings its value.

    Streamlit takes that for a change, which would put the old value back.
    """

    def callback() -> None:
        if (value := st.session_state.get(key, shown)) != shown:
            action(value)

    return callback
