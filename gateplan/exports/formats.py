"""Choosing a file's format by its extension."""

import io
import os
import re
import stat
import zipfile
from collections import defaultdict
from pathlib import Path

from gateplan.checking.plan import Plan
from gateplan.exports import listings
from gateplan.exports.edition import Edition
from gateplan.exports.plan_sheets import plan_sheets
from gateplan.exports.report.page import write_report
from gateplan.exports.workbook import write_workbook
from gateplan.files.columns import TABLES
from gateplan.files.formats.text import write_csv
from gateplan.files.tables import clean_tables
from gateplan.model.errors import GateplanError
from gateplan.model.listing import Cell, Listing
from gateplan.model.scenario import Scenario

PLAN_FORMATS = (".csv", ".xlsx", ".html")
TABLE_FORMATS = (".csv", ".xlsx")
SCENARIO_FORMATS = (".zip", ".xlsx")


def plan_file(
    plan: Plan,
    suffix: str,
    title: str = "Plan",
    counters: Plan | None = None,
    edition: Edition | None = None,
) -> bytes:
    """`counters` joins a gate plan in the formats that can hold both.

    A CSV file is stamped only if an edition is given, so that a script gets the same bytes for
    the same plan.
    """
    if suffix == ".csv":
        rows = _stamped_rows(plan, edition) if edition else listings.plan_rows(plan)
        return table_file(rows, suffix, plan.scenario)
    edition = edition or Edition()
    if suffix == ".html":
        return write_report([plan, counters] if counters else [plan], title, edition)
    return write_workbook(plan_sheets(plan, title, counters, edition), plan.scenario, edition.stamp)


def _stamped_rows(plan: Plan, edition: Edition) -> Listing:
    """The stamp goes in columns of its own, as a line above the header would stop most readers."""
    changes: dict[Cell, list[str]] = defaultdict(list)
    for key, _, what, was, _ in edition.news(plan).differences:
        changes[key].append(f"{what} was {was}" if was else what)
    header, *rows = listings.plan_rows(plan)
    stamp = edition.made, "yes" if edition.outdated else "no"
    return [
        [*header, "exported", "out_of_date", "changed"],
        *([*row, *stamp, "; ".join(changes[row[0]])] for row in rows),
    ]


def table_file(listing: Listing, suffix: str, scenario: Scenario) -> bytes:
    if suffix == ".csv":
        return write_csv(listings.as_text(listing, scenario))
    footer = f"Exported {Edition().made}."
    return write_workbook({"Gateplan": listings.worded(listing)}, scenario, footer)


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
