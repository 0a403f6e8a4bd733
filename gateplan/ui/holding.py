"""Keeps a download alive through a redraw.

Streamlit gives a download button's file a new id at each run of the page, and forgets the old id
when that run ends or is interrupted. The browser learns the new one later, much later if it is
busy with a chart, and a press in between fails. The file that a press makes belongs to no page
either, so it is deleted once any two runs have ended, even if the browser is still to fetch it.

Streamlit keeps whatever some session refers to. So both kinds of id are entered under a session
that no browser owns, for a while. There is no public way to do that, and a test pins this one.
"""

import time
from pathlib import PurePosixPath
from typing import Any

from streamlit import runtime
from streamlit.runtime.media_file_manager import MediaFileManager

GRACE_SECONDS = 120  # far longer than any redraw
_HOLDER = "gateplan downloads"


def hold_downloads() -> None:
    """Call before drawing a download button."""
    if runtime.exists():
        hold_in(runtime.get_instance().media_file_mgr)


def hold_in(manager: MediaFileManager) -> None:
    with manager._lock:
        if _HOLDER in manager._files_by_session_and_coord:
            return
        held = manager._files_by_session_and_coord[_HOLDER]
    offer, make = manager.add_deferred, manager.execute_deferred
    since: dict[str, float] = {}

    def hold(file_id: str) -> None:
        now = time.monotonic()
        with manager._lock:
            for old in [old for old, then in since.items() if now - then > GRACE_SECONDS]:
                del held[old], since[old]
            held[file_id], since[file_id] = file_id, now

    def add_deferred(*arguments: Any, **options: Any) -> str:
        file_id = offer(*arguments, **options)
        hold(file_id)
        return file_id

    def execute_deferred(file_id: str) -> str:
        url = make(file_id)
        hold(PurePosixPath(url).stem)
        return url

    vars(manager).update(add_deferred=add_deferred, execute_deferred=execute_deferred)
