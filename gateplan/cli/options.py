"""The types of the commands' options."""

from argparse import ArgumentTypeError, Namespace
from collections.abc import Callable
from datetime import date

from gateplan.model.scenario import Scenario
from gateplan.planning import usual
from gateplan.resources.registry import objective_names


def whole(lowest: int, highest: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not text.isdecimal() or not lowest <= int(text) <= highest:
            raise ArgumentTypeError(f"give a whole number from {lowest} to {highest}")
        return int(text)

    return parse


def iso_date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError("write the date as 2026-03-14") from None


def sheet_row(text: str) -> tuple[str, int]:
    sheet, _, row = text.rpartition(":")
    if not row.isdecimal():
        raise ArgumentTypeError("write the row as 12, or as rules.csv:12")
    return sheet, int(row)


def planning_objectives(arguments: Namespace, scenario: Scenario) -> tuple[str, ...]:
    if arguments.objective is None:
        return (usual.unstated_objective(scenario, arguments.kind),)
    return objectives_of(arguments)


def objectives_of(arguments: Namespace) -> tuple[str, ...]:
    return objective_names(arguments.objective)
