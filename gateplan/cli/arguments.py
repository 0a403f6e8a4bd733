"""The commands and their options."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from datetime import date
from importlib.metadata import version
from pathlib import Path

from gateplan.cli import commands
from gateplan.files import limits
from gateplan.files.options import ImportOptions
from gateplan.model.checker import Kind
from gateplan.model.gates import stress
from gateplan.model.gates.delays import OWN, PROFILES
from gateplan.model.objectives import OBJECTIVES, objectives_for
from gateplan.planning import replanning
from gateplan.planning.request import METHODS


def parser() -> ArgumentParser:
    root = ArgumentParser("gateplan", description="With no command, opens the dashboard.")
    root.add_argument("--version", action="version", version=version("gateplan"))
    root.add_argument("--port", type=_whole(1, 65535), help="for the dashboard")
    root.add_argument("--no-browser", action="store_true", help="do not open a browser tab")
    root.set_defaults(command=commands.dashboard)
    subparsers = root.add_subparsers(title="commands")

    def add(name: str, run: Callable[[Namespace], int], summary: str) -> ArgumentParser:
        own = subparsers.add_parser(
            name, help=summary, description=summary, formatter_class=RawDescriptionHelpFormatter
        )
        own.set_defaults(command=run)
        if name == "import":
            own.add_argument("scenario", metavar="FILE", nargs="+", type=Path)
        else:
            own.add_argument(
                "scenario", metavar="SCENARIO", nargs=1, type=Path, help="folder or file"
            )
            own.add_argument("--json", action="store_true", help="print only JSON")
        if name in ("check", "stress", "replan"):
            own.add_argument("plan", metavar="PLAN", type=Path)
        _reading(own)
        return own

    _planning(add("solve", commands.solve, "plan the gates"), "gates", "bridges")
    _planning(add("counters", commands.solve, "plan the check-in counters"), "counters", "balanced")
    add("check", commands.check, "list a plan's violations and KPIs")
    cleaning = add("import", commands.clean, "write the clean tables and say what was assumed")
    cleaning.add_argument("--out", type=Path, required=True, help="a new folder, .zip or .xlsx")
    _stress(add("stress", commands.stress, "replay a gate plan over days of delays"))
    _replan(add("replan", commands.replan, "repair a gate plan during the day"))
    return root


def _planning(own: ArgumentParser, kind: Kind, objective: str) -> None:
    own.set_defaults(kind=kind)
    _solving(own, objective, 30)
    own.add_argument("--method", default="auto", choices=METHODS[kind], metavar="METHOD")
    if kind == "gates":
        own.add_argument("--iterations", type=int, help="annealing moves, for a repeatable plan")
    for name, method in METHODS[kind].items():
        for flag, option in method.options.items():
            own.add_argument(
                f"--{flag}", type=int, help=f"{name}: {option.label}, {option.default}"
            )
    own.epilog = "\n".join(
        ["objectives:"]
        + [f"  {name:18}{OBJECTIVES[name].summary}" for name in objectives_for(kind)]
        + ["", "methods:"]
        + [f"  {name:18}{method.summary}" for name, method in METHODS[kind].items()]
    )


def _solving(own: ArgumentParser, objective: str, seconds: float) -> None:
    own.add_argument("--objective", default=objective, help="one, or several in order: a,b")
    own.add_argument("--time-limit", type=float, default=seconds, metavar="SECONDS")
    own.add_argument("--out", type=Path, help="the plan, as .csv, .xlsx or .html")
    _chance(own)


def _chance(own: ArgumentParser) -> None:
    own.add_argument("--seed", type=_whole(0, 2**31 - 1), default=0)
    own.add_argument("--delays", default="typical", choices=[*PROFILES, OWN], help="delay profile")


def _stress(own: ArgumentParser) -> None:
    own.add_argument("--days", type=_whole(1, 100_000), default=stress.DAYS, help="to simulate")
    _chance(own)


def _replan(own: ArgumentParser) -> None:
    own.add_argument("--now", required=True, metavar="TIME", help="the time of day")
    own.add_argument("--changes", type=Path, required=True, help="a table of what has changed")
    _solving(own, "", replanning.SECONDS)
    own.add_argument("--changes-out", type=Path, help="the list of changes, as .csv or .xlsx")
    own.add_argument(
        "--scenario-out", type=Path, help="the changed scenario: folder, .zip or .xlsx"
    )


def _reading(own: ArgumentParser) -> None:
    add, usual = own.add_argument_group("reading the scenario").add_argument, ImportOptions()
    places, minutes = _whole(0, limits.PLACES), _whole(0, 1440)
    add("--sheet", action="append", default=[], metavar="NAME[=TABLE]", help="what a sheet holds")
    add("--map", action="append", default=[], metavar="COLUMN=HEADER", help="or COLUMN=#3")
    add("--date", action="append", default=[], type=_date, help="keep this day; may be repeated")
    add("--airport", default="", help="whose flights to take from an SSIM file")
    add("--day-first", action="store_const", const=True, help="03/04 is 3 April")
    add("--month-first", action="store_const", const=False, dest="day_first", help="it is 4 March")
    add("--encoding", default="", help="such as cp1254")
    add("--minimum-ground", type=minutes, default=usual.minimum_ground, metavar="MINUTES")
    add("--assumed-stay", type=minutes, default=usual.assumed_stay, metavar="MINUTES")
    add("--skip-bad-rows", action="store_true", help="go on without the rows that have problems")
    add("--bridge-stands", type=places, default=0, metavar="N", help="with no stands table")
    add("--remote-stands", type=places, default=0, metavar="N")
    add("--counter-rows", type=places, default=1, metavar="N", help="with no counters table")
    add("--counters-per-row", type=places, default=0, metavar="N")


def _whole(lowest: int, highest: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not text.isdecimal() or not lowest <= int(text) <= highest:
            raise ArgumentTypeError(f"give a whole number from {lowest} to {highest}")
        return int(text)

    return parse


def _date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError("write the date as 2026-03-14") from None
