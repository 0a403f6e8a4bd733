"""Downloads as links to a route of our own.

A file of Streamlit's download button is forgotten at the next run of the page, so a press fails
if the browser is behind. A link here keeps its address for as long as its tab is open. The address
cannot be guessed, and the file is made only when it is fetched.
"""

import mimetypes
import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from html import escape
from urllib.parse import quote
from weakref import WeakValueDictionary

import streamlit as st
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from gateplan.model.errors import GateplanError

STYLE = """
a.download { display: inline-flex; align-items: center; min-height: 2.5rem; padding: 0 0.75rem;
  border: 1px solid #8885; border-radius: 0.4rem; color: inherit; text-decoration: none;
  font-size: 0.875rem; white-space: nowrap; }
a.download::before { content: "download" / ""; font: 1.15rem "Material Symbols Rounded";
  margin-right: 0.5rem; }
a.download:hover { background: #8882; }
"""


@dataclass
class _Offer:
    name: str
    content: Callable[[], bytes]
    token: str = field(default_factory=secrets.token_urlsafe)


_OFFERS: WeakValueDictionary[str, _Offer] = WeakValueDictionary()  # each tab holds on to its own


def download_link(label: str, name: str, content: Callable[[], bytes]) -> None:
    offer = st.session_state.setdefault(f"download {label} {name}", _Offer(name, content))
    offer.content, _OFFERS[offer.token] = content, offer
    link = f'<a class="download" role="button" href="download/{offer.token}" download>'
    st.html(f"{link}{escape(label)}</a>", width="content")


def _download(request: Request) -> Response:
    offer = _OFFERS.get(request.path_params["token"])
    if offer is None:
        return PlainTextResponse("This download has lapsed. Reload the page, and try again.", 404)
    try:
        content = offer.content()
    except GateplanError as error:
        return PlainTextResponse(str(error), 409)
    headers = {
        "Content-Disposition": f"attachment; filename*=UTF-8''{quote(offer.name, safe='')}",
        "Cache-Control": "no-store",
    }
    kind = mimetypes.guess_type(offer.name)[0] or "application/octet-stream"
    return Response(content, headers=headers, media_type=kind)


# The link is relative to its page, which a proxy may serve under any path.
ROUTES = [Route("/{base:path}download/{token}", _download)]
