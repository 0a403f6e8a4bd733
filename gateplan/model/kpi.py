"""One figure of a plan, with its unit and which way is better."""

from dataclasses import dataclass

MORE, LESS, NEITHER = 1, -1, 0


@dataclass(frozen=True)
class Kpi:
    label: str
    unit: str
    better: int
    amount: float | None
    lacks: str | None = None  # the data that it needs
    decimals: int = 0
    shown: bool = True  # False: it is for programs, and would tell a planner nothing

    @property
    def value(self) -> float | None:
        return None if self.lacks else self.amount

    def __str__(self) -> str:
        if self.value is None:
            return f"needs {self.lacks}" if self.lacks else "none"
        unit = self.unit.removesuffix("s") if self.value == 1 else self.unit
        return f"{self.value:,.{self.decimals}f}{'' if unit == '%' else ' '}{unit}"


def ratio(part: float, whole: float) -> float | None:
    return part / whole if whole else None
