"""The `gateplan` command. It may import everything but the dashboard's parts."""

import io
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 2, 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    try:
        return _run(argv)
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED


def _run(argv: Sequence[str] | None) -> int:
    with _leaving_on_interrupt():
        from gateplan.cli.arguments import parser
        from gateplan.cli.destinations import refuse_to_overwrite
        from gateplan.model.errors import GateplanError

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # names may not fit the console's code page
            stream.reconfigure(errors="replace")
    arguments = parser().parse_args(argv)
    try:
        refuse_to_overwrite(arguments)
        return int(arguments.command(arguments))
    except GateplanError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT


@contextmanager
def _leaving_on_interrupt() -> Iterator[None]:
    """A native library that is interrupted as it loads fails with some other error, or crashes."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    usual = signal.signal(signal.SIGINT, lambda *_: os._exit(INTERRUPTED))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)
