"""Building a house rule from pick lists."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import time
from typing import Any

import streamlit as st
from natsort import natsorted

from gateplan.model.resources import Timing, title_for, word_for
from gateplan.model.rules.checks import MOST_POINTS
from gateplan.model.rules.rule import COLUMNS, SETTING_RULES, Rule, join_list, split_list
from gateplan.model.rules.types import RULE_TYPES
from gateplan.model.scenario import SIZES, Scenario
from gateplan.resources.counters.demand import checkins
from gateplan.ui.data.drafts import as_cell
from gateplan.ui.text import literal

_LEGS = {"": "Arrival and departure", "arrival": "Arrival only", "departure": "Departure only"}
_SELECTORS = {"flight": "Flight"} | {c: c.replace("_", " ").capitalize() for c in COLUMNS}
_WINDOW = "Time of day"
_SHOULD = 10  # points
_STRENGTHS = {"Must": None, "Should": _SHOULD, "Would like": 2}


def ask_rule(scenario: Scenario, old: Rule, key: str) -> Rule:
    """The form, filled from `old`. The rule that it returns may still have a fault."""
    choices, own = _rule_choices(scenario, old), (old.rule, bool(old.counters), old.kind)
    with st.container(horizontal=True):
        start = list(choices.values()).index(own)
        chosen = choices[st.selectbox("Rule", choices, start, key=f"kind {key}", width=320)]
        name = st.text_input("Name", old.name, key=f"name {key}", placeholder="In your own words")
    kind, at_counters, of_kind = chosen
    if chosen != own:
        old = replace(old, value="")
    fields: dict[str, Any] = {"rule": kind, "name": name.strip(), "off": old.off, "kind": of_kind}
    fields |= _ask_flights(scenario, old, key, kind, by_airline_only=at_counters or kind == "desks")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if at_counters:
            rows = (counter.row for counter in scenario.counters)
            options = [*_distinct(rows), *scenario.counter_index]
            fields["counters"] = _ask_list("Counters or rows", options, old.counters, key)
        elif of_kind and kind not in SETTING_RULES:
            resources = scenario.resource.get(of_kind, {})
            options = [*_distinct(g for one in resources.values() for g in one.groups), *resources]
            label = literal(f"{title_for(of_kind)}s or groups")
            fields["resources"] = _ask_list(label, options, old.resources, key)
        elif kind not in SETTING_RULES:
            groups = (group for stand in scenario.stands for group in stand.groups)
            options = [*_distinct(groups), *scenario.stand]
            fields["stands"] = _ask_list("Stands or groups", options, old.stands, key)
        if kind in ("only", "never", "prefer") and not (at_counters or of_kind):
            leg = list(_LEGS).index(old.leg)
            fields["leg"] = st.selectbox(
                "For", _LEGS, leg, _LEGS.__getitem__, f"leg {key}", width=210
            )
        if of_kind and kind in SETTING_RULES:
            fields["value"] = _ask_minutes(scenario.timing[of_kind], kind, old.value, key)
        else:
            fields["value"] = _ask_value(scenario, kind, old.value, f"{kind} {key}")
    if not at_counters and kind != "desks":
        fields |= _ask_dates(old, key)
    if RULE_TYPES[kind].may_bend and not at_counters:
        fields["penalty"] = _ask_strength(old.penalty, key)
    return Rule(**fields)


def _rule_choices(scenario: Scenario, old: Rule) -> dict[str, tuple[str, bool, str]]:
    """By title: the rule, whether it names counters, and its kind of resource."""
    kinds = [kind for kind in scenario.timing if kind in (*scenario.resource, old.kind)]
    abouts = [("stands", ""), ("counters", ""), *(("resources", kind) for kind in kinds)]
    return {
        own.title.format(f"{word_for(kind)}s" if kind else places): (
            name,
            places == "counters" and not own.setting,
            kind,
        )
        for places, kind in abouts
        for name, own in RULE_TYPES.items()
        if places in own.places
    }


def _ask_dates(old: Rule, key: str) -> dict[str, str]:
    if not st.checkbox("Only between dates", bool(old.first_day or old.last_day), f"dated {key}"):
        return {}
    with st.container(horizontal=True):
        days = {
            field: st.date_input(
                label, getattr(old, field) or None, key=f"{field} {key}", width=150
            )
            for field, label in (("first_day", "First day"), ("last_day", "Last day"))
        }
    return {field: str(day or "") for field, day in days.items()}


def _ask_minutes(timing: Timing, rule: str, value: str, key: str) -> str:
    key = f"{rule} {timing.kind} {key}"
    if rule == "opens" and st.checkbox("They need none", value == "no", f"none {key}"):
        return "no"
    label = "Minutes after arrival" if timing.leg == "arrival" else "Minutes before departure"
    minutes = getattr(timing, rule) if value in ("", "no") else int(value)
    return str(st.number_input(label, value=minutes, key=key, width=200))


def _ask_strength(penalty: float | None, key: str) -> float | None:
    start = "Must" if penalty is None else "Should" if penalty >= _SHOULD else "Would like"
    hint = "Any but a must is broken if that places more flights, or spares a dearer rule."
    with st.container(horizontal=True, vertical_alignment="bottom"):
        strength = st.segmented_control(
            "How firm is it?",
            _STRENGTHS,
            default=start,
            required=True,
            key=f"firm {key}",
            help=hint,
        )
        if (usual := _STRENGTHS[strength]) is None:
            return None
        points = penalty if strength == start and penalty is not None else usual
        with st.popover("More"):
            label, own = "Points for each stay that breaks it", f"points {strength} {key}"
            return st.number_input(label, 0.0, float(MOST_POINTS), float(points), 1.0, "%g", own)


def _ask_flights(
    scenario: Scenario, old: Rule, key: str, kind: str, by_airline_only: bool
) -> dict[str, str]:
    columns = ["flight", "airline"] if by_airline_only else list(_SELECTORS)
    used = [_SELECTORS[column] for column in columns if getattr(old, column)]
    window = [] if kind == "curfew" else [_WINDOW]  # which a curfew always has
    chosen = st.pills(
        "Which flights? With none of these, it is all of them.",
        [*(_SELECTORS[column] for column in columns), *window],
        selection_mode="multi",
        default=[*used, *window] if old.since else used,
        key=f"selectors {by_airline_only} {window} {key}",
        wrap=True,
    )
    fields = {}
    for column in (column for column in columns if _SELECTORS[column] in chosen):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            options = _choices(scenario, column)
            fields[column] = _ask_list(_SELECTORS[column], options, getattr(old, column), key)
    if _WINDOW in chosen or not window:
        with st.container(horizontal=True):
            for field, label, usual in (("since", "From", "23:00"), ("until", "Until", "05:00")):
                start = time.fromisoformat(getattr(old, field) or usual)
                clock = st.time_input(label, start, f"{field} {key}", width=130)
                fields[field] = f"{clock:%H:%M}"
    return fields


def _ask_list(label: str, options: list[str], cell: str, key: str) -> str:
    inverted, items = split_list(cell)
    chosen = st.multiselect(
        label,
        list(dict.fromkeys([*options, *items])),
        list(dict.fromkeys(items)),
        key=f"{label} list {key}",
        accept_new_options=True,
        placeholder="Choose, or type a pattern such as B*",
    )
    inverted = st.checkbox("All but these", inverted, f"{label} inverted {key}")
    return join_list(chosen, inverted)


def _choices(scenario: Scenario, column: str) -> list[str]:
    if column == "size":
        return list(SIZES)
    flights = [*scenario.turns, *checkins(scenario)]
    columns = ("id", "flight_in", "flight_out") if column == "flight" else (column,)
    return _distinct(getattr(flight, own, "") for flight in flights for own in columns)


def _ask_value(scenario: Scenario, kind: str, value: str, key: str) -> str:
    if kind in ("only", "never", "curfew"):
        return ""
    if kind == "neighbour_size":
        return st.selectbox(
            "Largest neighbour", SIZES, SIZES.index(value or "C"), key=key, width=160
        )
    if kind in ("curve", "pool"):
        curves = [point.curve for point in scenario.showup] or ["domestic", "international"]
        names = _distinct([*(curves if kind == "curve" else ["airline"]), value])
        start, label = names.index(value) if value else 0, kind.capitalize()
        return st.selectbox(label, names, start, key=key, accept_new_options=True, width=280)
    if kind == "prefer":
        return as_cell(
            st.number_input("Points", value=float(value or 10), step=1.0, key=key, width=140)
        )
    if kind == "tow_after" and st.checkbox("Never tow them", value == "no", f"never {key}"):
        return "no"
    usual = getattr(scenario.settings, kind, None)
    number = (
        float(value)
        if value not in ("", "no")
        else RULE_TYPES[kind].usual
        if usual is None
        else usual
    )
    label = RULE_TYPES[kind].unit
    if SETTING_RULES[kind] is int:
        return str(st.number_input(label, 0, value=int(number), key=key, width=200))
    return as_cell(st.number_input(label, 0.0, value=float(number), step=1.0, key=key, width=200))


def _distinct(names: Iterable[str]) -> list[str]:
    return natsorted(set(names) - {""})
