"""Reads the notation for values, conditions and filters of updates."""
import datetime
import operator
from typing import Any

from systems import _cinder  # noqa: F401

import sqlalchemy
from cinder import db
from cinder.db.sqlalchemy import models
from oslo_utils import timeutils

MODELS = {"volumes": models.Volume, "snapshots": models.Snapshot}
COMPARISONS = ("eq", "ne", "lt", "le", "gt", "ge")
OPERATORS = {"plus": operator.add, "minus": operator.sub,
             "times": operator.mul}


def show_value(value: Any) -> Any:
    if not isinstance(value, datetime.datetime):
        return value
    text = timeutils.normalize_time(value).isoformat(timespec="milliseconds")
    return {"time": text.removesuffix(".000") + "Z"}


class Notation:
    def __init__(self, model: Any, visible: dict[str, Any] = MODELS) -> None:
        self._model = model
        self._visible = visible

    def values(self, values: dict[str, Any]) -> dict[Any, Any]:
        return {self._key(name): self.value(value)
                for name, value in values.items()}

    def expected(self, expected: dict[str, Any]) -> dict[Any, Any]:
        return {self._key(name): self.condition(condition)
                for name, condition in expected.items()}

    def filters(self, filters: list[Any] | None) -> list[Any]:
        return [self._filter(each) for each in filters or []]

    def condition(self, condition: Any) -> Any:
        if isinstance(condition, list):
            return [self.value(value) for value in condition]
        if isinstance(condition, dict) and "not" in condition:
            return db.Not(self.condition(condition["not"]),
                          auto_none=condition.get("auto_none", True))
        return self.value(condition)

    def value(self, value: Any) -> Any:
        match value:
            case {"time": text}:
                return timeutils.normalize_time(timeutils.parse_isotime(text))
            case {"column": reference}:
                return self._column(reference)
            case {"case": branches}:
                of = value.get("of")
                test = self.value if of else self._filter
                whens = [(test(branch["when"]), self.value(branch["then"]))
                         for branch in branches]
                return db.Case(whens, value=of and self._column(of),
                               else_=self.value(value.get("else")))
            case dict() if value.keys() & OPERATORS:
                [(word, operands)] = value.items()
                return OPERATORS[word](*self._operands(*operands))
        return value

    def _filter(self, notation: dict[str, Any]) -> Any:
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
        [(word, operands)] = notation.items()
        if word not in COMPARISONS:
            raise ValueError(f"{notation} is not a filter.")
        return getattr(operator, word)(*self._operands(*operands))

    def _operands(self, left: Any, right: Any) -> tuple[Any, Any]:
        first = {"column": left} if isinstance(left, str) else left
        return self.value(first), self.value(right)

    def _key(self, name: str) -> Any:
        return self._column(name) if "." in name else name

    def _column(self, reference: str) -> Any:
        table, _, name = reference.rpartition(".")
        return getattr(self._visible[table] if table else self._model, name)
