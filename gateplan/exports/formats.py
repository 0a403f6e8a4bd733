"""Choosing a file's format by its extension."""

import io
import os
import re
import stat
import zipfile
from pathlib import Path

from gateplan.exports import listings
from gateplan.exports.workbook import write_workbook
from gateplan.files.columns import TABLES
from gateplan.files.formats.text import write_csv
from gateplan.files.tables import clean_tables
from gateplan.model.errors import GateplanError
from gateplan.model.plan import Plan
from gateplan.model.scenario import Scenario

PLAN_FORMATS = (".csv", ".xlsx", ".html")
TABLE_FORMATS = (".csv", ".xlsx")
SCENARIO_FORMATS = (".zip", ".xlsx")


def plan_file(plan: Plan, suffix: str, title: str = "Plan", counters: Plan | None = None) -> bytes:
    """`counters` joins a gate plan in the formats that can hold both."""
    if suffix == ".csv":
        return table_file(listings.plan_rows(plan), suffix, plan.scenario)
    if suffix == ".html":
        from gateplan.exports.report import write_report  # Plotly is slow to import

        return write_report([plan, counters] if counters else [plan], title)
    by_place = "Stand by stand" if plan.kind == "gates" else "Counters"
    sheets = {"Plan": listings.plan_rows(plan), by_place: listings.place_by_place(plan)}
    if counters:
        sheets["Counters"] = listings.plan_rows(counters)
    if plan.changes is not None:
        sheets["Changes"] = listings.change_rows(plan)
    sheets["Unassigned"] = listings.unassigned_rows(plan)
    sheets |= {"KPIs": listings.kpi_rows(plan), "Settings": listings.setting_rows(plan)}
    return write_workbook(sheets, plan.scenario)


def table_file(listing: listings.Listing, suffix: str, scenario: Scenario) -> bytes:
    if suffix == ".csv":
        return write_csv(listings.as_text(listing, scenario))
    return write_workbook({"Gateplan": listing}, scenario)


def scenario_file(scenario: Scenario, suffix: str, *, complete: bool = False) -> bytes:
    tables = clean_tables(scenario, complete=complete)
    if suffix == ".xlsx":
        return write_workbook(tables, scenario)
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, grid in tables.items():
            archive.writestr(f"{name}.csv", write_csv(grid))
    return out.getvalue()


def file_name(name: str, suffix: str) -> str:
    return (re.sub(r"[^\w]+", "-", name).strip("-")[:80] or "gateplan") + suffix


def checked_suffix(path: Path, formats: tuple[str, ...]) -> str:
    """Asked before a solve, so that no plan is lost to a slip in the path."""
    if path.suffix.lower() not in formats:
        raise GateplanError(f"{path}: end the name in one of {', '.join(formats)}.")
    if path.is_dir() or not os.access(path.parent, os.W_OK):
        raise GateplanError(f"{path} cannot be written. Choose a file in a folder that exists.")
    _refuse_read_only(path)
    return path.suffix.lower()


def _refuse_read_only(path: Path) -> None:
    """Replacing a file needs only the folder's permission, so the system would not stop it."""
    if not path.is_file():
        return
    # An administrator has access to everything, but the mark still says what its owner wants.
    marked = not path.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH)
    if marked or not os.access(path, os.W_OK):
        raise GateplanError(f"{path} is read-only. Choose another name, or make it writable.")


def save(path: Path, content: bytes) -> None:
    """A file that is already there survives a failure whole."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        _refuse_read_only(path)
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        draft.unlink(missing_ok=True)
        raise GateplanError(f"{path} cannot be written: {error.strerror}.") from None


def save_scenario(scenario: Scenario, path: Path) -> None:
    """As a zip, as a workbook, or under any other name as a new folder of CSV files."""
    if path.suffix.lower() in SCENARIO_FORMATS:
        save(path, scenario_file(scenario, checked_suffix(path, SCENARIO_FORMATS)))
        return
    tables = {f"{name}.csv": write_csv(grid) for name, grid in clean_tables(scenario).items()}
    try:
        path.mkdir(parents=True, exist_ok=True)
        # Old tables would be lost, or else be read as part of this scenario.
        if any(
            f.read_bytes() != tables.get(f.name) for f in path.glob("*.csv") if f.stem in TABLES
        ):
            raise GateplanError(f"{path} already holds other tables. Choose a new folder.")
    except OSError as error:
        raise GateplanError(f"{path} cannot be used as a folder: {error.strerror}.") from None
    for name, content in tables.items():
        save(path / name, content)
