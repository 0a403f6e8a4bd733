import pytest
import streamlit as st


@pytest.fixture
def data(tmp_path, monkeypatch):
    """The folder of the store that the pages open."""
    monkeypatch.setenv("GATEPLAN_DATA", str(tmp_path))
    st.cache_resource.clear()  # the pages know plans by their numbers, which each store reuses
    return tmp_path
