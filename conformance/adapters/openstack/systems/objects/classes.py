"""Makes versioned classes from the spec's notation."""
import inspect
from collections.abc import Callable
from typing import Literal, NotRequired, ParamSpec, Required, TypedDict

from oslo_utils.versionutils import convert_version_to_tuple as parse_version
from oslo_versionedobjects import base, exception, fields

from systems._json import Json, JsonObject
from systems.objects.field_types import Field, read_field
from systems.objects.service import Service
from systems.objects.values import read_value

Parameter = inspect.Parameter
KINDS = (Parameter.POSITIONAL_OR_KEYWORD, Parameter.VAR_POSITIONAL,
         Parameter.VAR_KEYWORD)
P = ParamSpec("P")


class _Parameter(TypedDict):
    name: str
    default: NotRequired[Json]


class _Step(TypedDict, total=False):
    set: JsonObject
    reset_changes: bool
    call: str


class _Method(TypedDict, total=False):
    parameters: list[str | _Parameter]
    steps: list[_Step]
    returns: Json


class _Backport(TypedDict, total=False):
    remove: list[str]
    replace: dict[str, dict[object, Json]]
    refuse: JsonObject | Literal[True]


class Class(TypedDict, total=False):
    name: Required[str]
    version: str
    base: str
    fields: dict[str, Field | str]
    relationships: dict[str, list[list[str]]]
    list_of: str
    child_versions: list[list[str]]
    methods: dict[str, _Method]
    class_methods: dict[str, _Method]
    backports: dict[str, _Backport]
    loads: JsonObject


def define_class(notation: Class, service: Service) -> None:
    parent = (service.newest(notation["base"]) if "base" in notation
              else service.base)
    bases: tuple[type, ...] = (parent,)
    own_fields = {name: read_field(field, service)
                  for name, field in notation.get("fields", {}).items()}
    members = {
        "VERSION": notation.get("version", parent.VERSION),
        "fields": own_fields,
        "obj_relationships": {**parent.obj_relationships,
                              **notation.get("relationships", {})},
    }
    if "list_of" in notation:
        bases = (base.ObjectListBase, parent)
        own_fields["objects"] = fields.ListOfObjectsField(notation["list_of"])
        members["child_versions"] = dict(notation.get("child_versions", []))
    for name, method in notation.get("methods", {}).items():
        members[name] = _method(name, method, service)
    for name, method in notation.get("class_methods", {}).items():
        members[name] = _class_method(name, method, service)

    def obj_make_compatible(self: base.VersionedObject,
                            data: dict[str, object], target: str) -> None:
        super(made, self).obj_make_compatible(data, target)
        backports = notation.get("backports", {})
        for since in sorted(backports, key=parse_version, reverse=True):
            if parse_version(target) < parse_version(since):
                _backport(data, **backports[since])

    def obj_load_attr(self: base.VersionedObject, name: str) -> None:
        if name in notation.get("loads", {}):
            setattr(self, name, read_value(notation["loads"][name], service))
        else:
            super(made, self).obj_load_attr(name)

    members.update(obj_make_compatible=obj_make_compatible,
                   obj_load_attr=obj_load_attr)
    made: type[base.VersionedObject] = type(notation["name"], bases, members)
    base.VersionedObjectRegistry.register(made)


def _backport(data: dict[str, object], remove: list[str] = [],
              replace: dict[str, dict[object, Json]] = {},
              refuse: JsonObject | Literal[True] = {}) -> None:
    if refuse is True:
        raise exception.UnsupportedObjectError(objtype="at an older version")
    for field, value in refuse.items():
        if data.get(field) == value:
            raise exception.UnsupportedObjectError(objtype=f"{field} {value}")
    for field in remove:
        data.pop(field, None)
    for field, older in replace.items():
        if data.get(field) in older:
            data[field] = older[data[field]]


def _method(name: str, notation: _Method, service: Service) -> object:
    def method(self: base.VersionedObject, *args: object) -> object:
        return _perform(notation, self, args, service)

    return base.remotable(
        _declare(method, name, ["self", *notation.get("parameters", [])]))


def _class_method(name: str, notation: _Method, service: Service) -> object:
    def method(cls: type[base.VersionedObject], context: object,
               *args: object) -> object:
        made = cls(context)
        result = _perform(notation, made, args, service)
        return result if "returns" in notation else made

    return base.remotable_classmethod(_declare(
        method, name, ["cls", "context", *notation.get("parameters", [])]))


def _declare(method: Callable[P, object], name: str,
             parameters: list[str | _Parameter]) -> Callable[P, object]:
    method.__name__ = name
    setattr(method, "__signature__", _signature(parameters))
    return method


def _signature(parameters: list[str | _Parameter]) -> inspect.Signature:
    return inspect.Signature([
        Parameter(each.lstrip("*"), KINDS[each.count("*")])
        if isinstance(each, str) else Parameter(kind=KINDS[0], **each)
        for each in parameters])


def _perform(notation: _Method, target: base.VersionedObject,
             args: tuple[object, ...], service: Service) -> object:
    bound = _signature(notation.get("parameters", [])).bind(*args)
    bound.apply_defaults()

    def read(value: Json) -> object:
        return read_value(value, service,
                          argument=bound.arguments.__getitem__,
                          context=target.obj_context.get,
                          field=lambda name: getattr(target, name))

    for step in notation.get("steps", []):
        for field, value in step.get("set", {}).items():
            setattr(target, field, read(value))
        if step.get("reset_changes"):
            target.obj_reset_changes()
        if "call" in step:
            getattr(target, step["call"])()
    return read(notation.get("returns"))
