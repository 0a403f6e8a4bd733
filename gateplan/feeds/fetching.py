"""Getting news from an address or a folder."""

import base64
import time
from contextlib import suppress
from http.client import HTTPException
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit
from urllib.request import HTTPRedirectHandler, Request, build_opener

from gateplan.feeds.batch import MOST_BYTES, as_text, check_limit
from gateplan.files.formats.sheet import Upload
from gateplan.model.errors import GateplanError

PATIENCE = 20  # seconds for a whole answer
# The seconds for which a file must have been left alone. One that stops in the middle of a line is
# more likely still being written.
SETTLED, SETTLED_IF_OPEN = 2, 30
_UNFINISHED = (".tmp", ".part", ".partial", ".filepart", ".crdownload")

Stamp = tuple[int, int]  # a file's size, and when it was last written


class UnreadableError(GateplanError):
    """A file cannot be opened, which may pass."""


def check_address(address: str) -> None:
    """So that its password is where `shown` looks for it, and no error quotes it."""
    with suppress(ValueError):
        parts = urlsplit(address)
        is_plain = address.isascii() and address.isprintable() and " " not in address
        is_web = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        if is_plain and is_web and address.count("@") == parts.netloc.count("@"):
            return
    raise GateplanError(
        "The address must start with http:// or https://. Write a space, or a sign in its "
        "password, with a per cent code such as %20."
    )


def fetch(address: str) -> Upload:
    """A name and a password in the address are sent as HTTP's basic authentication."""
    check_address(address)
    parts = urlsplit(address)
    try:
        request = Request(shown(address), headers={"User-Agent": "Gateplan"})
        if parts.username:
            secret = unquote(f"{parts.username}:{parts.password or ''}").encode()
            request.add_header("Authorization", f"Basic {base64.b64encode(secret).decode()}")
        content, deadline = bytearray(), time.monotonic() + PATIENCE
        with build_opener(_SameHostOnly).open(request, timeout=PATIENCE) as reply:
            while chunk := reply.read1(65_536):
                content += chunk
                check_limit("The answer", len(content), MOST_BYTES, "bytes")
                if time.monotonic() > deadline:
                    raise TimeoutError("it is too slow")
            if reply.length:
                raise HTTPException("the answer was cut short")
    except (OSError, HTTPException, ValueError) as error:
        reason = getattr(error, "reason", "its answer was broken off, or took too long")
        raise GateplanError(f"The address cannot be read: {reason}.") from None
    return Upload("The answer", bytes(content))


def shown(address: str) -> str:
    """Without its name and password."""
    parts = urlsplit(address)
    return parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()


class _SameHostOnly(HTTPRedirectHandler):
    def redirect_request(self, request: Request, *given: Any) -> Request | None:
        old, new = urlsplit(request.full_url), urlsplit(given[-1])
        is_same = (new.scheme, new.netloc) in ((old.scheme, old.netloc), ("https", old.hostname))
        if not is_same:
            raise GateplanError("The address redirects to another host. Give that one instead.")
        return super().redirect_request(request, *given)


def files_in(folder: str) -> dict[str, Stamp]:
    """The oldest first, without those whose names say that they are not finished."""
    try:
        found = {
            path.name: (status.st_size, status.st_mtime_ns)
            for path in Path(folder).iterdir()
            if not path.name.startswith((".", "~")) and path.suffix.lower() not in _UNFINISHED
            if path.is_file() and (status := path.stat()).st_size
        }
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise GateplanError(f"The folder cannot be read: {reason}.") from None
    return dict(sorted(found.items(), key=lambda file: (file[1][1], file[0])))


def read_settled(folder: str, name: str, stamp: Stamp, seconds: float) -> Upload | None:
    """None if it may still be being written. It has had this stamp for so many `seconds`."""
    if seconds < SETTLED:
        return None
    check_limit(as_text(name), stamp[0], MOST_BYTES, "bytes")
    try:
        content = (Path(folder) / name).read_bytes()
    except OSError as error:  # Windows refuses a file that its writer still holds
        if seconds < SETTLED_IF_OPEN:
            return None
        raise UnreadableError(f"{as_text(name)} cannot be read: {error.strerror}.") from None
    is_closed = content.startswith(b"PK") or content.endswith(
        (b"\n", b"\r", b">", b"]", b"}", b"\3")
    )
    is_whole = len(content) == stamp[0] and (is_closed or seconds >= SETTLED_IF_OPEN)
    return Upload(as_text(name), content) if is_whole else None
