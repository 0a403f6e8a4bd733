"""The admin's page: who may sign in, and which systems have a token."""

import streamlit as st

from gateplan.model.errors import GateplanError
from gateplan.model.person import ROLES, Person
from gateplan.service.accounts import Accounts
from gateplan.ui import session
from gateplan.ui.text import distinct, literal


def manage_people() -> None:
    accounts = _accounts()
    with st.container(horizontal=True, vertical_alignment="center"):
        st.header("People", anchor=False, width="stretch")
        if st.button("Add a user", type="primary"):
            _add(is_token=False)
        if st.button("Add a token"):
            _add(is_token=True)
    for person in accounts.all():
        scenario = f"scenario {person.scenario}" * (person.scenario is not None)
        limits = ", ".join(filter(None, [person.handler, person.airline, scenario]))
        about = (
            f"{'token' if person.is_token else 'user'}, {person.role}{limits and ' for '}{limits}"
        )
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(f"**{literal(person.name)}**: {literal(about)}", width="stretch")
            if st.button(literal(f"Change {person.name}"), f"change {person[:3]}"):
                _change(person)


def _accounts() -> Accounts:
    return Accounts(session.library().people, session.person())


def _ask_role(person: Person) -> Person:
    roles = [role for role in ROLES if person.is_token or role != "feed"]
    person = person._replace(role=st.selectbox("Role", roles, roles.index(person.role)))
    handler = airline = ""
    if person.role == "viewer":
        handler = st.text_input("Only this handler", person.handler).strip()
        airline = st.text_input("Only this airline", person.airline).strip()
    scenario = None
    if not person.may("plan"):
        # A limit to a scenario that is gone must not fall away unnoticed.
        names = {} if person.scenario is None else {person.scenario: "A deleted one"}
        names = distinct(names | {saved.id: saved.name for saved in session.library().scenarios()})
        index = None if person.scenario is None else 0
        scenario = st.selectbox(
            "Only this scenario", names, index, names.__getitem__, placeholder="Any"
        )
    return person._replace(handler=handler, airline=airline, scenario=scenario)


@st.dialog("Add", on_dismiss="rerun")
def _add(*, is_token: bool) -> None:
    name = st.text_input("Name")
    person = _ask_role(Person(name, "feed" if is_token else "planner", is_token))
    hint = "Leave it blank for one who uses the single sign-on."
    password = "" if is_token else st.text_input("Password", type="password", help=hint)
    if not st.button("Add it", type="primary"):
        return
    try:
        if is_token:
            st.code(_accounts().add_token(person), language=None)
            st.caption("Copy this token now. It cannot be shown again.")
            return
        _accounts().add_user(person, password or None)
    except GateplanError as error:
        st.error(literal(error))
    else:
        st.rerun()


@st.dialog("Change")
def _change(person: Person) -> None:
    st.markdown(f"**{literal(person.name)}**")
    changed = _ask_role(person)
    password = "" if person.is_token else st.text_input("New password", type="password")
    buttons = st.container(horizontal=True)
    try:
        if buttons.button("Save", type="primary"):
            if changed != person:
                _accounts().change(changed)
            if password:
                _accounts().set_password(person, password)
        elif not person.is_token and buttons.button("Sign them out"):
            _accounts().end_sessions(person)
        elif buttons.button("Revoke" if person.is_token else "Remove"):
            _accounts().remove(person)
        else:
            return
    except GateplanError as error:
        st.error(literal(error))
    else:
        st.rerun()
