"""Whether a house rule or a setting makes sense by itself, and if not, what to do about it."""

from typing import Any

from gateplan.model.calendar import DAY
from gateplan.model.rules.rule import COLUMNS, PLACE_RULES, RULES, SETTING_RULES, Rule, split_list
from gateplan.model.rules.types import RULE_TYPES
from gateplan.model.scenario import SIZES

Fault = tuple[str, str]  # a column of the rules table, and the remedy

MOST_POINTS = 1_000_000

# The least and the most of each setting that has limits of its own.
_RANGES: dict[str, tuple[float, float]] = {
    **{name: rule_type.limits for name, rule_type in RULE_TYPES.items() if rule_type.limits},
    "passengers_per_counter": (1, 100_000),
    "default_counters": (1, 1000),
    "service_level": (1, 99.9),  # in a random queue no number of desks serves everyone in time
    "checkin_step": (1, DAY),
    "fix_ahead": (0, DAY),
}
# The settings that are one of a few words, and what each means to a planner.
CHOICES = {
    "checkin_demand": {
        "fixed": "A fixed number for each flight",
        "queue": "Sized from passengers' queues",
    },
    "clock": {"manual": "Set by hand", "running": "Running", "news": "Follows the news"},
    "fixes": {
        "suggest": "Suggested only",
        "early": "Applied, outside the freeze window",
        "always": "Always applied",
    },
}


def setting_fault(name: str, value: Any) -> str | None:
    if name in CHOICES and value not in CHOICES[name]:
        return f"Write {' or '.join(CHOICES[name])}."
    if name in _RANGES:
        least, most = _RANGES[name]
        if not least <= value <= most:
            return f"Write a number from {least:g} to {most:,g}."
    return None


def rule_fault(rule: Rule) -> Fault | None:
    if rule.rule not in RULES:
        return "rule", f"Choose a rule from {', '.join(RULES)}."
    if bool(rule.since) != bool(rule.until):
        return "to" if rule.since else "from", "Give both ends of the daily window, or neither."
    if rule.leg and (rule.rule not in ("only", "never", "prefer") or rule.counters or rule.kind):
        return "leg", "Only an only, never or prefer rule about stands can have a leg. Clear it."
    if rule.rule == "curfew" and not rule.since:
        return "from", "A curfew needs its daily window. Give from and to."
    if rule.penalty is not None and (rule.counters or not RULE_TYPES[rule.rule].may_bend):
        return (
            "penalty",
            "Clear it. An only, never, curfew or buffer can have one, but not on counters.",
        )
    if not 0 <= (rule.penalty or 0) <= MOST_POINTS:
        return "penalty", f"Write from 0 to {MOST_POINTS:,} points."
    if (rule.first_day or rule.last_day) and (rule.counters or rule.rule == "desks"):
        return "first_day", "A rule that names counters or desks has no dates. Clear them."
    if rule.last_day and rule.first_day > rule.last_day:
        return "last_day", "This must be no earlier than the first day."
    sizes = split_list(rule.size.upper())[1]
    if any(size not in SIZES and not {"*", "?"} & set(size) for size in sizes):
        return "size", "List code letters from A to F, such as E F."
    return _place_fault(rule) or _value_fault(rule)


def _place_fault(rule: Rule) -> Fault | None:
    if rule.stands and rule.counters:
        return "counters", "A rule is about stands or about counters. Make two rules of it."
    if rule.kind or rule.resources or RULE_TYPES[rule.rule].places == ("resources",):
        return _resource_fault(rule)
    if rule.counters:
        if rule.rule not in ("only", "never"):
            return "counters", "Only an only or a never rule can name counters. Clear this cell."
        for column in COLUMNS:
            if column != "airline" and getattr(rule, column):
                return column, "A rule about counters selects by airline, flight and time only."
    elif rule.stands and rule.rule not in PLACE_RULES:
        return "stands", "This rule holds on every stand. Clear this cell."
    elif not split_list(rule.stands)[1] and rule.rule in ("only", "never", "prefer"):
        return "stands", "Name the stands, or the counters, that the rule is about."
    return None


def _resource_fault(rule: Rule) -> Fault | None:
    if not rule.kind:
        return "kind", "Name the kind of resource, such as boarding or belt."
    if "resources" not in RULE_TYPES[rule.rule].places:
        return "kind", "Only an only, never, opens or closes rule can have a kind. Clear this cell."
    if rule.stands or rule.counters:
        return "kind", "A rule with a kind is about resources alone. Make two rules of it."
    if rule.rule in SETTING_RULES and rule.resources:
        return "resources", "This rule holds on every resource of its kind. Clear this cell."
    if rule.rule in PLACE_RULES and not split_list(rule.resources)[1]:
        return "resources", "Name the resources that the rule is about."
    return None


def _value_fault(rule: Rule) -> Fault | None:
    if rule.rule in ("only", "never", "curfew"):
        return ("value", "This rule takes no value. Clear this cell.") if rule.value else None
    if not rule.value:
        return "value", "This rule needs a value. Fill it in."
    is_set = rule.rule in SETTING_RULES and rule.setting is not None
    if is_set and (fault := setting_fault(rule.rule, rule.setting)):
        return "value", fault
    return None
