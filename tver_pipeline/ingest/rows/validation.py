"""The pandera schema of a table, generated from its declaration, and its failures as findings."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import pandera.pandas as pandera
from pandera.config import ValidationDepth, config_context
from pandera.errors import SchemaErrors

from methodologies.core.table import Column, Table, varies
from methodologies.messages.findings import Findings

_TYPES = {"number": "float64", "date": "datetime64[s]", "time": "datetime64[s]"}
# pandera's own test of a categorical's type hashes every category, which is slow for many ids.
_IS_CODED = pandera.Check(lambda cells: isinstance(cells.dtype, pd.CategoricalDtype), name="is-coded", ignore_na=False)


def _range_checks(column: Column) -> Iterator[pandera.Check]:
    def check(rule: str, broken: Callable[[Any], Any]) -> pandera.Check:
        def holds(cells: pd.Series) -> pd.Series | bool:
            values = cells.to_numpy()
            return ~broken(cells) if broken(values if varies(values) else values[:1]).any() else True

        return pandera.Check(holds, name=rule, ignore_na=False, n_failure_cases=1)

    low, high = column.minimum, column.maximum
    if column.kind == "number" and low is not None:
        if column.positive:
            yield check("below-range/zero", lambda v: v <= low)
        else:
            yield check("below-range" if low else "below-range/negative", lambda v: v < low)
    if high is not None:
        yield check("above-range", lambda v: v > high)


@cache
def cell_schema(table: Table) -> pandera.DataFrameSchema:
    """Each column's type, whether it may be empty, and its range."""
    columns = {
        column.name: pandera.Column(
            _TYPES.get(column.kind),
            list(_range_checks(column)) if column.kind in _TYPES else [_IS_CODED],
            nullable=column.logged or not column.required,
        )
        for column in table.columns
    }
    return pandera.DataFrameSchema(columns, name=table.name)


def _failures(schema: pandera.DataFrameSchema, rows: pd.DataFrame) -> list[Any]:
    try:
        # pandera's environment variables would otherwise switch it off.
        with config_context(validation_enabled=True, validation_depth=ValidationDepth.SCHEMA_AND_DATA):
            schema.validate(rows, lazy=True, inplace=True)
    except SchemaErrors as errors:
        for error in errors.schema_errors:
            if error.reason_code.name not in ("SERIES_CONTAINS_NULLS", "DATAFRAME_CHECK"):
                raise  # a fault of ours, not of the data
        return errors.schema_errors
    return []


def validate_cells(table: Table, rows: pd.DataFrame, unread: dict[str, np.ndarray], findings: Findings) -> np.ndarray:
    """Report empty cells and numbers out of range, and return the positions of all rows with a faulty cell.

    `unread` holds, by column, the positions of the cells whose text could not be read. Those are already reported.
    """
    damaged = [np.empty(0, np.int64), *unread.values()]
    for error in _failures(cell_schema(table), rows):
        name, column = error.schema.name, table[error.schema.name]
        if error.reason_code.name == "SERIES_CONTAINS_NULLS":
            broken = np.setdiff1d(np.flatnonzero(rows[name].isna()), unread.get(name, []))
            rule = "cell-empty/number" if column.kind == "number" else "cell-empty"
        else:
            rule, broken = error.check.name, np.flatnonzero(~error.check_output)
            if column.negative_with:
                rule, broken = "below-range/quantity", broken[rows[column.negative_with].isna().to_numpy()[broken]]
        unit = f" ({column.unit})" if column.unit else ""
        findings.add(
            rule, rows.iloc[broken], table=table.name, column=name, least=column.minimum, most=column.maximum, unit=unit
        )
        damaged.append(broken)
    return np.unique(np.concatenate(damaged))
