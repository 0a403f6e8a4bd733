"""Refusing requests that come by a strange name, or from another site's page.

Without it, any page that a planner opens could post to this server. Streamlit checks only its own
socket, and looks up this computer's public address to do so, so this check comes before it.
"""

from collections.abc import Sequence
from contextlib import suppress
from ipaddress import ip_address
from typing import NamedTuple
from urllib.parse import urlsplit

from starlette.requests import HTTPConnection

LOCAL = ("localhost", "127.0.0.1", "::1")


class Reach(NamedTuple):
    """As the server was started."""

    hosts: Sequence[str] = LOCAL  # one may be `*`, or start with `*.`
    origins: Sequence[str] = ()  # of pages on other hosts, such as a proxy's

    @property
    def is_shared(self) -> bool:
        """Whether somebody has said that others may reach it."""
        return not set(self.hosts) <= set(LOCAL)

    def refusal(self, connection: HTTPConnection) -> str:
        host, origin = connection.headers.get("host", ""), connection.headers.get("origin")
        if not self._is_ours(_name(f"//{host}")):
            return "The server does not go by this name. Start it with --server.allowedHosts."
        is_allowed = origin is None or origin.partition("://")[2].lower() == host.lower()
        if origin and not is_allowed and _name(origin) not in map(_name, self.origins):
            return "A page of another site may not use this server."
        return ""

    def _is_ours(self, name: str) -> bool:
        hosts = [host.lower().strip("[]") for host in (*LOCAL, *self.hosts)]
        is_below = (
            host == "*" or (host.startswith("*.") and name.endswith(host[1:])) for host in hosts
        )
        return bool(name) and (name in hosts or any(is_below))


def is_from_this_computer(connection: HTTPConnection) -> bool:
    with suppress(ValueError):
        return connection.client is None or ip_address(connection.client.host).is_loopback
    return False


def _name(address: str) -> str:
    with suppress(ValueError):
        parts = urlsplit(address if "//" in address else f"//{address}")
        return "" if parts.username is not None else (parts.hostname or "").removesuffix(".")
    return ""
