"""Reads the notation for values, conditions and filters of updates."""
import datetime
import operator
from collections.abc import Mapping
from typing import TypeAlias, TypedDict, TypeGuard, cast

from systems import _cinder  # noqa: F401

import sqlalchemy
from cinder import db
from cinder.db.sqlalchemy import models
from oslo_utils import timeutils
from sqlalchemy.sql import ColumnElement

MODELS = {"volumes": models.Volume, "snapshots": models.Snapshot}
COMPARISONS = ("eq", "ne", "lt", "le", "gt", "ge")
OPERATORS = {"plus": operator.add, "minus": operator.sub,
             "times": operator.mul}

# A mapping that has none of these keys stands for itself.
Expression = TypedDict("Expression", {
    "time": str, "column": str, "object": str,
    "case": list["Branch"], "of": str, "else": "Value",
    "plus": list["Value"], "minus": list["Value"], "times": list["Value"],
    "not": "Value", "auto_none": bool,
}, total=False)
Value: TypeAlias = bool | int | float | str | list["Value"] | Expression | None
# A comparison has one key, from COMPARISONS, in place of these.
Filter = TypedDict("Filter", {
    "not": "Filter", "all": list["Filter"], "any": list["Filter"],
    "exists": str, "as": str, "where": list["Filter"],
}, total=False)
Operation: TypeAlias = dict[str, list[Value]]


class Branch(TypedDict):
    when: Value | Filter
    then: Value


def _is_arithmetic(value: Expression) -> TypeGuard[Operation]:
    return not value.keys().isdisjoint(OPERATORS)


def _is_comparison(notation: Filter) -> TypeGuard[Operation]:
    [word] = notation.keys()
    return word in COMPARISONS


def show_value(value: object) -> object:
    if not isinstance(value, datetime.datetime):
        return value
    text = timeutils.normalize_time(value).isoformat(timespec="milliseconds")
    return {"time": text.removesuffix(".000") + "Z"}


class Notation:
    def __init__(self, model: type[models.CinderBase] | None,
                 visible: Mapping[str, object] = MODELS) -> None:
        self._model = model
        self._visible = visible

    def values(self, values: dict[str, Value]) -> dict[object, object]:
        return {self._key(name): self.value(value)
                for name, value in values.items()}

    def expected(self, expected: dict[str, Value]) -> dict[object, object]:
        return {self._key(name): self.condition(condition)
                for name, condition in expected.items()}

    def filters(self, filters: list[Filter] | None) -> list[ColumnElement]:
        return [self._filter(each) for each in filters or []]

    def condition(self, condition: Value) -> object:
        if isinstance(condition, list):
            return [self.value(value) for value in condition]
        if isinstance(condition, dict) and "not" in condition:
            return db.Not(self.condition(condition["not"]),
                          auto_none=condition.get("auto_none", True))
        return self.value(condition)

    def value(self, value: Value) -> object:
        if not isinstance(value, dict):
            return value
        match value:
            case {"time": text}:
                return timeutils.normalize_time(timeutils.parse_isotime(text))
            case {"column": reference}:
                return self._column(reference)
            case {"case": branches}:
                of = value.get("of")
                whens = [(self._when(branch, of), self.value(branch["then"]))
                         for branch in branches]
                return db.Case(whens, value=of and self._column(of),
                               else_=self.value(value.get("else")))
        if _is_arithmetic(value):
            [(word, operands)] = value.items()
            return OPERATORS[word](*self._operands(*operands))
        return value

    def _when(self, branch: Branch, of: str | None) -> object:
        """A value if the case has a column to compare with, else a filter."""
        if of:
            return self.value(cast(Value, branch["when"]))
        return self._filter(cast(Filter, branch["when"]))

    def _filter(self, notation: Filter) -> ColumnElement:
        match notation:
            case {"not": negated}:
                return ~self._filter(negated)
            case {"all": filters}:
                return sqlalchemy.and_(*self.filters(filters))
            case {"any": filters}:
                return sqlalchemy.or_(*self.filters(filters))
            case {"exists": table, "where": filters}:
                visible = dict(self._visible)
                if alias := notation.get("as"):
                    visible[alias] = sqlalchemy.orm.aliased(MODELS[table])
                where = Notation(self._model, visible).filters(filters)
                return sqlalchemy.exists().where(sqlalchemy.and_(*where))
        if not _is_comparison(notation):
            raise ValueError(f"{notation} is not a filter.")
        [(word, operands)] = notation.items()
        return getattr(operator, word)(*self._operands(*operands))

    def _operands(self, left: Value, right: Value) -> tuple[object, object]:
        first: Value = {"column": left} if isinstance(left, str) else left
        return self.value(first), self.value(right)

    def _key(self, name: str) -> ColumnElement | str:
        return self._column(name) if "." in name else name

    def _column(self, reference: str) -> ColumnElement:
        table, _, name = reference.rpartition(".")
        return getattr(self._visible[table] if table else self._model, name)
