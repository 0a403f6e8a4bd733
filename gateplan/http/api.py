"""The API as an application. Each error is a JSON object whose `detail` says what to do."""

from importlib.metadata import version

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse

from gateplan.feeds.batch import TooMuchError, as_text
from gateplan.http.routes import router
from gateplan.model.errors import GateplanError
from gateplan.model.person import NotAllowedError
from gateplan.service.audience import NotPublishedError
from gateplan.store.database import StoreError
from gateplan.store.records import GoneError

PREFIX = "/api/v1"
_STATUSES = {
    NotAllowedError: 403,
    TooMuchError: 413,
    NotPublishedError: 409,
    GoneError: 404,
    StoreError: 503,
}

# The pages that show the description would fetch their scripts from another site.
api = FastAPI(title="Gateplan", version=version("gateplan"), docs_url=None, redoc_url=None)
api.include_router(router)


@api.exception_handler(GateplanError)
def _refused(_: Request, error: GateplanError) -> JSONResponse:
    status = next((own for kind, own in _STATUSES.items() if isinstance(error, kind)), 422)
    return JSONResponse({"detail": as_text(str(error))}, status)


@api.exception_handler(RequestValidationError)
def _invalid(request: Request, error: RequestValidationError) -> JSONResponse:
    faults = (f"{' '.join(map(str, own['loc'][:2]))}: {own['msg']}." for own in error.errors()[:5])
    return _refused(request, GateplanError(" ".join([*faults, "See openapi.json."])))


@api.exception_handler(Exception)
def _failed(_: Request, __: Exception) -> JSONResponse:
    return JSONResponse({"detail": "This failed with an error that is in the server's log."}, 500)
