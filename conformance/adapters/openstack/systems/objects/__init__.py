"""Versioned objects, by oslo.versionedobjects and Cinder's serialiser."""
import functools
import logging
from collections.abc import Callable
from typing import ParamSpec, TypedDict, Unpack
from unittest import mock

from systems import _cinder  # noqa: F401

from cinder.objects import base as cinder_base
from oslo_versionedobjects import base, fixture

from systems._json import Json, JsonObject
from systems.objects.classes import Class, define_class
from systems.objects.conductor import Conductor, Manifest
from systems.objects.service import Service
from systems.objects.values import read_value, show_value

__all__ = [
    "define", "new", "show", "get", "set_", "is_set", "set_defaults",
    "changes", "reset_changes", "members", "context", "clone", "equal",
    "lookup", "manifest", "to_primitive", "from_primitive", "history",
    "serialize", "deserialize", "use_conductor", "conductor_calls", "call",
    "call_class", "fingerprints", "check_fingerprints", "dependencies",
    "check_relationships", "check_order", "check_backports",
]

P = ParamSpec("P")
# JSON pairs: a release, and the versions of the classes that changed in it.
History = list[tuple[str, Manifest]]
_Params = TypedDict("_Params", {
    "class": str, "context": JsonObject | None, "as": str}, total=False)

_service = Service()
_held: dict[str, base.VersionedObject] = {}

# Cases cause errors on purpose, and each one is answered as an error.
logging.getLogger("object").addHandler(logging.NullHandler())


def _operation(function: Callable[P, object]) -> Callable[P, object]:
    """Runs with the case's classes, and shows the result in its notation."""
    @functools.wraps(function)
    def operation(*args: P.args, **params: P.kwargs) -> object:
        with _service.running():
            return show_value(function(*args, **params))
    return operation


def define(classes: list[Class], **options: str) -> None:
    global _service
    _service = _define(classes, Service(**options))


@_operation
def new(values: JsonObject = {}, clean: bool = False,
        **params: Unpack[_Params]) -> object:
    made = _service.newest(params["class"])(params.get("context", {}))
    _assign(made, values)
    if clean:
        made.obj_reset_changes()
    return _keep(made, params)


@_operation
def show(object: str = "it") -> object:
    return _find(object)


@_operation
def get(field: str, object: str = "it") -> object:
    return getattr(_find(object), field)


@_operation
def set_(values: JsonObject, object: str = "it") -> None:
    _assign(_find(object), values)


@_operation
def is_set(field: str, object: str = "it") -> object:
    return _find(object).obj_attr_is_set(field)


@_operation
def set_defaults(fields: list[str] = [], object: str = "it") -> None:
    _find(object).obj_set_defaults(*fields)


@_operation
def changes(object: str = "it") -> object:
    return _find(object).obj_get_changes()


@_operation
def reset_changes(object: str = "it", **options: Json) -> None:
    _find(object).obj_reset_changes(**options)


@_operation
def members(object: str = "it") -> object:
    return {"length": len(_find(object)), "members": list(_find(object))}


@_operation
def context(object: str = "it") -> object:
    return _find(object).obj_context


@_operation
def clone(object: str = "it", **params: Unpack[_Params]) -> object:
    return _keep(_find(object).obj_clone(), params)


@_operation
def equal(other: Json, object: str = "it") -> object:
    return _find(object) == _read(other)


@_operation
def lookup(version: str, **params: str) -> object:
    return _service.base.obj_class_from_name(params["class"], version).VERSION


@_operation
def manifest(**params: str) -> object:
    return base.obj_tree_get_versions(params["class"])


@_operation
def to_primitive(object: str = "it", version: str | None = None,
                 manifest: dict[str, str] | None = None) -> object:
    return _find(object).obj_to_primitive(version, manifest)


@_operation
def from_primitive(primitive: Json, **params: Unpack[_Params]) -> object:
    context = params.get("context", {})
    return _keep(_service.base.obj_from_primitive(primitive, context), params)


def history(history: History, version: str | None = None) -> object:
    made = _history(history)
    return {"current": made.get_current(),
            "manifest": made[version] if version
            else made.get_current_versions()}


@_operation
def serialize(value: Json, history: History | None = None,
              cap: str | None = None) -> object:
    if history is None:
        return _service.serializer.serialize_entity({}, _read(value))
    # Cinder's serialiser takes no history but the one in this global.
    with mock.patch.object(cinder_base, "OBJ_VERSIONS", _history(history)):
        serializer = cinder_base.CinderObjectSerializer(cap)
        return serializer.serialize_entity({}, _read(value))


@_operation
def deserialize(value: Json, **params: Unpack[_Params]) -> object:
    context = params.get("context", {})
    return _keep(_service.serializer.deserialize_entity(context, value),
                 params)


def use_conductor(classes: list[Class], legacy: bool = False) -> None:
    remote = _define(classes, Service(_service.base.OBJ_PROJECT_NAMESPACE))
    _service.base.indirection_api = Conductor(_service, remote, legacy)


def conductor_calls() -> object:
    return _service.base.indirection_api.calls


@_operation
def call(method: str, args: list[Json] = [], object: str = "it") -> object:
    return getattr(_find(object), method)(*map(_read, args))


@_operation
def call_class(method: str, args: list[Json] = [],
               **params: Unpack[_Params]) -> object:
    bound = getattr(_service.newest(params["class"]), method)
    return _keep(bound(params.get("context", {}), *map(_read, args)), params)


@_operation
def fingerprints(extra: list[Json] = []) -> object:
    return _checker().get_hashes(lambda _: tuple(extra))


@_operation
def check_fingerprints(expected: dict[str, str]) -> object:
    return dict(zip(("expected", "actual"), _checker().test_hashes(expected)))


@_operation
def dependencies() -> object:
    return _checker().get_dependency_tree()


@_operation
def check_relationships(expected: JsonObject) -> object:
    return dict(zip(("expected", "actual"),
                    _checker().test_relationships(expected)))


@_operation
def check_order() -> None:
    _checker().test_relationships_in_order()


@_operation
def check_backports(use_manifest: bool = False) -> None:
    _checker().test_compatibility_routines(use_manifest)


def reset() -> None:
    global _service
    _service = Service()
    _held.clear()


def _define(classes: list[Class], service: Service) -> Service:
    with service.running():
        for notation in classes:
            define_class(notation, service)
    return service


def _find(path: str) -> base.VersionedObject:
    name, *steps = path.split(".")
    found = _held[name]
    for step in steps:
        found = found[int(step)] if step.isdigit() else getattr(found, step)
    return found


def _keep(value: base.VersionedObject, params: _Params) -> object:
    _held[params.get("as", "it")] = value
    return value


def _read(value: Json) -> object:
    return read_value(value, _service, object=_find)


def _assign(target: base.VersionedObject, values: JsonObject) -> None:
    for field, value in values.items():
        setattr(target, field, _read(value))


def _history(entries: History) -> cinder_base.CinderObjectVersionsHistory:
    (first, versions), *later = entries
    made = cinder_base.CinderObjectVersionsHistory()
    made.clear()
    made.versions, made[first] = [first], versions
    for version, updates in later:
        made.add(version, updates)
    return made


def _checker() -> fixture.ObjectVersionChecker:
    return fixture.ObjectVersionChecker(_service.classes)
