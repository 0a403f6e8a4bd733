"""What is wrong with a file, said with its place and its remedy."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from gateplan.model.errors import GateplanError

Noun = tuple[str, str]  # for one, and for several


class Advice(str):
    """Words for every reader, with the options by which the command line follows them.

    Every second part is an option: `Advice("Choose a date", "--date", ".")`.
    """

    parts: tuple[str, ...]

    def __new__(cls, *parts: str) -> "Advice":
        advice = super().__new__(cls, "".join(parts[::2]))
        advice.parts = parts
        return advice

    def __radd__(self, lead: str) -> "Advice":
        return Advice(lead + self.parts[0], *self.parts[1:])


def with_options(text: str) -> str:
    """As the command line says it."""
    parts = text.parts if isinstance(text, Advice) else (text,)
    return "".join(f" ({part})" if n % 2 else part for n, part in enumerate(parts))


@dataclass(frozen=True)
class Question:
    """Something that the files leave open, which the dashboard asks with a click."""

    about: Literal["day_first", "airport", "days", "direction"]
    choices: tuple[str, ...] = ()  # the likeliest first


@dataclass(frozen=True)
class Problem:
    file: str
    remedy: str
    row: int | None = None
    column: str = ""
    value: str = ""
    skippable: bool = False  # leaving its row out is a way forward
    question: Question | None = None  # answering it is a way forward

    def __str__(self) -> str:
        return str(self.message)

    @property
    def message(self) -> str:
        row = f", row {self.row}" if self.row else ""
        column = f", column {self.column}" if self.column else ""
        value = f", value '{self.value[:60]}'" if self.value else ""
        return f"{self.file}{row}{column}{value}: " + self.remedy


class InputError(GateplanError):
    """Files that cannot be used as they are, with every problem found in them."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems: Sequence[Problem] = problems


def refuse(file: str, remedy: str, row: int | None = None) -> InputError:
    return InputError(Problem(file, remedy, row))


def listing(items: Iterable[object], most: int = 12) -> str:
    texts = [str(item) for item in items]
    return ", ".join(texts[:most]) + (f" and {len(texts) - most} more" if len(texts) > most else "")


def counted(count: int, thing: str, things: str = "") -> str:
    return f"1 {thing}" if count == 1 else f"{count:,} {things or thing + 's'}"
