"""Transports, the wire, and what RPC and notifications have in common."""
import json
import time
from typing import TypedDict, Unpack

import amqp
import oslo_messaging
from oslo_config import cfg

from systems._bus import broker
from systems._bus.scene import (PATIENCE, Fields, current,  # noqa: F401
                                outcome, reset, stop_service)

__all__ = ["parse_url", "configure", "received", "open_", "stop", "result",
           "declare", "publish", "take"]


class _Place(TypedDict, total=False):
    exchange: str
    fanout: bool


def parse_url(url: str, passwords: list[str | None] | None = None) -> Fields:
    parsed = oslo_messaging.TransportURL.parse(cfg.ConfigOpts(), url)
    found = [host.password for host in parsed.hosts]
    return {
        "driver": parsed.transport,
        "hosts": [[host.username, host.hostname, host.port]
                  for host in parsed.hosts],
        "virtual_host": parsed.virtual_host,
        "query": parsed.query,
        "passwords_match": found == (passwords or [None] * len(found)),
    }


def configure(text: str) -> None:
    scene = current()
    file = scene.folder / "cinder.conf"
    file.write_text(text, encoding="utf-8")
    scene.conf.clear_default("driver", "oslo_messaging_notifications")
    scene.conf([], default_config_files=[str(file)], default_config_dirs=[],
               use_env=False)
    # This connects to nothing, and shows faults in the URL now.
    oslo_messaging.get_rpc_transport(scene.conf)


def received(by: str | list[str], count: int = 1,
             pick: str | None = None) -> list[object]:
    names = [by] if isinstance(by, str) else by
    receipts = current().receipts.wait(count, lambda it: it["by"] in names)
    return [it["fields"][pick] if pick else it["fields"] for it in receipts]


def open_(gate: str) -> None:
    current().gates[gate].set()


def stop(name: str, background: str | None = None) -> object:
    scene = current()
    service = scene.services.pop(name)

    def work() -> int:
        stop_service(service)
        return scene.finished.pop(name, 0)

    return scene.run(background, work)


def result(of: str) -> object:
    return outcome(current().jobs[of])


def _exchange(channel: amqp.Channel, exchange: str = "openstack",
              fanout: bool = False) -> str:
    name = current().exchange(exchange)
    channel.exchange_declare(name, "fanout" if fanout else "topic",
                             auto_delete=fanout)
    return name


def declare(queue: str, key: str | None = None,
            **place: Unpack[_Place]) -> str:
    scene = current()
    name = scene.name(queue)
    with broker.channel() as channel:
        scene.queues.add(name)
        channel.queue_declare(name, auto_delete=False)
        if key is not None:
            channel.queue_bind(name, _exchange(channel, **place),
                               scene.name(key))
    return name


def publish(to: str | None = None, key: str = "", message: object = None,
            envelope: str | None = "2.0", text: str | None = None,
            **place: Unpack[_Place]) -> None:
    if envelope is not None:
        message = {"oslo.version": envelope,
                   "oslo.message": json.dumps(message)}
    content = amqp.Message(json.dumps(message) if text is None else text,
                           content_type="application/json",
                           content_encoding="utf-8", delivery_mode=2)
    with broker.channel() as channel:
        exchange = "" if to else _exchange(channel, **place)
        channel.basic_publish(content, exchange, to or current().name(key))


def take(queue: str) -> Fields | None:
    deadline = time.monotonic() + PATIENCE
    name = declare(queue)
    while time.monotonic() < deadline:
        with broker.channel() as channel:
            content = channel.basic_get(name, no_ack=True)
        if content:
            return _describe(content)
        time.sleep(0.01)
    return None


def _describe(content: amqp.Message) -> Fields:
    outer = json.loads(content.body)
    inner = outer.get("oslo.message")
    keys = "content_type", "content_encoding", "delivery_mode", "expiration"
    return {
        "envelope": outer.get("oslo.version"),
        "message": json.loads(inner) if inner else outer,
        "properties": {key: content.properties.get(key) for key in keys},
    }
