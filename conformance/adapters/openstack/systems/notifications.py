"""Notifications, on oslo.messaging."""
from collections.abc import Callable
from typing import Any

import oslo_messaging

from systems._bus import releases
from systems._bus.scene import Fields, Scene, current, reset  # noqa: F401

__all__ = ["notify", "listen"]

_KEYS = "context", "publisher_id", "event_type", "payload", "metadata"


def notify(event_type: str, priority: str = "info", **params: Any) -> None:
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


def _method(scene: Scene, given: Fields, answers: list[str],
            place: Fields) -> Callable[..., Any]:
    def handle(self: object, *args: Any) -> str | None:
        if len(args) == 1:
            batch = [{**each, "context": each["ctxt"]} for each in args[0]]
            fields = {key: [each[key] for each in batch] for key in _KEYS}
        else:
            fields = dict(zip(_KEYS, args))
        scene.receipts.add({"by": place["listener"],
                            "fields": {**place, **releases.describe(fields)}})
        if "waits_for" in given:
            scene.wait_at(given["waits_for"])
        scene.finished[place["listener"]] += 1
        answer = answers.pop(0) if answers else None
        if answer == "raise":
            raise RuntimeError("The case asked for a failure.")
        return answer

    return handle


def _endpoint(scene: Scene, name: str, index: int, given: Fields) -> Any:
    answers = list(given.get("answers", []))
    place = {"listener": name, "endpoint": index}
    members = {
        priority: _method(scene, given, answers,
                          {**place, "priority": priority})
        for priority in given.get("priorities", ["info"])}
    if "filter" in given:
        members["filter_rule"] = oslo_messaging.NotificationFilter(
            **given["filter"])
    return type("Endpoint", (), members)()


def listen(name: str, **params: Any) -> None:
    scene = current()
    transport = scene.transport("notification",
                                prefetch=params.get("prefetch"))
    exchange = scene.exchange(params.get("exchange"))
    topics = [scene.name(it) for it in params.get("topics", ["notifications"])]
    pool = scene.name(params.get("pool"))
    batch = {key: params[key] for key in ("batch_size", "batch_timeout")
             if key in params}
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
