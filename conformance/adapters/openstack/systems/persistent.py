"""Persistent objects: Cinder's own Volume and Snapshot."""
import contextlib
from collections.abc import Iterator
from typing import Any

from systems import _cinder
from systems._notation import Notation, show_value

from cinder import context as contexts
from cinder import objects

__all__ = ["new", "get", "exists", "create", "set_", "show", "save",
           "refresh", "destroy", "update", "update_status"]

_held: dict[str, Any] = {}


def new(values: dict[str, Any] = {}, **params: Any) -> None:
    _held[params.get("as", "it")] = _class(params)(_context(params),
                                                   **_field_values(values))


def get(id: str, **params: Any) -> None:
    found = _class(params).get_by_id(_context(params), id)
    _held[params.get("as", "it")] = found


def exists(id: str, **params: Any) -> Any:
    return _class(params).exists(_context(params), id)


def create(object: str = "it") -> str:
    _held[object].create()
    return _held[object].id


def set_(values: dict[str, Any], object: str = "it") -> None:
    _held[object].update(_field_values(values))


def show(fields: list[str], object: str = "it") -> dict[str, Any]:
    values = {name: getattr(_held[object], name) for name in fields}
    shown = {name: {"id": value.id} if hasattr(value, "obj_name")
             else show_value(value) for name, value in values.items()}
    return {**shown, "changes": sorted(_held[object].obj_what_changed())}


def save(**params: Any) -> None:
    with _acting(**params) as target:
        target.save()


def refresh(**params: Any) -> None:
    with _acting(**params) as target:
        target.refresh()


def destroy(object: str = "it") -> None:
    _held[object].destroy()


def update(values: dict[str, Any], expected: dict[str, Any] | None = None,
           filters: list[Any] | None = None, object: str = "it",
           **options: Any) -> Any:
    notation = Notation(_held[object].model)
    return _held[object].conditional_update(
        notation.values(values),
        None if expected is None else notation.expected(expected),
        notation.filters(filters), **options)


def update_status(status: str, expected: Any, filters: list[Any] | None = None,
                  object: str = "it") -> Any:
    notation = Notation(_held[object].model)
    return _held[object].update_single_status_where(
        status, notation.condition(expected), notation.filters(filters))


def reset() -> None:
    _held.clear()
    _cinder.empty_tables()


def _class(params: dict[str, Any]) -> Any:
    return getattr(objects, params.get("class", "Volume"))


def _context(params: dict[str, Any]) -> Any:
    _cinder.start_database()
    given = params.get("context", {})
    if given is None:
        return None
    project = given.get("project")
    return contexts.RequestContext(
        _cinder.USER_ID, project, is_admin=given.get("admin", project is None),
        read_deleted=given.get("read_deleted", "no"), overwrite=False)


def _field_values(values: dict[str, Any]) -> dict[str, Any]:
    return {name: _held[value["object"]]
            if isinstance(value, dict) and "object" in value
            else Notation(None).value(value) for name, value in values.items()}


@contextlib.contextmanager
def _acting(object: str = "it", as_admin: bool = False,
            read_deleted: str | None = None) -> Iterator[Any]:
    target = _held[object]
    with contextlib.ExitStack() as stack:
        if as_admin:
            stack.enter_context(target.obj_as_admin())
        if read_deleted:
            stack.enter_context(target.as_read_deleted(read_deleted))
        yield target
