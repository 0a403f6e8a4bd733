import pytest

from gateplan.service import repairing
from tests.helpers import InProcess


@pytest.fixture(autouse=True)
def _no_child_processes(monkeypatch):
    monkeypatch.setattr(repairing, "Job", InProcess)
