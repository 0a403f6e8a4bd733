"""A child process's line to its parent: a pipe that closes when the child should end.

The system closes the pipe if the parent dies, so a child cannot be orphaned.
"""

import os
import sys
import threading
from collections.abc import Callable
from typing import BinaryIO


def take_input() -> BinaryIO:
    """The pipe from the parent, moved off standard input, which is left empty.

    On Windows, a native library that looks at standard input as it loads, as OpenBLAS does, hangs
    for as long as another thread waits to read it. Some libraries load in the middle of a solve.
    """
    pipe = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
    with open(os.devnull, "rb") as nothing:  # noqa: PTH123
        os.dup2(nothing.fileno(), sys.stdin.fileno())
    return pipe


def take_output() -> BinaryIO:
    """The pipe to the parent. Whatever a native solver prints goes to standard error instead."""
    pipe = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    return pipe


def when_closed(pipe: BinaryIO, action: Callable[[], object]) -> None:
    """Call `action`, from a thread, once the parent has closed the pipe or died."""

    def wait() -> None:
        # Not `pipe.read`, whose lock would stop the interpreter from shutting down.
        while os.read(pipe.fileno(), 1):
            pass
        action()

    threading.Thread(target=wait, daemon=True).start()


def exit_with_parent() -> None:
    when_closed(take_input(), lambda: os._exit(0))
