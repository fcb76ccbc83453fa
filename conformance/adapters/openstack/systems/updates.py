"""Conditional updates, by Cinder's database API on Cinder's own tables."""
from systems import _cinder
from systems._notation import MODELS, Filter, Notation, Value, show_value

import sqlalchemy
from cinder import db
from cinder.db.sqlalchemy import api
from oslo_db import exception

__all__ = ["insert", "read", "update", "watch", "statements"]

_verbs: list[str] = []
_deadlocks = 0


def insert(volumes: list[dict[str, Value]] = [],
           snapshots: list[dict[str, Value]] = []) -> None:
    type_id = _cinder.volume_type_id()
    for table, create, rows in (("volumes", db.volume_create, volumes),
                                ("snapshots", db.snapshot_create, snapshots)):
        for row in rows:
            values = Notation(MODELS[table]).values(row)
            values["volume_type_id"] = type_id
            create(_cinder.admin_context(read_deleted="yes"), values)


def read(columns: list[str], table: str = "volumes") -> dict[str, object]:
    _cinder.start_database()
    with api.get_engine().connect() as connection:
        rows = connection.execute(MODELS[table].__table__.select())
        return {row["id"]: {name: show_value(row[name]) for name in columns}
                for row in rows}


def update(values: dict[str, Value], expected: dict[str, Value] = {},
           filters: list[Filter] | None = None, table: str = "volumes",
           include_deleted: str = "no", project: str | None = None,
           order: list[str] | None = None) -> bool:
    _cinder.start_database()
    notation = Notation(MODELS[table])
    return db.conditional_update(
        _cinder.user_context(project) if project else _cinder.admin_context(),
        MODELS[table], notation.values(values), notation.expected(expected),
        notation.filters(filters), include_deleted=include_deleted,
        project_only=project is not None, order=order)


def watch(deadlocks: int = 0) -> None:
    global _deadlocks
    _cinder.start_database()
    _verbs.clear()
    _deadlocks = deadlocks
    if not _is_watching():
        sqlalchemy.event.listen(*_listener())


def statements() -> list[str]:
    return list(_verbs)


def reset() -> None:
    if _is_watching():
        sqlalchemy.event.remove(*_listener())
    _cinder.empty_tables()


def _listener() -> tuple[type[sqlalchemy.engine.Engine], str, object]:
    return sqlalchemy.engine.Engine, "before_cursor_execute", _on_statement


def _is_watching() -> bool:
    return sqlalchemy.event.contains(*_listener())


def _on_statement(_connection: object, _cursor: object, sql: str,
                  *_: object) -> None:
    global _deadlocks
    verb = sql.split()[0].lower()
    # oslo.db checks each connection with the second.
    if verb == "begin" or sql == "SELECT 1":
        return
    _verbs.append(verb)
    if verb == "update" and _deadlocks:
        _deadlocks -= 1
        raise exception.DBDeadlock()
