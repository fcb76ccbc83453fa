"""The real `cinder` command, with the real REST API behind it.

No socket is opened: each HTTP request becomes a call of the WSGI application.
"""
import contextlib
import functools
import io
import logging
import os
import sys
from unittest import mock

from systems import _cinder

import requests
import webob
from cinder.api import versions
from cinder.api.middleware import auth, fault
from cinder.api.v3 import router

# The command sets up logging as it is imported, for the whole process.
# `cinder` below sends its warnings to its own standard error instead.
with mock.patch("logging.basicConfig"):
    from cinderclient import shell

ENVIRONMENT = {"OS_AUTH_TYPE": "noauth",
               "OS_USER_ID": _cinder.USER_ID,
               "OS_PROJECT_ID": _cinder.PROJECT_ID,
               "CINDER_ENDPOINT": "http://cinder.invalid/v3"}


@functools.cache
def _version_3() -> fault.FaultWrapper:
    return fault.FaultWrapper(auth.NoAuthMiddleware(router.APIRouter()))


def _send(_: object, prepared: requests.PreparedRequest,
          **__: object) -> requests.Response:
    request = webob.Request.blank(prepared.url, method=prepared.method,
                                  headers=dict(prepared.headers))
    request.text = prepared.body or ""
    # What the service warns of is no part of the command's output.
    with contextlib.redirect_stderr(sys.__stderr__):
        if request.path_info_peek() == "v3":
            request.path_info_pop()
            answer = request.get_response(_version_3())
        else:
            answer = request.get_response(versions.Versions())
    response = requests.Response()
    response.status_code = answer.status_code
    response.headers.update(answer.headers)
    response.raw = io.BytesIO(answer.body)
    response.url, response.request = prepared.url, prepared
    return response


def cinder(args: list[str]) -> dict[str, object]:
    stdout, stderr = io.StringIO(), io.StringIO()
    status: object = 0
    with (mock.patch.dict(os.environ, ENVIRONMENT, clear=True),
          mock.patch.object(sys, "argv", ["cinder", *args]),
          mock.patch.object(requests.Session, "send", _send),
          mock.patch.multiple(logging.getLogger("cinderclient"),
                              handlers=[logging.StreamHandler(stderr)],
                              propagate=False),
          contextlib.redirect_stdout(stdout),
          contextlib.redirect_stderr(stderr)):
        try:
            shell.main()
        except SystemExit as stop:
            status = stop.code or 0
    return {"exit": status, "stdout": stdout.getvalue(),
            "stderr": stderr.getvalue()}
