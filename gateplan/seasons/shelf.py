"""The dashboard's seasons: where they are kept, and which are being planned."""

import logging
import threading
from datetime import datetime
from pathlib import Path
from uuid import uuid4

from gateplan.model.errors import GateplanError
from gateplan.seasons.book import Book
from gateplan.seasons.run import Run


class Shelf:
    """One season is planned at a time, as each takes all the cores."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lock = threading.Lock()
        self._running: tuple[Path, Run, threading.Thread] | None = None
        self.errors: dict[Path, str] = {}

    def new_path(self) -> Path:
        return self._folder / f"{datetime.now():%Y%m%d-%H%M%S}-{uuid4().hex[:6]}.sqlite"

    def books(self) -> tuple[list[Book], list[str]]:
        """The newest first, and what is wrong with any that cannot be opened."""
        books, faults = [], []
        paths = sorted(self._folder.glob("[!.]*.sqlite"), reverse=True)
        for book in map(Book, paths):
            try:
                _ = book.brief
            except GateplanError as error:
                faults.append(str(error))
            else:
                books.append(book)
        return books, faults

    def is_running(self, book: Book) -> bool:
        running = self._running
        return running is not None and running[0] == book.path and running[2].is_alive()

    def plan(self, book: Book) -> None:
        """In the background. Any other season is stopped, and can go on later."""
        with self._lock:
            self.stop()
            self.errors.pop(book.path, None)
            run = Run(book)
            thread = threading.Thread(target=self._run, args=[run, book], daemon=True)
            self._running = book.path, run, thread
            thread.start()

    def stop(self) -> None:
        if self._running:
            _, run, thread = self._running
            run.stop()
            thread.join()

    def delete(self, book: Book) -> None:
        """With its what-ifs."""
        others, _ = self.books()
        for own in (book, *(o for o in others if o.brief.source == book.path.name)):
            if self.is_running(own):
                self.stop()
            own.path.unlink(missing_ok=True)

    def _run(self, run: Run, book: Book) -> None:
        try:
            run.run()
        except (GateplanError, OSError) as error:
            self.errors[book.path] = str(error)
        except Exception:
            logging.getLogger(__name__).exception("A season failed")
            self.errors[book.path] = "Planning met an internal error, which is in the server's log."
