"""Makes versioned classes from the spec's notation."""
import inspect
from typing import Any

from oslo_utils.versionutils import convert_version_to_tuple as parse_version
from oslo_versionedobjects import base, exception, fields

from systems.objects.field_types import read_field
from systems.objects.service import Service
from systems.objects.values import read_value

Parameter = inspect.Parameter
KINDS = (Parameter.POSITIONAL_OR_KEYWORD, Parameter.VAR_POSITIONAL,
         Parameter.VAR_KEYWORD)


def define_class(notation: dict[str, Any], service: Service) -> None:
    parent = (service.newest(notation["base"]) if "base" in notation
              else service.base)
    bases: tuple[Any, ...] = (parent,)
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
        members[name] = base.remotable(_method(name, method, service))
    for name, method in notation.get("class_methods", {}).items():
        members[name] = base.remotable_classmethod(
            _class_method(name, method, service))

    def obj_make_compatible(self: Any, data: Any, target: str) -> None:
        super(made, self).obj_make_compatible(data, target)
        backports = notation.get("backports", {})
        for since in sorted(backports, key=parse_version, reverse=True):
            if parse_version(target) < parse_version(since):
                _backport(data, **backports[since])

    def obj_load_attr(self: Any, name: str) -> None:
        if name in notation.get("loads", {}):
            setattr(self, name, read_value(notation["loads"][name], service))
        else:
            super(made, self).obj_load_attr(name)

    members.update(obj_make_compatible=obj_make_compatible,
                   obj_load_attr=obj_load_attr)
    made: Any = type(notation["name"], bases, members)
    base.VersionedObjectRegistry.register(made)


def _backport(data: dict[str, Any], remove: list[str] = [],
              replace: dict[str, Any] = {},
              refuse: Any = {}) -> None:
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


def _method(name: str, notation: dict[str, Any], service: Service) -> Any:
    def method(self: Any, *args: Any) -> Any:
        return _perform(notation, self, args, service)

    return _declare(method, name, ["self", *notation.get("parameters", [])])


def _class_method(name: str, notation: dict[str, Any],
                  service: Service) -> Any:
    def method(cls: Any, context: Any, *args: Any) -> Any:
        made = cls(context)
        result = _perform(notation, made, args, service)
        return result if "returns" in notation else made

    return _declare(method, name,
                    ["cls", "context", *notation.get("parameters", [])])


def _declare(method: Any, name: str, parameters: list[Any]) -> Any:
    method.__name__ = name
    method.__signature__ = _signature(parameters)
    return method


def _signature(parameters: list[Any]) -> inspect.Signature:
    return inspect.Signature([
        Parameter(each.lstrip("*"), KINDS[each.count("*")])
        if isinstance(each, str) else Parameter(kind=KINDS[0], **each)
        for each in parameters])


def _perform(notation: dict[str, Any], target: Any, args: tuple[Any, ...],
             service: Service) -> Any:
    bound = _signature(notation.get("parameters", [])).bind(*args)
    bound.apply_defaults()

    def read(value: Any) -> Any:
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
