import pytest
from streamlit.testing.v1 import AppTest

from gateplan.samples.bundle import ROOT


@pytest.fixture
def data(tmp_path, monkeypatch):
    monkeypatch.setenv("GATEPLAN_DATA", str(tmp_path))
    return tmp_path


@pytest.fixture
def visit(data):
    """Run a page's script with no browser, and as after a start, without app.py."""

    def run(page, **query):
        tab = AppTest.from_file(str(ROOT / "app.py"), default_timeout=90)
        tab.switch_page(f"pages/{page}.py")
        tab.query_params.update({name: str(value) for name, value in query.items()})
        assert not tab.run().exception
        return tab

    return run
