"""The commands and their options."""

from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path

from gateplan.cli import commands, demand, history, importing, inputs, office, season
from gateplan.cli.options import whole
from gateplan.model.allocation import Kind
from gateplan.model.delays import LEARNT, OWN, PROFILES
from gateplan.resources.registry import KINDS, OBJECTIVES, objectives_for
from gateplan.resources.stands import stress


def parser() -> ArgumentParser:
    root = ArgumentParser("gateplan", description="With no command, opens the dashboard.")
    root.add_argument("--version", action="version", version=version("gateplan"))
    root.add_argument("--port", type=whole(1, 65535), help="for the dashboard")
    root.add_argument("--no-browser", action="store_true", help="do not open a browser tab")
    root.add_argument(
        "--server.allowedHosts",
        dest="hosts",
        action="append",
        metavar="NAME",
        help="a name by which others reach the dashboard, through a proxy",
    )
    root.set_defaults(command=commands.dashboard)
    subparsers = root.add_subparsers(title="commands")

    def add(name: str, run: Callable[[Namespace], int], summary: str) -> ArgumentParser:
        command = subparsers.add_parser(
            name, help=summary, description=summary, formatter_class=RawDescriptionHelpFormatter
        )
        command.set_defaults(command=run, name=name)
        if name in ("import", "season"):
            command.add_argument("scenario", metavar="FILE", nargs="+", type=Path)
        elif name not in ("report", "learn"):
            command.add_argument(
                "scenario", metavar="SCENARIO", nargs=1, type=Path, help="folder or file"
            )
        if name not in ("import", "learn"):
            command.add_argument("--json", action="store_true", help="print only JSON")
        if name in ("check", "stress", "replan"):
            command.add_argument("plan", metavar="PLAN", type=Path)
        inputs.add_reading_options(command)
        return command

    _solve(add("solve", commands.solve, "plan the gates"), "gates")
    for kind in list(KINDS.values())[1:]:
        _solve(add(kind.name, commands.solve, f"plan the {kind.looks.heading.lower()}"), kind.name)
    add("check", commands.check, "list a plan's violations and KPIs")
    importing.add_options(add("import", importing.run, importing.SUMMARY))
    _stress(add("stress", commands.stress, "replay a gate plan over days of delays"))
    _replan(add("replan", commands.replan, "repair a gate plan during the day"))
    demand.add_options(add("demand", demand.run, demand.SUMMARY))
    _season(add("season", season.run, season.SUMMARY))
    history.add_report_options(add("report", history.report, history.REPORT))
    history.add_learning_options(add("learn", history.learn, history.LEARN))
    office.add_commands(subparsers.add_parser)
    return root


def _solve(command: ArgumentParser, kind: Kind) -> None:
    _planning(command, kind, seconds=30)
    _plan_out(command)


def _season(command: ArgumentParser) -> None:
    _planning(command, "gates", seconds=5)
    season.add_options(command)


def _planning(command: ArgumentParser, kind: Kind, seconds: float) -> None:
    command.set_defaults(kind=kind)
    _solving(command, None, seconds)
    command.add_argument("--method", default="auto", choices=KINDS[kind].methods, metavar="METHOD")
    if kind == "gates":
        command.add_argument(
            "--iterations", type=int, help="annealing moves, for a repeatable plan"
        )
    for name, method in KINDS[kind].methods.items():
        for flag, option in method.options.items():
            command.add_argument(
                f"--{flag}", type=int, help=f"{name}: {option.label}, {option.default}"
            )
    command.epilog = "\n".join(
        ["objectives:"]
        + [f"  {name:18}{OBJECTIVES[name].summary}" for name in objectives_for(kind)]
        + ["", "methods:"]
        + [f"  {name:18}{method.summary}" for name, method in KINDS[kind].methods.items()]
    )


def _solving(command: ArgumentParser, objective: str | None, seconds: float) -> None:
    command.add_argument("--objective", default=objective, help="one, or several in order: a,b")
    command.add_argument("--time-limit", type=float, default=seconds, metavar="SECONDS")
    _chance(command)


def _plan_out(command: ArgumentParser) -> None:
    command.add_argument("--out", type=Path, help="the plan, as .csv, .xlsx or .html")


def _chance(command: ArgumentParser) -> None:
    command.add_argument("--seed", type=whole(0, 2**31 - 1), default=0)
    command.add_argument(
        "--delays",
        default="",
        choices=[*PROFILES, OWN, LEARNT],
        help="delay profile; learnt if the airport has learnt its own, and else typical",
    )


def _stress(command: ArgumentParser) -> None:
    command.add_argument("--days", type=whole(1, 100_000), default=stress.DAYS, help="to simulate")
    _chance(command)


def _replan(command: ArgumentParser) -> None:
    command.add_argument("--now", required=True, metavar="TIME", help="the time of day")
    command.add_argument("--changes", type=Path, help="a table of what has changed")
    command.add_argument("--schedule", type=Path, help="the whole revised schedule")
    command.add_argument(
        "--freeze",
        type=whole(0, 1440),
        default=60,
        metavar="MINUTES",
        help="flights that are due within this time move only if they must",
    )
    command.add_argument("--counter-plan", type=Path, metavar="PLAN", help="repair this one too")
    _solving(command, "", seconds=3)
    _plan_out(command)
    command.add_argument("--counter-plan-out", type=Path, help="the repaired counter plan")
    command.add_argument("--changes-out", type=Path, help="the list of changes, as .csv or .xlsx")
    command.add_argument(
        "--scenario-out", type=Path, help="the changed scenario: folder, .zip or .xlsx"
    )
