"""One thing that a history suggests of its airport."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from gateplan.model.rules.rule import LEARNT, Rule
from gateplan.model.scenario import Scenario

ACCEPT, SOFTEN, REJECT = "accept", "soften", "reject"
SHOULD = 10  # points for breaking a rule that the history bears out well
_LEAST = 1  # and for a breakable rule that is softened further

Change = Callable[[Scenario], Scenario]


@dataclass(frozen=True)
class Suggestion:
    """It is either a rule, or some other change with the way to take that back."""

    topic: str
    key: str  # it stays the same from one learning to the next, and names the rule
    sentence: str  # with the evidence
    weight: float = 0  # the movements behind a rule, by which the weakest are left out
    rule: Rule | None = None
    make: Change | None = None
    unmake: Change | None = None

    @property
    def answers(self) -> tuple[str, ...]:
        return (ACCEPT, SOFTEN, REJECT) if self.rule else (ACCEPT, REJECT)

    @property
    def name(self) -> str:
        return LEARNT + self.key

    def rule_after(self, answer: str) -> Rule | None:
        if self.rule is None or answer == REJECT:
            return None
        softer = SHOULD if self.rule.penalty is None else _LEAST
        penalty = softer if answer == SOFTEN else self.rule.penalty
        return replace(self.rule, name=self.name, penalty=penalty)

    def outcome(self, answer: str) -> str:
        """What the answer makes of it, in a few words."""
        if rule := self.rule_after(answer):
            return "Must" if rule.penalty is None else f"May be broken, for {rule.penalty:g} points"
        return "Not used" if answer == REJECT else "Used"
