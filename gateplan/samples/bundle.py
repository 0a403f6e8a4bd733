"""The files that ship with Gateplan."""

from dataclasses import dataclass
from pathlib import Path

from gateplan.files.readers.scenario import read_paths
from gateplan.model.scenario import Scenario

_PACKAGE = Path(__file__).parents[1]
# A wheel carries the dashboard and the samples inside the package; a checkout has them beside it.
ROOT = _PACKAGE / "bundle" if (_PACKAGE / "bundle").is_dir() else _PACKAGE.parent


@dataclass(frozen=True)
class Sample:
    folder: str
    title: str
    summary: str

    @property
    def origin(self) -> str:
        return (ROOT / "sample_data" / self.folder / "ABOUT.md").read_text(encoding="utf-8").strip()

    @property
    def published_plan(self) -> Path | None:
        """The plan that its source printed."""
        path = ROOT / "sample_data" / self.folder / "published-plan.csv"
        return path if path.is_file() else None

    def load(self) -> Scenario:
        return read_paths(ROOT / "sample_data" / self.folder).accepted()


SAMPLES = (
    Sample(
        "demo-airport", "Demo airport", "Synthetic. 200 turns, house rules and a check-in hall."
    ),
    Sample(
        "terminal",
        "Stands, gates and belts",
        "Synthetic. 110 turns with shared, swing and bus gates, and rules that may bend.",
    ),
    Sample("turkey-day", "A Turkish airport", "Real, from Süğüt (2016). 105 turns, four handlers."),
    Sample("ataturk-5day", "Atatürk, five days", "Real, from Çapraz (2011). 338 turns on 7 gates."),
    Sample(
        "counters-158", "A check-in morning", "Real, from Süğüt (2016). 158 flights, 135 counters."
    ),
    Sample(
        "tunis-300", "Tunis rush hour", "Synthetic, after Ghazouani et al. 300 turns, 49 stands."
    ),
    Sample("hub-1000", "A large hub", "Synthetic. 1,000 turns on 120 stands, with transfers."),
    Sample(
        "night-stops",
        "Night stops",
        "Synthetic. Plan it, let stays of 240 min be towed (Airport, Settings), and plan again.",
    ),
    Sample(
        "counters-150",
        "A published check-in plan",
        "Real, from Süğüt (2016). 150 flights, with the plan to compare.",
    ),
    Sample(
        "queue-hall",
        "Desks from queues",
        "Synthetic. 160 departures, each with the desks that its queue needs.",
    ),
)


HISTORY = Sample("history", "Three weeks of movements", "Synthetic, and made from known rules.")


def sample_of(notes: str) -> Sample | None:
    """The sample that a saved scenario began as, which keeps the sample's origin as its notes."""
    return next((sample for sample in SAMPLES if sample.origin == notes), None)
