"""A day small enough to check by eye, with a night stop that is towed off its bridge and back."""

from datetime import date

from gateplan.checking.plan import Origin, Plan
from gateplan.model.scenario import Closure, Counter, Scenario, Settings, Stand, Turn

DAY = Scenario(
    (
        Turn("N1", 1200, 1860, "XA1", "XA2", "XA", "North", "320", "TC-AAA", counters=2),
        Turn("S1", 1290, 1340, "XB3", "XB4", "XB", "South", "738", "TC-BBB", counters=1),
        Turn("L1", 1300, 1360, handler="South", counters=0),
    ),
    (Stand("A1", True), Stand("A2", True), Stand("R1", False), Stand("R2", False)),
    closures=(Closure(1230, 1500, "A2", reason="Paint"),),
    counters=tuple(Counter(str(n), "Hall") for n in (1, 2, 3)),
    settings=Settings(tow_after=300),
    day=date(2026, 3, 14),
)
TOWED = Plan(
    DAY, "gates", {"N1": "A1", "S1": "A1", "L1": ""}, Origin("edited"), tows={"N1": ("R1", "A2")}
)
DESKS = Plan(DAY, "counters", {"N1": "1", "S1": "3"}, Origin("edited"))
