"""RPC metrics: oslo.messaging sends them, and oslo.metrics collects them."""
import http.client
import json
import socket
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import TypedDict

from oslo_messaging._metrics import client
from prometheus_client.parser import text_string_to_metric_families

from systems._bus import scene as scenes
from systems._bus.scene import (PATIENCE, Datagram, Fields,  # noqa: F401
                                current, reset)

__all__ = ["enable", "capture", "datagrams", "collect", "send", "scrape",
           "buckets", "page"]

_collectors: subprocess.Popen[str] | None = None
_port = 0


class _Sample(TypedDict):
    labels: dict[str, str]
    value: float


def _socket_path() -> str:
    return str(current().folder / "metrics.sock")


def enable(process: str = "", buffer_size: int = 1000) -> None:
    scene = current()
    options = {"enabled": True, "socket_file": _socket_path(),
               "process_name": process, "buffer_size": buffer_size}
    for name, value in options.items():
        scene.conf.set_override(f"metrics_{name}", value,
                                "oslo_messaging_metrics")
    # A process makes its sender once, and a case stands for a new process.
    scene.restore.callback(setattr, client, "METRICS_COLLECTOR", None)
    client.METRICS_COLLECTOR = None


def capture() -> None:
    scene = current()
    receiver = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
    receiver.bind(_socket_path())
    scene.clean_ups.callback(receiver.shutdown, socket.SHUT_RDWR)

    def read() -> None:
        with receiver:
            while data := receiver.recv(65535):
                scene.datagrams.add(scene.unprefixed(json.loads(data)))

    threading.Thread(target=read, daemon=True).start()


def datagrams(until: str, count: int = 1, named: str = "") -> list[Datagram]:
    journal = current().datagrams
    journal.wait(count, lambda it: it["name"] == until)
    return journal.wait(0, lambda it: it["name"].startswith(named))


def collect() -> None:
    global _collectors, _port
    program = Path(scenes.__file__).with_name("collector.py")
    _collectors = _collectors or subprocess.Popen(
        [sys.executable, program], text=True, stdin=subprocess.PIPE,
        stdout=subprocess.PIPE)
    assert _collectors.stdout
    print(_socket_path(), file=_collectors.stdin, flush=True)
    _port = int(_collectors.stdout.readline())


def send(datagram: object = None, text: str | None = None) -> None:
    data = json.dumps(datagram) if text is None else text
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as sender:
        sender.sendto(data.encode(), _socket_path())


def _fetch() -> tuple[str | None, str]:
    connection = http.client.HTTPConnection("127.0.0.1", _port, PATIENCE)
    connection.request("GET", "/metrics")
    with connection.getresponse() as response:
        return response.getheader("content-type"), response.read().decode()


def scrape(name: str, total: float = 1) -> list[_Sample]:
    deadline = time.monotonic() + PATIENCE
    while True:
        samples = [_Sample(labels=sample.labels, value=sample.value)
                   for family in text_string_to_metric_families(_fetch()[1])
                   for sample in family.samples if sample.name == name]
        if (sum(sample["value"] for sample in samples) >= total
                or time.monotonic() > deadline):
            return current().unprefixed(samples)
        time.sleep(0.02)


def buckets(name: str) -> list[list[object]]:
    pairs = [(sample["labels"]["le"], sample["value"])
             for sample in scrape(f"{name}_bucket")]
    return [[le if le == "+Inf" else float(le), value] for le, value in pairs]


def page() -> Fields:
    content_type, text = _fetch()
    types = [line.split()[2:] for line in text.splitlines()
             if line.startswith("# TYPE ")]
    return {"content_type": content_type,
            "types": {name: kind for name, kind in types}}
