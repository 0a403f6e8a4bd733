"""The benchmarks' cases by name. Those that may not ship are in a folder of your own."""

from pathlib import Path

from gateplan.samples.bundle import ROOT

_SHIPPED = Path(__file__).with_name("cases"), ROOT / "sample_data"


def find(case: str, outside: Path | None) -> Path | None:
    folders = (folder / case for folder in (*_SHIPPED, outside) if folder)
    return next((folder for folder in folders if folder.is_dir()), None)
