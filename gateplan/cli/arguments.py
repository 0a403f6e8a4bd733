"""The commands and their options."""

from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path

from gateplan.cli import commands, demand, importing, inputs, season
from gateplan.cli.options import whole
from gateplan.model.allocation import Kind
from gateplan.model.delays import OWN, PROFILES
from gateplan.resources.registry import KINDS, OBJECTIVES, objectives_for
from gateplan.resources.stands import stress


def parser() -> ArgumentParser:
    root = ArgumentParser("gateplan", description="With no command, opens the dashboard.")
    root.add_argument("--version", action="version", version=version("gateplan"))
    root.add_argument("--port", type=whole(1, 65535), help="for the dashboard")
    root.add_argument("--no-browser", action="store_true", help="do not open a browser tab")
    root.set_defaults(command=commands.dashboard)
    subparsers = root.add_subparsers(title="commands")

    def add(name: str, run: Callable[[Namespace], int], summary: str) -> ArgumentParser:
        own = subparsers.add_parser(
            name, help=summary, description=summary, formatter_class=RawDescriptionHelpFormatter
        )
        own.set_defaults(command=run, name=name)
        if name in ("import", "season"):
            own.add_argument("scenario", metavar="FILE", nargs="+", type=Path)
        else:
            own.add_argument(
                "scenario", metavar="SCENARIO", nargs=1, type=Path, help="folder or file"
            )
        if name != "import":
            own.add_argument("--json", action="store_true", help="print only JSON")
        if name in ("check", "stress", "replan"):
            own.add_argument("plan", metavar="PLAN", type=Path)
        inputs.add_reading_options(own)
        return own

    _solve(add("solve", commands.solve, "plan the gates"), "gates")
    for kind in list(KINDS.values())[1:]:
        _solve(add(kind.name, commands.solve, f"plan the {kind.looks.heading.lower()}"), kind.name)
    add("check", commands.check, "list a plan's violations and KPIs")
    importing.add_options(add("import", importing.run, importing.SUMMARY))
    _stress(add("stress", commands.stress, "replay a gate plan over days of delays"))
    _replan(add("replan", commands.replan, "repair a gate plan during the day"))
    demand.add_options(add("demand", demand.run, demand.SUMMARY))
    _season(add("season", season.run, season.SUMMARY))
    return root


def _solve(own: ArgumentParser, kind: Kind) -> None:
    _planning(own, kind, seconds=30)
    _plan_out(own)


def _season(own: ArgumentParser) -> None:
    _planning(own, "gates", seconds=5)
    season.add_options(own)


def _planning(own: ArgumentParser, kind: Kind, seconds: float) -> None:
    own.set_defaults(kind=kind)
    _solving(own, None, seconds)
    own.add_argument("--method", default="auto", choices=KINDS[kind].methods, metavar="METHOD")
    if kind == "gates":
        own.add_argument("--iterations", type=int, help="annealing moves, for a repeatable plan")
    for name, method in KINDS[kind].methods.items():
        for flag, option in method.options.items():
            own.add_argument(
                f"--{flag}", type=int, help=f"{name}: {option.label}, {option.default}"
            )
    own.epilog = "\n".join(
        ["objectives:"]
        + [f"  {name:18}{OBJECTIVES[name].summary}" for name in objectives_for(kind)]
        + ["", "methods:"]
        + [f"  {name:18}{method.summary}" for name, method in KINDS[kind].methods.items()]
    )


def _solving(own: ArgumentParser, objective: str | None, seconds: float) -> None:
    own.add_argument("--objective", default=objective, help="one, or several in order: a,b")
    own.add_argument("--time-limit", type=float, default=seconds, metavar="SECONDS")
    _chance(own)


def _plan_out(own: ArgumentParser) -> None:
    own.add_argument("--out", type=Path, help="the plan, as .csv, .xlsx or .html")


def _chance(own: ArgumentParser) -> None:
    own.add_argument("--seed", type=whole(0, 2**31 - 1), default=0)
    own.add_argument("--delays", default="typical", choices=[*PROFILES, OWN], help="delay profile")


def _stress(own: ArgumentParser) -> None:
    own.add_argument("--days", type=whole(1, 100_000), default=stress.DAYS, help="to simulate")
    _chance(own)


def _replan(own: ArgumentParser) -> None:
    own.add_argument("--now", required=True, metavar="TIME", help="the time of day")
    own.add_argument("--changes", type=Path, help="a table of what has changed")
    own.add_argument("--schedule", type=Path, help="the whole revised schedule")
    own.add_argument(
        "--freeze",
        type=whole(0, 1440),
        default=60,
        metavar="MINUTES",
        help="flights that are due within this time move only if they must",
    )
    own.add_argument("--counter-plan", type=Path, metavar="PLAN", help="repair this one too")
    _solving(own, "", seconds=3)
    _plan_out(own)
    own.add_argument("--counter-plan-out", type=Path, help="the repaired counter plan")
    own.add_argument("--changes-out", type=Path, help="the list of changes, as .csv or .xlsx")
    own.add_argument(
        "--scenario-out", type=Path, help="the changed scenario: folder, .zip or .xlsx"
    )
