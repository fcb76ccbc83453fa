"""The parameters of the RPC operations, as specs/rpc.rst describes them."""
from typing import Required, TypedDict

from systems._bus.releases import Party
from systems._json import Json, JsonObject


class Call(Party, total=False):
    exchange: str
    topic: str
    server: str
    fanout: bool
    namespace: str
    version: str | None
    version_cap: str | None
    timeout: float
    monitor_timeout: float
    allowed_modules: list[str]
    context: JsonObject
    method: str
    args: JsonObject


class Raises(TypedDict, total=False):
    type: Required[str]
    message: Required[str]
    module: str
    details: JsonObject
    expected: bool


class Behaviour(TypedDict, total=False):
    exposed: bool
    waits_for: str
    casts: Call
    raises: Raises
    calls: Call
    echoes: str
    returns: Json


class Endpoint(TypedDict, total=False):
    name: str
    namespace: str
    version: str
    legacy_namespaces: list[str | None]
    methods: dict[str, Behaviour]


class Server(Endpoint, Party, total=False):
    endpoints: list[Endpoint]
    exchange: str
    topic: str
    server: str
    prefetch: int
    workers: int
