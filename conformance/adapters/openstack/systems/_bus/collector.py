"""Runs a fresh oslo.metrics collector for each socket path on its input.

It is a program, because importing oslo.metrics takes over the global
configuration and logging. The library's own daemon serves on every
interface, so this one puts its listener behind a server on loopback.
"""
import logging
import os
import signal
import sys
import threading
from wsgiref.simple_server import WSGIRequestHandler, make_server

from oslo_metrics.__main__ import MetricsListener
from prometheus_client import make_wsgi_app


class _Quiet(WSGIRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


def _collect(path: str, lifeline: int) -> None:
    server = make_server("127.0.0.1", 0, make_wsgi_app(), handler_class=_Quiet)
    for serve in MetricsListener(path).serve, server.serve_forever:
        threading.Thread(target=serve).start()
    print(server.server_port, flush=True)
    os.read(lifeline, 1)


def main() -> None:
    # The library logs to standard output, where the ports go.
    logging.disable()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    held = None
    for line in sys.stdin:
        # A collector ends when the other end of its pipe is closed.
        if held is not None:
            os.close(held)
        lifeline, held = os.pipe()
        if os.fork() == 0:
            try:
                os.close(held)
                _collect(line.rstrip("\n"), lifeline)
            finally:
                os._exit(0)
        os.close(lifeline)


if __name__ == "__main__":
    main()
