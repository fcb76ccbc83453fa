"""Persistent objects: Cinder's own Volume and Snapshot."""
import contextlib
from collections.abc import Iterator
from typing import TypedDict, Unpack

from systems import _cinder
from systems._notation import Filter, Notation, Value, show_value

from cinder import context as contexts
from cinder import objects
from cinder.objects.base import CinderPersistentObject

__all__ = ["new", "get", "exists", "create", "set_", "show", "save",
           "refresh", "destroy", "update", "update_status"]

_held: dict[str, CinderPersistentObject] = {}


class _Context(TypedDict, total=False):
    project: str
    admin: bool
    read_deleted: str


_Params = TypedDict("_Params", {
    "class": str, "context": _Context | None, "as": str}, total=False)


class _Acting(TypedDict, total=False):
    object: str
    as_admin: bool
    read_deleted: str | None


def new(values: dict[str, Value] = {}, **params: Unpack[_Params]) -> None:
    _held[params.get("as", "it")] = _class(params)(_context(params),
                                                   **_field_values(values))


def get(id: str, **params: Unpack[_Params]) -> None:
    found = _class(params).get_by_id(_context(params), id)
    _held[params.get("as", "it")] = found


def exists(id: str, **params: Unpack[_Params]) -> bool:
    return _class(params).exists(_context(params), id)


def create(object: str = "it") -> str:
    _held[object].create()
    return _held[object].id


def set_(values: dict[str, Value], object: str = "it") -> None:
    _held[object].update(_field_values(values))


def show(fields: list[str], object: str = "it") -> dict[str, object]:
    values = {name: getattr(_held[object], name) for name in fields}
    shown = {name: {"id": value.id} if hasattr(value, "obj_name")
             else show_value(value) for name, value in values.items()}
    return {**shown, "changes": sorted(_held[object].obj_what_changed())}


def save(**params: Unpack[_Acting]) -> None:
    with _acting(**params) as target:
        target.save()


def refresh(**params: Unpack[_Acting]) -> None:
    with _acting(**params) as target:
        target.refresh()


def destroy(object: str = "it") -> None:
    _held[object].destroy()


def update(values: dict[str, Value], expected: dict[str, Value] | None = None,
           filters: list[Filter] | None = None, object: str = "it",
           **options: bool) -> bool:
    notation = Notation(_held[object].model)
    return _held[object].conditional_update(
        notation.values(values),
        None if expected is None else notation.expected(expected),
        notation.filters(filters), **options)


def update_status(status: str, expected: Value,
                  filters: list[Filter] | None = None,
                  object: str = "it") -> bool:
    notation = Notation(_held[object].model)
    return _held[object].update_single_status_where(
        status, notation.condition(expected), notation.filters(filters))


def reset() -> None:
    _held.clear()
    _cinder.empty_tables()


def _class(params: _Params) -> type[CinderPersistentObject]:
    return getattr(objects, params.get("class", "Volume"))


def _context(params: _Params) -> contexts.RequestContext | None:
    _cinder.start_database()
    given = params.get("context", {})
    if given is None:
        return None
    project = given.get("project")
    return contexts.RequestContext(
        _cinder.USER_ID, project, is_admin=given.get("admin", project is None),
        read_deleted=given.get("read_deleted", "no"), overwrite=False)


def _field_values(values: dict[str, Value]) -> dict[str, object]:
    return {name: _held[value["object"]]
            if isinstance(value, dict) and "object" in value
            else Notation(None).value(value) for name, value in values.items()}


@contextlib.contextmanager
def _acting(
    object: str = "it", as_admin: bool = False,
    read_deleted: str | None = None,
) -> Iterator[CinderPersistentObject]:
    target = _held[object]
    with contextlib.ExitStack() as stack:
        if as_admin:
            stack.enter_context(target.obj_as_admin())
        if read_deleted:
            stack.enter_context(target.as_read_deleted(read_deleted))
        yield target
