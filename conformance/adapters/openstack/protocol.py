"""JSON-RPC 2.0 on the standard streams, one message to a line."""
import json
import os
import sys
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import NoReturn

import cleanup
from catalogue import Catalogue

MOST_CALLS_IN_FLIGHT = 1000


class OperationError(Exception):
    """An error with its own type and data. Any other's type is its class."""

    def __init__(self, type: str, message: str,
                 data: dict[str, object] | None = None) -> None:
        super().__init__(message)
        self.data = dict(data or {}, type=type)


class _Replies:
    """Owns standard output. What a library prints goes to standard error."""

    def __init__(self) -> None:
        self._stream = os.fdopen(os.dup(1), "w", encoding="ascii")
        self._lock = threading.Lock()
        os.dup2(2, 1)

    def answer(self, id: object, call: Callable[[], object]) -> None:
        try:
            result = call()
        except OperationError as error:
            self.fail(id, 1, str(error), error.data)
        except BaseException as error:
            traceback.print_exc()
            self.fail(id, 1, str(error), {"type": type(error).__name__})
        else:
            self._send(id, {"result": result})

    def fail(self, id: object, code: int, message: str,
             data: object = None) -> None:
        error = {"code": code, "message": message, "data": data}
        self._send(id, {"error": error})

    def _send(self, id: object, outcome: dict[str, object]) -> None:
        try:
            line = json.dumps({"jsonrpc": "2.0", "id": id, **outcome},
                              allow_nan=False)
        except (TypeError, ValueError) as error:
            self.fail(id, -32603, f"The answer is not JSON: {error}")
            return
        with self._lock:
            print(line, file=self._stream, flush=True)


def _read_requests(catalogue: Catalogue, replies: _Replies) -> None:
    with os.fdopen(os.dup(0), "rb") as lines:
        calls = ThreadPoolExecutor(MOST_CALLS_IN_FLIGHT)
        for line in filter(bytes.strip, lines):
            request = json.loads(line)
            id, method = request["id"], request["method"]
            call: Callable[[], object] | None
            if method == "initialize":
                call = catalogue.describe
            elif method == "reset":
                call = catalogue.reset
            else:
                # Imports happen here, since some need the main thread.
                call = catalogue.bind(method, request.get("params", {}))
            if call:
                calls.submit(replies.answer, id, call)
            else:
                replies.fail(id, -32601, f"Unknown method {method}.")
        calls.shutdown()


def serve(catalogue: Catalogue) -> NoReturn:
    cleanup.end_on_sigterm()
    status = 1
    try:
        _read_requests(catalogue, _Replies())
        status = 0
    except SystemExit as stop:
        print(stop, file=sys.stderr)
    except BaseException:
        traceback.print_exc()
    cleanup.end_process(status)
