"""A house rule as a sentence, so that a planner can see that it says what they meant."""

from gateplan.model.resources import word_for
from gateplan.model.rules.rule import Rule, split_list
from gateplan.model.rules.types import RULE_TYPES
from gateplan.model.scenario import Scenario

# For each selector: the words before its list, and before a list that starts with `not`.
_SELECTORS = {
    "flight": ("numbered", "other than"),
    "airline": ("of", "of any airline but"),
    "aircraft": ("flown by", "not flown by"),
    "size": ("of size", "of any size but"),
    "handler": ("handled by", "not handled by"),
    "origin": ("from", "from anywhere but"),
    "destination": ("to", "to anywhere but"),
    "arrival_type": ("arriving as", "not arriving as"),
    "departure_type": ("departing as", "not departing as"),
}
_ONLY = {"": "let passengers off and on", "arrival": "let passengers off", "departure": "board"}
_NEVER = {"": "use", "arrival": "arrive at", "departure": "depart from"}
_PREFER = {"": "at", "arrival": "for arriving at", "departure": "for departing from"}


def sentence(rule: Rule, scenario: Scenario | None = None) -> str:
    """The scenario says which leg needs a kind of the airport's own."""
    timing = (scenario or Scenario()).timing.get(rule.kind)
    leg = timing.leg if timing else ""
    ends = {"from": rule.first_day, "until": rule.last_day}
    dates = (f", {word} {day}" for word, day in ends.items() if day)
    price = "" if rule.penalty is None else f", or else pay {rule.penalty:g} points"
    return f"{_subject(rule)} {_predicate(rule, leg)}{''.join(dates)}{price}."


def _subject(rule: Rule) -> str:
    phrases = []
    for column, (plain, inverse) in _SELECTORS.items():
        inverted, items = split_list(getattr(rule, column))
        if items:
            phrases.append(f"{inverse if inverted else plain} {_any_of(items)}")
    if rule.since and rule.rule != "curfew":
        state = "checking in" if rule.counters or rule.rule == "desks" else "on the ground"
        phrases.append(f"{state} between {rule.since} and {rule.until}")
    return f"Flights {', '.join(phrases)}" if phrases else "All flights"


def _predicate(rule: Rule, leg: str) -> str:
    places = _places(rule)
    match rule.rule:
        case "only" if rule.counters:
            return f"check in only at {places}"
        case "never" if rule.counters:
            return f"never check in at {places}"
        case "only" if rule.kind:
            return f"use only {places}"
        case "never" if rule.kind:
            return f"never use {places}"
        case "only":
            return f"{_ONLY[rule.leg]} only at {places}"
        case "never":
            return f"never {_NEVER[rule.leg]} {places}" + ("" if rule.leg else ", even to park")
        case "curfew":
            return f"are not on {places or 'any stand'} between {rule.since} and {rule.until}"
        case "prefer":
            verb = "lose" if rule.value.startswith("-") else "earn"
            return f"{verb} {rule.value.lstrip('-')} utility points {_PREFER[rule.leg]} {places}"
        case "neighbour_size":
            where = f" while they are at {places}" if places else ""
            return f"have no neighbour larger than size {rule.value}{where}"
        case "pool" if rule.value == "airline":
            return "share their airline's desks"
    own, when = RULE_TYPES[rule.rule], "after arrival" if leg == "arrival" else "before departure"
    says = own.no if own.no and rule.value == "no" else own.says
    return says.format(rule.value, kind=word_for(rule.kind), when=when)


def _places(rule: Rule) -> str:
    inverted, items = split_list(rule.places)
    word = word_for(rule.kind) or ("counter" if rule.counters else "stand")
    if not items:
        return ""
    if inverted:
        return f"any {word} but {_any_of(items)}"
    return f"{word} {_any_of(items)}" if rule.kind else _any_of(items)


def _any_of(items: list[str]) -> str:
    *others, last = items
    return f"{', '.join(others)} or {last}" if others else last
