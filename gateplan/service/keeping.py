"""Renaming and deleting what is saved, and keeping it safe."""

from datetime import date, datetime, timedelta

from gateplan.model.person import Person
from gateplan.store.backups import back_up_daily
from gateplan.store.library import Library, SavedPlan, SavedScenario

DAYS_IN_TRASH = 30


def rename(library: Library, by: Person, saved: SavedScenario | SavedPlan, name: str) -> None:
    by.must("plan")
    library.rename(saved, name)


def delete(library: Library, by: Person, saved: SavedScenario | SavedPlan) -> None:
    by.must("manage")
    if isinstance(saved, SavedScenario):
        library.put_in_trash(saved)
    else:
        library.delete(saved)


def bring_back(library: Library, by: Person, saved: SavedScenario) -> None:
    by.must("manage")
    library.bring_back(saved)


def keep_house(library: Library, today: date) -> None:
    """The day's backup, and the end of what has been in the trash for long enough."""
    if library.scenarios():
        back_up_daily(library.path, today)
    for deleted, saved in library.trash():
        if datetime.fromisoformat(deleted).date() + timedelta(DAYS_IN_TRASH) < today:
            library.delete(saved)
