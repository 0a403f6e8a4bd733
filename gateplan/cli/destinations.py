"""Where a command may write: never over one of its inputs, unless with a new version of it."""

import shutil
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import combinations
from pathlib import Path
from uuid import uuid4

from gateplan.exports import formats
from gateplan.files.columns import TABLES
from gateplan.files.formats.sources import SUFFIXES, one_file, open_sheets
from gateplan.files.formats.text import write_csv
from gateplan.files.options import ImportOptions
from gateplan.files.tables import clean_tables
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario

SEASON_FILES = ("plan.csv", "days.csv", "report.html")
_INPUTS = ("scenario", "plan", "changes", "schedule", "like", "after", "counter_plan")
_OUTPUTS = ("out", "changes_out", "scenario_out", "counter_plan_out")
# For a command and an output: the input of which it is the new version.
_RENEWS = {
    ("replan", "out"): "plan",
    ("replan", "scenario_out"): "scenario",
    ("replan", "counter_plan_out"): "counter_plan",
}
# How the files that Gateplan writes beside a scenario begin.
_OWN_HEADERS = (
    ["id", "stand"],
    ["id", "first_counter"],
    ["flight", "from", "to", "why"],
    ["date", "turns"],
)


def refuse_to_overwrite(arguments: Namespace) -> None:
    command = getattr(arguments, "name", "")
    outputs = [(name, path) for name in _OUTPUTS for path in _paths(arguments, name)]
    if command == "season":
        outputs = [("out", arguments.out / name) for name in SEASON_FILES]
    for (first, path), (second, other) in combinations(outputs, 2):
        if _same(path, other):
            raise GateplanError(
                f"{_flag(first)} and {_flag(second)} are both {path}. Use two names."
            )
    for output, path in outputs:
        for name in (name for name in _INPUTS if name != _RENEWS.get((command, output))):
            for source in _paths(arguments, name):
                if _would_replace(path, source, command):
                    raise GateplanError(
                        f"{_flag(output)} {path} would replace a file that this command reads. "
                        "Choose another name."
                    )


def _would_replace(path: Path, source: Path, command: str) -> bool:
    if not source.is_dir():
        return _same(path, source)
    if path.suffix.lower() not in SUFFIXES or not _same(path.resolve().parent, source):
        return False  # a folder refuses other tables by itself
    if command == "demand" and path.name == "checkin.csv":
        return False
    return path.stem.lower() in TABLES or (path.exists() and not _is_earlier_output(path))


def _is_earlier_output(path: Path) -> bool:
    try:
        sheets = open_sheets([one_file(path)], ImportOptions())
    except GateplanError:
        return False
    header = sheets[0].rows[0] if sheets and sheets[0].rows else []
    header = [cell.lower().replace(" ", "_") for cell in header]
    return any(header[: len(own)] == own for own in _OWN_HEADERS)


def _same(a: Path, b: Path) -> bool:
    return a.samefile(b) if a.exists() and b.exists() else a.resolve() == b.resolve()


def _paths(arguments: Namespace, name: str) -> list[Path]:
    given = getattr(arguments, name, None) or []
    return given if isinstance(given, list) else [given]


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


class Delivery:
    """Several outputs that belong together. None is replaced until all have been written."""

    def __init__(self) -> None:
        self._moves: list[tuple[Path, Path]] = []

    def draft(self, path: Path) -> Path:
        """Where to write what is to become this file or folder."""
        target = path.resolve()
        # On Windows, what is made in a folder from `mkdtemp` stays private wherever it is moved.
        (folder := target.parent / f".gateplan-{uuid4().hex}").mkdir()
        self._moves.append((folder / target.name, target))
        return folder / target.name

    def commit(self) -> None:
        for draft, path in self._moves:
            if not (draft.is_dir() and path.is_dir()):
                draft.replace(path)
                continue
            stale = [file for file in _tables(path) if not (draft / file.name).exists()]
            for file in list(draft.iterdir()):
                file.replace(path / file.name)
            for file in stale:
                file.unlink()

    def clear_away(self) -> None:
        for draft, _ in self._moves:
            shutil.rmtree(draft.parent, ignore_errors=True)


@contextmanager
def delivery() -> Iterator[Delivery]:
    own = Delivery()
    try:
        yield own
        own.commit()
    except OSError as error:
        raise GateplanError(f"{error.filename} cannot be written: {error.strerror}.") from None
    finally:
        own.clear_away()


def check_scenario_out(path: Path, scenario: Scenario, sources: Sequence[Path]) -> None:
    """Asked before a search. A folder must be new, or the scenario's own clean tables."""
    if path.suffix.lower() in formats.SCENARIO_FORMATS:
        formats.checked_suffix(path, formats.SCENARIO_FORMATS)
        return
    if path.is_file():
        raise GateplanError(f"{path} is a file. Choose a folder, a .zip or an .xlsx.")
    tables = _tables(path)
    if any(_same(path, source) for source in sources):
        readable = [file for file in path.iterdir() if file.suffix.lower() in SUFFIXES]
        if foreign := [f.name for f in readable if f not in tables and not _is_earlier_output(f)]:
            raise GateplanError(
                f"{path} holds {foreign[0]}, which is no clean table. Use a new folder."
            )
    elif tables and not _holds_the_same(path, scenario):
        raise GateplanError(f"{path} already holds other tables. Choose a new folder.")
    for table in tables:
        formats.checked_suffix(table, (".csv",))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise GateplanError(f"{path} cannot be used as a folder: {error.strerror}.") from None


def _holds_the_same(folder: Path, scenario: Scenario) -> bool:
    tables = {f"{name}.csv": write_csv(grid) for name, grid in clean_tables(scenario).items()}
    return all(file.read_bytes() == tables.get(file.name) for file in _tables(folder))


def _tables(folder: Path) -> list[Path]:
    return [file for file in folder.glob("*.csv") if file.stem in TABLES]
