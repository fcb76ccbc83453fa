"""The adapter's own connection to RabbitMQ, past oslo.messaging."""
import contextlib
import os
import threading
from collections.abc import Iterator

import amqp
import oslo_messaging
from oslo_config import cfg

from protocol import OperationError

URL = os.environ.get("SPECPROOF_TRANSPORT_URL") or "fake://"
IS_RABBIT = URL.startswith("rabbit")

_lock = threading.Lock()
_connection: amqp.Connection | None = None


def _connect() -> amqp.Connection:
    url = oslo_messaging.TransportURL.parse(cfg.ConfigOpts(), URL)
    host = (url.hosts or [oslo_messaging.TransportHost("localhost")])[0]
    connection = amqp.Connection(
        f"{host.hostname}:{host.port or 5672}", host.username or "guest",
        host.password or "guest", virtual_host=url.virtual_host or "/",
        confirm_publish=True)
    connection.connect()
    return connection


@contextlib.contextmanager
def channel() -> Iterator[amqp.Channel]:
    global _connection
    if not IS_RABBIT:
        raise OperationError(
            "NoWire", "The driver fake:// has no wire. Set "
            "SPECPROOF_TRANSPORT_URL to a RabbitMQ.")
    with _lock:
        _connection = _connection or _connect()
        with _connection.channel() as opened:
            yield opened


def remove(queues: set[str], exchanges: set[str]) -> None:
    if IS_RABBIT and (queues or exchanges):
        with channel() as opened:
            for queue in queues:
                opened.queue_delete(queue)
            for exchange in exchanges:
                opened.exchange_delete(exchange)
