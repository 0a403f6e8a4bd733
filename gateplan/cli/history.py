"""`gateplan report` and `gateplan learn`. Both import pandas and Plotly only when they run."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from gateplan.cli import inputs, output
from gateplan.cli.destinations import delivery
from gateplan.cli.options import iso_date, whole
from gateplan.exports import formats
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario
from gateplan.seasons.run import Run
from gateplan.service.workspace import Workspace
from gateplan.store.library import shared_library

if TYPE_CHECKING:
    from gateplan.history.flown import History

REPORT = "count what was flown, by airline, handler, pier and day"
LEARN = "make an airport from its history, with the evidence in report.html"


def add_report_options(own: ArgumentParser) -> None:
    _add_shared_options(own)
    own.add_argument("--out", type=Path, help="the report as .html, or with billing as .xlsx")
    own.add_argument(
        "--possible",
        type=whole(1, 600),
        metavar="SECONDS",
        help="add what was possible: plan each day again, for so long",
    )


def add_learning_options(own: ArgumentParser) -> None:
    _add_shared_options(own)
    own.add_argument("--out", type=Path, required=True, help="a new folder, or one learnt before")


def _add_shared_options(own: ArgumentParser) -> None:
    own.add_argument("scenario", metavar="FILE", nargs="*", type=Path, help="of movements")
    own.add_argument("--like", type=Path, metavar="SCENARIO", help="whose airport it is")
    own.add_argument(
        "--saved",
        type=whole(1, 2**31),
        metavar="ID",
        help="in place of files: the days run at this saved scenario's airport",
    )
    own.add_argument("--from", dest="first", type=iso_date, metavar="DATE")
    own.add_argument("--to", dest="last", type=iso_date, metavar="DATE")


def report(arguments: Namespace) -> int:
    from gateplan.history import figures, paper, possible

    suffix = formats.checked_suffix(arguments.out, paper.FORMATS) if arguments.out else ""
    if arguments.possible and not suffix:
        raise GateplanError("What was possible goes into the report's file. Add --out.")
    history = _history(arguments, inputs.read_airport(arguments.like) if arguments.like else None)
    for remark in figures.remarks(history):
        inputs.tell(remark)
    with TemporaryDirectory() as folder:
        season = None
        if arguments.possible:
            season = possible.begin(Path(folder, "season.sqlite"), history, arguments.possible)
            Run(season).run()
        if suffix:
            formats.save(arguments.out, paper.report_file(history, suffix, season))
    if arguments.json:
        print(json.dumps(figures.summary(history)))
    else:
        print(paper.title(history), *output.kpi_lines(figures.totals(history)), sep="\n")
    return 0


def learn(arguments: Namespace) -> int:
    from gateplan.history.learning import lesson

    folder: Path = arguments.out
    was_learnt = (folder / "learnt.csv").is_file()
    if folder.suffix.lower() in formats.SCENARIO_FORMATS or folder.is_file():
        raise GateplanError(f"{folder} names a file. Choose a folder.")
    if not was_learnt and folder.is_dir() and any(folder.iterdir()):
        raise GateplanError(f"{folder} holds other files. Choose a new folder, and add --like.")
    source = folder if was_learnt else arguments.like
    known = inputs.read_airport(source) if source else None
    if was_learnt and known and known.turns:
        raise GateplanError(f"{folder} holds flights too. Choose a new folder, and add --like.")
    history = _history(arguments, known)
    found = lesson.learn(history, lesson.airport_behind(history, known))
    airport = found.airport()
    folder.resolve().parent.mkdir(parents=True, exist_ok=True)
    with delivery() as files:
        formats.save_scenario(airport, draft := files.draft(folder))
        formats.save(draft / "report.html", found.report())
    wrote = f"Wrote {airport.summary()} and {len(airport.rules)} rules to {folder}."
    how = "Read report.html. Answer in learnt.csv with accept, soften or reject, and learn again."
    print(*found.summary, wrote, how, sep="\n")
    return 0


def _history(arguments: Namespace, airport: Scenario | None) -> "History":
    from gateplan.history import sources

    if bool(arguments.scenario) == bool(arguments.saved):
        raise GateplanError("Give files of movements, or else --saved with a scenario's id.")
    if arguments.saved:
        library = shared_library()
        if arguments.saved not in [saved.id for saved in library.scenarios()]:
            raise GateplanError(f"There is no scenario {arguments.saved}. Its address has its id.")
        history = sources.from_days(Workspace(library, library.saved_scenario(arguments.saved)))
    else:
        history = sources.from_file(inputs.movements_of(arguments, airport), airport)
    return history.during(arguments.first, arguments.last)
