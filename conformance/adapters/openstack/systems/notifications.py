"""Notifications, on oslo.messaging."""
from typing import Protocol, TypedDict, Unpack

import oslo_messaging

from systems._bus import releases
from systems._bus.scene import Scene, current, reset  # noqa: F401
from systems._json import Json, JsonObject

__all__ = ["notify", "listen"]

_KEYS = "context", "publisher_id", "event_type", "payload", "metadata"


class _Notification(releases.Party, total=False):
    topics: list[str]
    format: str
    publisher_id: str
    context: JsonObject
    payload: Json


class _Endpoint(TypedDict, total=False):
    priorities: list[str]
    filter: JsonObject
    answers: list[str | None]
    waits_for: str


class _Listener(_Endpoint, releases.Party, total=False):
    endpoints: list[_Endpoint]
    exchange: str
    topics: list[str]
    pool: str
    prefetch: int
    batch_size: int
    batch_timeout: float
    allow_requeue: bool


class _Place(TypedDict):
    listener: str
    endpoint: int
    priority: str


class _Method(Protocol):
    def __call__(self, endpoint: object, /, *args: object) -> str | None: ...


def notify(event_type: str, priority: str = "info",
           **params: Unpack[_Notification]) -> None:
    scene = current()
    transport = scene.transport("notification")
    configured = scene.conf.oslo_messaging_notifications.topics
    topics = [scene.name(topic) for topic in params.get("topics", configured)]
    scene.queues |= {f"{topic}.{priority}" for topic in topics}
    notifier = oslo_messaging.Notifier(
        transport, driver=params.get("format"), topics=topics,
        serializer=releases.serializer_for(scene, params))
    send = getattr(notifier.prepare(params.get("publisher_id")), priority)
    send(params.get("context", {}), event_type,
         releases.build(scene, params, params.get("payload", {})))


def _method(scene: Scene, given: _Endpoint, answers: list[str | None],
            place: _Place) -> _Method:
    def handle(self: object, *args: object) -> str | None:
        fields: dict[str, object]
        if len(args) == 1 and isinstance(args[0], list):
            batch = [{**each, "context": each["ctxt"]} for each in args[0]]
            fields = {key: [each[key] for each in batch] for key in _KEYS}
        else:
            fields = dict(zip(_KEYS, args))
        shown = {key: releases.describe(fields[key]) for key in fields}
        scene.receipts.add({"by": place["listener"],
                            "fields": {**place, **shown}})
        if "waits_for" in given:
            scene.wait_at(given["waits_for"])
        scene.finished[place["listener"]] += 1
        answer = answers.pop(0) if answers else None
        if answer == "raise":
            raise RuntimeError("The case asked for a failure.")
        return answer

    return handle


def _endpoint(scene: Scene, name: str, index: int, given: _Endpoint) -> object:
    answers = list(given.get("answers", []))
    members = {
        priority: _method(scene, given, answers, _Place(
            listener=name, endpoint=index, priority=priority))
        for priority in given.get("priorities", ["info"])}
    if "filter" in given:
        members["filter_rule"] = oslo_messaging.NotificationFilter(
            **given["filter"])
    return type("Endpoint", (), members)()


def listen(name: str, **params: Unpack[_Listener]) -> None:
    scene = current()
    transport = scene.transport("notification",
                                prefetch=params.get("prefetch"))
    exchange = scene.exchange(params.get("exchange"))
    topics = [scene.name(it) for it in params.get("topics", ["notifications"])]
    pool = scene.name(params.get("pool"))
    batch = {key: value for key, value in params.items()
             if key in ("batch_size", "batch_timeout")}
    create = (oslo_messaging.get_batch_notification_listener if batch
              else oslo_messaging.get_notification_listener)
    listener = create(
        transport,
        [oslo_messaging.Target(exchange, topic) for topic in topics],
        [_endpoint(scene, name, index, given)
         for index, given in enumerate(params.get("endpoints", [params]))],
        executor="threading", pool=pool,
        serializer=releases.serializer_for(scene, params),
        allow_requeue=params.get("allow_requeue", False), **batch)
    scene.queues |= {pool or f"{topic}.{priority}" for topic in topics
                     for priority in listener.dispatcher.supported_priorities}
    listener.start(override_pool_size=1)
    scene.services[name] = listener
