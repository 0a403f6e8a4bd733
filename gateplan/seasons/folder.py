"""The dashboard's seasons: where they are kept, and which are being planned."""

from datetime import datetime
from pathlib import Path
from uuid import uuid4

from gateplan.jobs.queue import Entry, JobQueue
from gateplan.model.errors import GateplanError
from gateplan.seasons.run import Run
from gateplan.seasons.store import SeasonStore

_ALL = 0  # the owner of every run, so that they take turns


class SeasonFolder:
    """One season is planned at a time, as each takes all the cores.

    Seasons have a queue of their own, so that a day's plan never waits for one.
    """

    def __init__(self, folder: Path) -> None:
        self._folder, self._queue = folder, JobQueue[Run]()

    def new_path(self) -> Path:
        return self._folder / f"{datetime.now():%Y%m%d-%H%M%S}-{uuid4().hex[:6]}.sqlite"

    def seasons(self) -> tuple[list[SeasonStore], list[str]]:
        """The newest first, and what is wrong with any that cannot be opened."""
        seasons, faults = [], []
        paths = sorted(self._folder.glob("[!.]*.sqlite"), reverse=True)
        for season in map(SeasonStore, paths):
            try:
                _ = season.brief
            except GateplanError as error:
                faults.append(str(error))
            else:
                seasons.append(season)
        return seasons, faults

    def is_running(self, season: SeasonStore) -> bool:
        return any(not entry.error for entry in self._runs(season))

    def error(self, season: SeasonStore) -> str:
        """Why its last run failed, if it did."""
        return "".join(entry.error for entry in self._runs(season))

    def plan(self, season: SeasonStore) -> None:
        """In the background. Any other season is stopped, and can go on later."""
        self.stop()
        self._queue.submit(Entry(_ALL, season.path.name, Run(season)))

    def stop(self) -> None:
        for entry in reversed(self._queue.entries(_ALL)):
            self._queue.withdraw(entry)
            entry.ended.wait()

    def delete(self, season: SeasonStore) -> None:
        """With its what-ifs."""
        others, _ = self.seasons()
        for doomed in (season, *(o for o in others if o.brief.source == season.path.name)):
            if self.is_running(doomed):
                self.stop()
            doomed.path.unlink(missing_ok=True)

    def _runs(self, season: SeasonStore) -> list[Entry[Run]]:
        return [entry for entry in self._queue.entries(_ALL) if entry.label == season.path.name]
