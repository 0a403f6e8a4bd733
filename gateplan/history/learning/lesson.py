"""All that a history suggests, and the airport that the planner's answers make of it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import pandas as pd
from natsort import natsorted

from gateplan.exports.article import Section, write_article
from gateplan.files.problems import listing
from gateplan.history.flown import History
from gateplan.history.learning import places, punctuality, tables, timing
from gateplan.history.learning.suggestion import ACCEPT, REJECT, Suggestion
from gateplan.model.editing.sharing import airport_of
from gateplan.model.errors import GateplanError
from gateplan.model.listing import Listing
from gateplan.model.rules.rule import LEARNT
from gateplan.model.scenario import Answer, Scenario

MOST_RULES = 150  # that a planner can be asked to read
SEEN = "This is what was seen. It is no survey, and a stand may take more."
TOPICS = (tables.TOPIC, places.WHO, places.TAKES, timing.BLOCKS)


@dataclass(frozen=True)
class Lesson:
    known: Scenario  # the airport as it was, with every stand that was seen
    suggestions: list[Suggestion]
    summary: list[str]
    stands: Listing  # what each was seen to take
    kinds: frozenset[str]  # of resource that it has a column for, with "" for the stands

    def answers(self) -> dict[str, str]:
        """Those given so far. To delete a learnt rule, or to switch it off, is to reject it."""
        said = {answer.name: answer.value.strip().lower() for answer in self.known.learnt}
        in_force = {rule.name for rule in self.known.rules if not rule.off}
        for own in (own for own in self.suggestions if own.key in said):
            if said[own.key] not in ("", *own.answers):
                choices = ", ".join(own.answers)
                raise GateplanError(f"In the table `learnt`, answer “{own.key}” with {choices}.")
            if own.rule and own.name not in in_force and not said[own.key]:
                said[own.key] = REJECT
        return {key: answer for key, answer in said.items() if answer}

    def airport(self, new_answers: Mapping[str, str] | None = None) -> Scenario:
        """What has no answer is taken as it was suggested, and may go again with its evidence."""
        answers, airport = self.answers() | dict(new_answers or {}), self.known
        for own in self.suggestions:
            if change := own.unmake if answers.get(own.key) == REJECT else own.make:
                airport = change(airport)
        rules = (own.rule_after(answers.get(own.key, ACCEPT)) for own in self.suggestions)
        going = self._not_renewed() - {LEARNT + k for k, said in answers.items() if said != REJECT}
        going |= {own.name for own in self.suggestions}
        kept = [rule for rule in airport.rules if rule.name not in going]
        learnt = (
            rule for rule in rules if rule and (not rule.kind or rule.kind in airport.resource)
        )
        earlier = (rule.name.removeprefix(LEARNT) for rule in kept if rule.name.startswith(LEARNT))
        said = dict.fromkeys([*(own.key for own in self.suggestions), *earlier], "") | answers
        return replace(
            airport, rules=(*learnt, *kept), learnt=tuple(Answer(*row) for row in said.items())
        )

    def losses(self) -> list[str]:
        """A sentence, if rules from an earlier history will go."""
        going = self._not_renewed() - {LEARNT + key for key in self.answers()}
        names = natsorted(name.removeprefix(LEARNT) for name in going)
        words = "These rules from earlier are not borne out by this history, and will go"
        return [f"{words}: {listing(names)}."] if names else []

    def _not_renewed(self) -> set[str]:
        earlier = (
            r for r in self.known.rules if r.name.startswith(LEARNT) and r.kind in self.kinds
        )
        return {rule.name for rule in earlier} - {own.name for own in self.suggestions}

    def report(self, new_answers: Mapping[str, str] | None = None) -> bytes:
        answers, sections = self.answers() | dict(new_answers or {}), [Section("", self.summary)]
        for topic in TOPICS:
            rows: Listing = [
                [own.key, own.sentence, own.outcome(answers.get(own.key, ACCEPT))]
                for own in self.suggestions
                if own.topic == topic
            ]
            if rows:
                sections.append(Section(topic, table=[["Suggestion", "Evidence", "Now"], *rows]))
        seen = Section("The stands as they were used", [SEEN], self.stands)
        return write_article("What the history shows", [*sections, seen])


def airport_behind(history: History, known: Scenario | None) -> Scenario:
    """What learning starts from. The towing that a file's reader made up for it is no part."""
    if known or history.planned is not None:
        return replace(airport_of(known or history.scenario), mapping=history.scenario.mapping)
    own = history.scenario
    rules = tuple(rule for rule in own.rules if not rule.flight)
    own = replace(own, rules=rules, settings=replace(own.settings, tow_after=None))
    return replace(airport_of(own), mapping=own.mapping)


def learn(history: History, known: Scenario) -> Lesson:
    movements = history.movements
    uses = movements[movements["stand"] != ""]
    if uses.empty:
        raise GateplanError("No movement has a stand. Give a history with a column of stands.")
    airport = tables.with_stands_seen(known, uses)
    found = [
        *tables.habits(uses),
        *timing.buffer(uses, known),
        *timing.towing(history, known),
        *punctuality.delays(movements),
        *timing.blocks(uses),
        *places.Places(uses.assign(place=uses["stand"])).suggestions(),
        *_of_resources(movements, airport),
    ]
    rules = sorted((own for own in found if own.rule), key=lambda own: -own.weight)
    first, last = history.dates
    summary = [
        f"Learnt from {len(movements):,} movements on {uses['stand'].nunique()} stands, "
        f"from {first} to {last}."
    ]
    if known.stands and (new := [name for name in airport.stand if name not in known.stand]):
        summary.append(f"These stands are new, and will be added: {listing(new)}.")
    if all(stand.bridge is None for stand in airport.stands):
        summary.append("A history does not show which stands have a bridge. Mark them yourself.")
    if len(rules) > MOST_RULES:
        summary.append(f"Of {len(rules)} rules, the {MOST_RULES} with most evidence are suggested.")
    others = (own for own in found if not own.rule)
    kinds = {kind for cells in movements["resources"].dropna().unique() for kind, _ in cells}
    suggestions = [*others, *rules[:MOST_RULES]]
    lesson = Lesson(airport, suggestions, summary, _as_used(uses), frozenset({"", *kinds}))
    return replace(lesson, summary=[*summary, *lesson.losses()])


def _of_resources(movements: pd.DataFrame, airport: Scenario) -> Iterator[Suggestion]:
    served = movements[movements["resources"].notna()]
    for kind, own in airport.timing.items():
        names = [dict(cells).get(kind, "") for cells in served["resources"]]
        uses = served.assign(place=pd.Series(names, served.index, str))
        if not (uses := uses[uses["place"] != ""]).empty:
            yield from tables.resources(uses, own, airport)
            yield from places.Places(uses, kind).suggestions()


def _as_used(uses: pd.DataFrame) -> Listing:
    def commonest(values: "pd.Series[str]") -> str:
        return ", ".join(filter(None, values.value_counts().index[:5]))

    rows: Listing = [
        [str(name), len(own), own["size"].max(), commonest(own["type"]), commonest(own["airline"])]
        for name, own in natsorted(uses[["stand", "size", "type", "airline"]].groupby("stand"))
    ]
    return [["Stand", "Movements", "Largest size seen", "Types", "Airlines"], *rows]
