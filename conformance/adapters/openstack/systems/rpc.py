"""RPC, on oslo.messaging."""
import builtins
import logging
import sys
import types
from typing import Protocol, Unpack

import oslo_messaging
from oslo_config import cfg
from oslo_messaging.rpc import dispatcher
from oslo_messaging.rpc.client import _CallContext

from protocol import OperationError
from systems._bus import broker, releases
from systems._bus.rpc_params import Behaviour, Call, Endpoint, Raises, Server
from systems._bus.scene import Fields, Scene, current, reset  # noqa: F401

__all__ = ["serve", "call", "cast", "can_send", "reported", "define_release"]


class _Method(Protocol):
    def __call__(self, endpoint: object, context: Fields, /,
                 **args: object) -> object: ...


class _ServiceError(Exception):
    """Takes its details by name, as the errors of OpenStack's services do."""

    def __init__(self, message: str, **details: object) -> None:
        super().__init__(message)
        self.kwargs = details


class _Reports(logging.Handler):
    def __init__(self, scene: Scene) -> None:
        super().__init__(logging.ERROR)
        self._scene = scene

    def emit(self, record: logging.LogRecord) -> None:
        if record.exc_info:
            self._scene.reported.append(type(record.exc_info[1]).__name__)


def _client(scene: Scene, params: Call) -> _CallContext:
    topic, cap = params.get("topic"), params.get("version_cap")
    if topic and not cap:
        # Each service declares the options that pin its clients.
        scene.conf.register_opt(cfg.StrOpt(topic), "upgrade_levels")
        cap = scene.conf.upgrade_levels[topic.replace("-", "_")]
    if topic and params.get("fanout"):
        scene.exchange(f"{topic}_fanout")
    modules = tuple(params.get("allowed_modules", ()))
    client = oslo_messaging.get_rpc_client(
        scene.transport("rpc", modules),
        oslo_messaging.Target(topic=scene.name(topic)),
        version_cap=cap or None,
        serializer=releases.serializer_for(scene, params))
    keys = "server", "namespace", "version", "fanout", "timeout"
    return client.prepare(
        exchange=scene.exchange(params.get("exchange")),
        call_monitor_timeout=params.get("monitor_timeout"),
        **{key: params.get(key) for key in keys})


def _send(scene: Scene, kind: str, params: Call) -> object:
    args = {name: releases.build(scene, params, value)
            for name, value in params.get("args", {}).items()}
    send = getattr(_client(scene, params), kind)
    return send(params.get("context", {}), params["method"], **args)


def call(background: str | None = None, **params: Unpack[Call]) -> object:
    scene = current()

    def work() -> object:
        try:
            return releases.describe(_send(scene, "call", params))
        except oslo_messaging.RemoteError as error:
            data = {"remote_type": error.exc_type,
                    "remote_message": error.value}
            raise OperationError("RemoteError", str(error), data)
        except _ServiceError as error:
            # The library rebuilds an error as a subclass with this suffix.
            name = type(error).__name__.removesuffix("_Remote")
            raise OperationError(name, str(error), {"details": error.kwargs})

    return scene.run(background, work)


def cast(**params: Unpack[Call]) -> None:
    _send(current(), "cast", params)


def can_send(**params: Unpack[Call]) -> bool:
    version = params.pop("version", None)
    client = _client(current(), params)
    return client.prepare(version=version).can_send_version()


def reported() -> list[str]:
    return current().reported


def define_release(name: str, classes: dict[str, releases.Class]) -> None:
    scene = current()
    scene.releases[name] = releases.Release(scene, name, classes)


def _error_class(scene: Scene, raises: Raises) -> type[Exception]:
    module, name = raises.get("module", "builtins"), raises["type"]
    if module == "builtins":
        return getattr(builtins, name)
    if module not in sys.modules:
        sys.modules[module] = types.ModuleType(module)
        scene.restore.callback(sys.modules.pop, module)
    made = type(name, (_ServiceError,), {"__module__": module})
    return vars(sys.modules[module]).setdefault(name, made)


def _method(scene: Scene, params: Server, does: Behaviour,
            place: Fields) -> _Method:
    server, raises = params.get("server", ""), does.get("raises")
    error = _error_class(scene, raises) if raises else None

    def run(self: object, context: Fields, /, **args: object) -> object:
        fields = {**place, "args": releases.describe(args), "context": context}
        scene.receipts.add({"by": server, "fields": fields})
        if "waits_for" in does:
            scene.wait_at(does["waits_for"])
        if "casts" in does:
            _send(scene, "cast", does["casts"])
        scene.finished[server] += 1
        if raises and error:
            raise error(raises["message"], **raises.get("details", {}))
        if "calls" in does:
            return _send(scene, "call", does["calls"])
        if "echoes" in does:
            return args[does["echoes"]]
        if "returns" in does:
            return releases.build(scene, params, does["returns"])
        return fields

    method: _Method = run
    if raises and raises.get("expected"):
        method = oslo_messaging.expected_exceptions(error)(method)
    if does.get("exposed", True):
        method = oslo_messaging.expose(method)
    return method


def _endpoint(scene: Scene, params: Server, index: int,
              given: Endpoint) -> object:
    place = {"server": params.get("server"), "endpoint": index}
    members = {name: _method(scene, params, does, {**place, "method": name})
               for name, does in given.get("methods", {}).items()}
    members["target"] = oslo_messaging.Target(
        namespace=given.get("namespace"), version=given.get("version"),
        legacy_namespaces=given.get("legacy_namespaces"))
    return type(given.get("name", "Endpoint"), (), members)()


def serve(**params: Unpack[Server]) -> None:
    scene = current()
    topic, name = scene.name(params.get("topic")), params.get("server", "")
    transport = scene.transport("rpc", prefetch=params.get("prefetch"))
    logger = logging.getLogger("oslo_messaging.rpc.server")
    if not any(isinstance(it, _Reports) for it in logger.handlers):
        handler = _Reports(scene)
        logger.addHandler(handler)
        scene.restore.callback(logger.removeHandler, handler)
    target = oslo_messaging.Target(scene.exchange(params.get("exchange")),
                                   topic, server=name)
    server = oslo_messaging.get_rpc_server(
        transport, target,
        [_endpoint(scene, params, index, given)
         for index, given in enumerate(params.get("endpoints", [params]))],
        executor="threading",
        serializer=releases.serializer_for(scene, params),
        access_policy=dispatcher.ExplicitRPCAccessPolicy)
    if topic:
        scene.queues |= {topic, f"{topic}.{name}"}
    server.start(override_pool_size=params.get("workers", 1))
    scene.services[name] = server
    if broker.IS_RABBIT:
        # Only its consumer knows the name of the fanout queue.
        consumers = server.listener._poll_style_listener.conn._consumers
        scene.queues |= {each.queue_name for each in list(consumers)}
