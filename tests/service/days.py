"""Small saved days, and a planner's actions on them."""

from datetime import date

from gateplan.checking.plan import Origin, Plan
from gateplan.model.editing.updates import Update
from gateplan.model.news import Item
from gateplan.model.scenario import Counter, Scenario, Settings, Stand, Turn
from gateplan.service.dispatch import submit
from gateplan.service.edits import Hear, News, Revise
from gateplan.service.events import Accept, Event, FixAll, SetClock
from gateplan.service.workspace import Workspace
from gateplan.store.library import Library

DAY = Scenario(
    (Turn("A", 500, 600, counters=1), Turn("B", 620, 730, counters=1)),
    (Stand("1", True), Stand("2", False)),
    counters=(Counter("1"), Counter("2")),
)


def saved(folder, day=DAY, **plans):
    """With these places in force for each kind."""
    library = Library(folder / "gateplan.sqlite")
    space = Workspace(library, library.add_scenario("day", day))
    for kind, places in plans.items():
        space.add_plan(kind, Plan(day, kind, places, Origin("auto")))
    return space.reloaded()


def restarted(space):
    return Workspace(Library(space.library.path), space.saved).reloaded()


def in_force(space, kind):
    return space.library.plan(space.live(kind))


def live(space):
    return [in_force(space, kind).places for kind in space.in_force()]


def after(space, what, **options):
    submit(space, what, **options)
    return space.reloaded()


def settled(space, what, **options):
    """With any conflict that follows fixed, and whatever then waits accepted."""
    space = after(space, what, **options)
    if not space.waiting and any(alert.topic == "conflict" for alert in space.alerts()):
        space = after(space, FixAll())
    return after(space, Accept(space.waiting.repairs_id)) if space.waiting else space


def news(id, **told):
    return News("news", (Update(id, **told),))


def revision(*turns, keep_entries=True, day=None):
    return Revise("revised", Scenario(turns, day=day), keep_entries)


def at(space, now):
    return after(space, SetClock(now, 0))


def departures(space):
    return [turn.departure for turn in space.reloaded().scenario.turns]


MONDAY = date(2027, 3, 1)
APRON = (Stand("1", True), Stand("2", True), Stand("R", False))


def turn(number, arrival, departure, **more):
    """Turn 1 is called T1, and comes as XA10 and leaves as XA11."""
    return Turn(f"T{number}", arrival, departure, f"XA{number}0", f"XA{number}1", "XA", **more)


def live_day(folder, stands_by_turn, now=None, stands=APRON, **settings):
    """At an airport an hour ahead of UTC."""
    usual = {"live": True, "time_zone": "Europe/Paris", "airport": "CDG"}
    day = Scenario(tuple(stands_by_turn), stands, settings=Settings(**usual | settings), day=MONDAY)
    space = saved(folder, day, gates={own.id: stand for own, stand in stands_by_turn.items()})
    return space if now is None else after(space, SetClock(now, 60))


def heard(space, flight, direction, **told):
    return after(space, Event(Hear("news", (Item(flight, direction, **told),)), "a feed"))


def places(space):
    return in_force(space.reloaded(), "gates").places


def topics(space):
    return [alert.topic for alert in space.reloaded().alerts()]
