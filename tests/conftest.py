from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import gateplan
from solvers.runtime.warm import warm

settings.register_profile(
    "quick", deadline=None, derandomize=True, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")

SAMPLES = Path(__file__).parents[1] / "sample_data"
CASES = Path(__file__).parent / "cases"


@pytest.fixture(scope="session", autouse=True)
def _compiled_kernels():
    """No test's time limit should go on compiling."""
    warm()


@pytest.fixture(scope="session")
def demo():
    return gateplan.load(SAMPLES / "demo-airport")


@pytest.fixture(scope="session")
def hub():
    return gateplan.load(SAMPLES / "hub-1000")
