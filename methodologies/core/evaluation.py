"""Calculates expressions over whole columns."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core.expression import (
    Aggregate,
    Cell,
    Choice,
    Constant,
    Equation,
    Expr,
    Operation,
    Parameter,
    Sheet,
    Via,
)
from methodologies.core.operators import AGGREGATES, OPERATIONS
from methodologies.core.parameter import Lookup
from methodologies.core.rows import Rows

# Day numbers are a spreadsheet's, so that a date has the same value in both.
DAY_ZERO = np.datetime64("1899-12-30", "s")


class Evaluation:
    """The values of expressions in one vintage: a number, or an array or Categorical with one for each row.

    Whatever is missing is NaN and stays NaN. `terms` holds the equations that are already known.
    """

    def __init__(
        self,
        sheets: Mapping[str, Rows],
        parameters: Mapping[str, float | None],
        terms: Mapping[str, Any] | None = None,
    ) -> None:
        self.sheets = sheets
        self.parameters = parameters
        self.terms = dict(terms or {})

    def value(self, expr: Expr) -> Any:
        with np.errstate(all="ignore"):  # a branch that no row takes may well divide by zero
            return self._value(expr)

    def size(self, sheet: Sheet) -> int:
        return len(self.sheets[sheet.name])

    def link(self, sheet: Sheet, link: str) -> np.ndarray:
        """For each row of the sheet, the position of its parent."""
        return self.sheets[sheet.name].columns[link].astype(np.int64, copy=False)

    def _value(self, expr: Expr) -> Any:
        match expr:
            case Constant():
                return expr.value if isinstance(expr.value, str) else np.float64(expr.value)
            case Parameter():
                return self._parameter(expr)
            case Cell():
                return _column(self.sheets[expr.sheet.name].columns[expr.name])
            case Equation():
                if expr.symbol not in self.terms:
                    self.terms[expr.symbol] = self._value(expr.body)
                return self.terms[expr.symbol]
            case _ if expr.sheet is not None and not self.size(expr.sheet):
                return np.empty(0)
            case Operation():
                return OPERATIONS[expr.word].calculate(*map(self._value, expr.operands))
            case Via():
                return self._value(expr.operands[0])[self.link(expr.sheet, expr.link)]
            case Lookup():
                return self._lookup(expr)
            case Choice():
                return self._choice(expr)
            case Aggregate():
                return self._aggregate(expr)
        raise TypeError(f"not an expression: {expr!r}")

    def _parameter(self, parameter: Parameter | None) -> np.float64:
        value = None if parameter is None else self.parameters[parameter.name]
        return np.float64(np.nan if value is None else value)

    def _lookup(self, lookup: Lookup) -> np.ndarray:
        codes: pd.Categorical = self._value(lookup.operands[0])
        values = [self._parameter(lookup.table.entries.get(code)) for code in codes.categories]
        return np.array([*values, np.nan])[codes.codes]

    def _choice(self, choice: Choice) -> Any:
        taken: list[tuple[Any, Expr]] = []
        otherwise = choice.otherwise
        for test, value in choice.branches:
            holds = self._value(test)
            if np.all(holds):
                otherwise = value
                break
            if np.any(holds):
                taken.append((holds, value))
        result = np.float64(np.nan) if otherwise is None else self._value(otherwise)
        for holds, value in reversed(taken):
            result = np.where(holds, self._value(value), result)
        return result if choice.sheet is None else np.broadcast_to(result, self.size(choice.sheet))

    def _aggregate(self, aggregate: Aggregate) -> Any:
        calculate = AGGREGATES[aggregate.word].calculate
        size = self.size(aggregate.over)
        columns = [np.broadcast_to(self._value(operand), size) for operand in aggregate.operands]
        if aggregate.sheet is None or aggregate.link is None:
            return calculate(np.zeros(size, np.int64), 1, *columns)[0]
        return calculate(self.link(aggregate.over, aggregate.link), self.size(aggregate.sheet), *columns)


def _column(values: Any) -> Any:
    if isinstance(values, pd.Categorical):
        return values
    if values.dtype.kind == "M":
        return (values - DAY_ZERO) / np.timedelta64(1, "D")
    return values.astype(float, copy=False) if values.dtype.kind in "fiub" else pd.Categorical(values)
