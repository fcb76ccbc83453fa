"""All that one case has set up, under a prefix of its own."""
import collections
import contextlib
import json
import secrets
import shutil
import tempfile
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import TYPE_CHECKING, Generic, TypedDict, TypeVar

import oslo_messaging
from oslo_config import cfg
from oslo_messaging._metrics import client as metrics_client

import cleanup
from protocol import OperationError
from systems._bus import broker

if TYPE_CHECKING:
    from systems._bus.releases import Release

# How many seconds an operation waits for an event.
PATIENCE = 15

Fields = dict[str, object]
T = TypeVar("T")
Name = TypeVar("Name", str, str | None)


class Receipt(TypedDict):
    by: str
    fields: Fields


class Datagram(TypedDict):
    name: str


class Journal(Generic[T]):
    """Things that have happened, which an operation can wait for."""

    def __init__(self) -> None:
        self._entries: list[T] = []
        self._changed = threading.Condition()

    def add(self, entry: T) -> None:
        with self._changed:
            self._entries.append(entry)
            self._changed.notify_all()

    def wait(self, count: int, test: Callable[[T], bool]) -> list[T]:
        def found() -> list[T]:
            return list(filter(test, self._entries))

        with self._changed:
            self._changed.wait_for(lambda: len(found()) >= count, PATIENCE)
            return found()


class Scene:
    def __init__(self) -> None:
        self.prefix = f"specproof-{secrets.token_hex(6)}."
        self.receipts = Journal[Receipt]()
        self.datagrams = Journal[Datagram]()
        self.reported: list[str] = []
        self.services: dict[str, oslo_messaging.MessageHandlingServer] = {}
        self.finished: collections.Counter[str] = collections.Counter()
        self.jobs: dict[str, Future[object]] = {}
        self.releases: dict[str, "Release"] = {}
        self.gates: dict[str, threading.Event] = collections.defaultdict(
            threading.Event)
        self.queues: set[str] = set()
        self.exchanges: set[str] = set()
        # Global state is put back before the next case, the rest at leisure.
        self.restore = contextlib.ExitStack()
        self.clean_ups = contextlib.ExitStack()
        self.folder = Path(self.clean_ups.enter_context(
            tempfile.TemporaryDirectory(prefix="specproof-")))
        self._transports: dict[object, oslo_messaging.Transport] = {}
        self._lock = threading.Lock()
        self._ending = False
        self.conf = cfg.ConfigOpts()
        self.conf.register_opts(metrics_client.oslo_messaging_metrics,
                                group="oslo_messaging_metrics")
        # Loading a driver registers its options, and connects to nothing.
        oslo_messaging.get_notification_transport(self.conf, broker.URL)
        if broker.IS_RABBIT:
            # Or a server that holds a reply for nobody takes a minute to stop.
            self.conf.set_default("kombu_missing_consumer_retry_timeout", 2,
                                  "oslo_messaging_rabbit")
        self.conf.set_default("transport_url", broker.URL)
        self.conf.set_default("driver", ["messagingv2"],
                              "oslo_messaging_notifications")

    def name(self, name: Name) -> Name:
        return name and self.prefix + name

    def unprefixed(self, value: T) -> T:
        return json.loads(json.dumps(value).replace(self.prefix, ""))

    def exchange(self, name: Name) -> Name:
        """Prefixes an exchange, and notes it for removal."""
        if name:
            self.exchanges.add(self.name(name))
        return self.name(name)

    def transport(self, kind: str, modules: tuple[str, ...] = (),
                  prefetch: int | None = None) -> oslo_messaging.Transport:
        key = kind, modules, prefetch
        with self._lock:
            if not self._transports:
                self._settle_conf()
            if key not in self._transports:
                url = None
                if prefetch:
                    url = oslo_messaging.TransportURL.parse(self.conf)
                    url.query["rabbit_qos_prefetch_count"] = str(prefetch)
                get = getattr(oslo_messaging, f"get_{kind}_transport")
                self._transports[key] = get(self.conf, url, list(modules))
            return self._transports[key]

    def wait_at(self, gate: str) -> None:
        event = self.gates[gate]
        if not self._ending:
            event.wait()

    def run(self, background: str | None,
            work: Callable[[], object]) -> object:
        """Does work now or, given a name, leaves it to run."""
        pool = ThreadPoolExecutor(1)
        job = pool.submit(work)
        pool.shutdown(wait=False)
        if background is None:
            return outcome(job)
        self.jobs[background] = job
        return None

    def end(self) -> None:
        self._ending = True
        for gate in list(self.gates.values()):
            gate.set()
        with self.clean_ups:
            self.clean_ups.callback(self.remove_queues)
            with ThreadPoolExecutor(8) as pool:
                list(pool.map(stop_service, self.services.values()))
            self._note_reply_queues()
            for transport in self._transports.values():
                transport.cleanup()

    def remove_queues(self) -> None:
        self._note_reply_queues()
        broker.remove(set(self.queues), set(self.exchanges))

    def _note_reply_queues(self) -> None:
        """oslo.messaging names these, and leaves them to expire."""
        for transport in list(self._transports.values()):
            if queue := getattr(transport._driver, "_reply_q", None):
                self.queues.add(queue)

    def _settle_conf(self) -> None:
        urls = (self.conf.transport_url,
                self.conf.oslo_messaging_notifications.transport_url)
        if any(url and url != broker.URL and not url.startswith("fake:")
               for url in urls):
            raise ValueError("A case can name no broker but one in memory.")
        if broker.IS_RABBIT:
            # Without a broker, oslo.messaging would try for ever.
            with broker.channel():
                pass
        self.conf.set_override("control_exchange",
                               self.exchange(self.conf.control_exchange))


def stop_service(service: oslo_messaging.MessageHandlingServer) -> None:
    service.stop()
    service.wait()


def outcome(job: Future[T]) -> T:
    if not wait([job], PATIENCE).done:
        raise OperationError("NoAnswer", f"Still waiting after {PATIENCE} s.")
    return job.result()


_scene: Scene | None = None
_starting = threading.Lock()
# Stopping a server takes up to 5 s, so the next case does not wait for it.
_enders = ThreadPoolExecutor(16)
_endings: dict[Scene, Future[None]] = {}


def current() -> Scene:
    global _scene
    with _starting:
        _scene = _scene or Scene()
        return _scene


def reset() -> None:
    global _scene
    if _scene:
        _scene.restore.close()
        _endings[_scene] = _enders.submit(_scene.end)
    _scene = None


def _remove_what_is_left() -> None:
    """Waits for no server to stop, which takes longer than a runner allows."""
    unfinished = [scene for scene, ending in list(_endings.items())
                  if not ending.done() or ending.exception()]
    with contextlib.ExitStack() as stack:
        for scene in filter(None, [*unfinished, _scene]):
            stack.callback(scene.remove_queues)
            stack.callback(shutil.rmtree, scene.folder, ignore_errors=True)


# Last, because a server that still runs declares its queues again in a second.
cleanup.at_exit(_remove_what_is_left, last=True)
