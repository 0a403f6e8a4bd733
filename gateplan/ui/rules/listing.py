"""The house rules as sentences, each with what it matches, a switch, and a way to change it."""

from dataclasses import replace
from functools import partial
from uuid import uuid4

import streamlit as st

from gateplan.checking.reach import Reach, Survey
from gateplan.model.errors import GateplanError
from gateplan.model.rules.checks import rule_fault
from gateplan.model.rules.rule import Rule
from gateplan.model.rules.wording import sentence
from gateplan.model.scenario import Scenario
from gateplan.service.edits import SetRule
from gateplan.service.workspace import Workspace
from gateplan.ui import session
from gateplan.ui.live.changes import attempt, propose
from gateplan.ui.rules.form import ask_rule
from gateplan.ui.text import literal

_ON_A_PAGE = 20  # each rule has three widgets, and a hundred would make the page slow


@st.cache_resource(show_spinner="Matching the rules", max_entries=8)
def _reaches(id: str, _scenario: Scenario) -> list[Reach]:
    return list(map(Survey(_scenario).reach, _scenario.rules))


def show_rules(space: Workspace) -> None:
    """With any change that waits, so that it can be corrected."""
    rules, reaches = space.asked.rules, _reaches(space.asked_id, space.asked)
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Add a rule", type="primary", icon=":material/add:"):
            _edit(space, None, uuid4().hex)
        shown = _filtered(rules, reaches) if len(rules) > _ON_A_PAGE else range(len(rules))
    if not rules:
        st.info(
            "House rules say what your airport does, such as “XA only on pier B” or “wide-bodies "
            "need a longer buffer”. A rule is a must, or may be broken at a price. "
            "There are none yet."
        )
    for place in shown:
        _show(space, place, reaches[place])


def _filtered(rules: tuple[Rule, ...], reaches: list[Reach]) -> list[int]:
    words = st.text_input("Find", placeholder="Find", label_visibility="collapsed", width=240)
    doubtful = [n for n, reach in enumerate(reaches) if reach.warnings()]
    places = doubtful if st.toggle(f"With a warning ({len(doubtful)})") else range(len(rules))
    found = [n for n in places if words.casefold() in _searchable(rules[n])]
    pages = {
        f"{first + 1} to {min(first + _ON_A_PAGE, len(found))} of {len(found)}": first
        for first in range(0, len(found), _ON_A_PAGE)
    }
    page = st.selectbox("Page", pages, label_visibility="collapsed", width=190)
    return found[pages[page] :][:_ON_A_PAGE] if page else []


def _searchable(rule: Rule) -> str:
    return f"{rule.name} {sentence(rule)}".casefold()


def _show(space: Workspace, place: int, reach: Reach) -> None:
    rule = space.asked.rules[place]
    key, switched = f"{place} {rule}", replace(rule, off=None if rule.off else True)
    verb = "Switched on" if rule.off else "Switched off"
    switch = partial(propose, space, SetRule(f"{verb} {rule.quoted}", rule, switched))
    remove = partial(propose, space, SetRule(f"Removed {rule.quoted}", rule, None))
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        st.toggle(
            literal(rule.name or rule.rule),
            not rule.off,
            f"on {key}",
            on_change=attempt,
            args=[switch],
            width=250,
        )
        st.markdown(_described(space.asked, rule, reach), width="stretch")
        if st.button("Edit", f"edit {key}"):
            _edit(space, rule, uuid4().hex)
        st.button("Remove", f"remove {key}", on_click=attempt, args=[remove])


def _described(scenario: Scenario, rule: Rule, reach: Reach) -> str:
    matches = _counted(reach.flights, reach.word)
    if reach.places is not None:
        matches += f" and {_counted(reach.places, literal(reach.place_word))}"
    warnings = "".join(f" :orange[{literal(line)}]" for line in reach.warnings())
    state = "Switched off. It would match" if rule.off else "It matches"
    counts = f":gray[{state} {matches}.]" if reach.flights or rule.off else ""
    return f"{literal(sentence(rule, scenario))}  \n{counts}{warnings}"


def _counted(items: list[str], word: str) -> str:
    return f"1 {word}" if len(items) == 1 else f"{len(items):,} {word}s"


def _made_name(rule: Rule, scenario: Scenario) -> str:
    return sentence(replace(rule, penalty=None), scenario).removesuffix(".")


@st.dialog("House rule", width="large")
def _edit(space: Workspace, old: Rule | None, key: str) -> None:
    """Each opening has its own `key`, so that nothing of an abandoned form comes back."""
    space, start = session.as_of_now(space), old or Rule("only")
    scenario = space.asked
    # A name that was made from the rule is made again from what it becomes.
    rule = ask_rule(
        scenario,
        replace(start, name="") if start.name == _made_name(start, scenario) else start,
        key,
    )
    fault = rule_fault(rule)
    if fault:
        st.info("Choose the stands or counters." if fault[0] == "stands" else literal(fault[1]))
    else:
        reach = Survey(SetRule("", old, rule).applied(scenario, None)).reach(rule)
        st.container(border=True).markdown(_described(scenario, rule, reach))
    if st.button("Save the rule", type="primary", disabled=bool(fault)):
        named = replace(rule, name=rule.name or _made_name(rule, scenario))
        try:  # a dialog runs by itself, outside the frame that shows errors
            with st.spinner("Repairing the plans"):
                propose(
                    space, SetRule(f"{'Changed' if old else 'Added'} {named.quoted}", old, named)
                )
        except GateplanError as error:
            st.error(literal(error))
        else:
            st.rerun()
