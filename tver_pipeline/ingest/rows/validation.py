"""The pandera schemas of a table, generated from its declaration, and their failures as findings."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import pandera.pandas as pandera
from pandera.errors import SchemaErrors

from methodologies.core.keys import first_alike, repeated
from methodologies.core.table import Column, Rule, Table, extra_columns
from methodologies.findings import Findings

_TYPES = {"number": "float64", "date": "datetime64[s]", "time": "datetime64[s]"}
# pandera's own test of a categorical's type hashes every category, which is slow for many ids.
_IS_CODED = pandera.Check(lambda cells: isinstance(cells.dtype, pd.CategoricalDtype), name="is-coded", ignore_na=False)


def _range_checks(column: Column) -> Iterator[pandera.Check]:
    low, high = column.minimum, column.maximum
    if column.kind == "number" and low is not None:
        fault = (
            "is negative"
            if low == 0 and not column.positive
            else f"must be {'above' if column.positive else 'at least'} {low:g}"
        )
        yield pandera.Check(
            lambda v: ~(v <= low) if column.positive else ~(v < low),
            name="below-range",
            title=fault,
            ignore_na=False,
            n_failure_cases=1,
        )
    if high is not None:
        yield pandera.Check(
            lambda v: ~(v > high),
            name="above-range",
            title=f"must be at most {high:,.10g}",
            ignore_na=False,
            n_failure_cases=1,
        )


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


def rules_of(table: Table) -> tuple[Rule, ...]:
    """Its own rules, and the one against repeats."""
    if table.joint_check:
        return table.rules
    if table.key:
        message = f"two rows have the same {', '.join(table.key)}"
        repeats = Rule(
            "key-twice",
            message,
            "Delete the copy, or correct it.",
            lambda rows: _with_firsts(rows, table.key),
            table.key,
        )
    else:
        names = [column.name for column in table.columns]
        cure = "If one is a copy, delete it; if not, both count."
        repeats = Rule(
            "identical-rows",
            "a row is identical to an earlier one",
            cure,
            lambda rows: repeated(rows, _varying(rows, names)),
            severity="warning",
        )
    return (*table.rules, repeats)


def _with_firsts(rows: pd.DataFrame, key: tuple[str, ...]) -> np.ndarray:
    first = first_alike(rows, key)
    again = first != np.arange(len(rows))
    again[first[again]] = True
    return again


def _varying(rows: pd.DataFrame, names: list[str]) -> list[str]:
    """The columns that can tell two rows apart, those kept as evidence too. One that is left out cannot."""
    extras = extra_columns(rows)
    return [
        name for name in names + extras if getattr(rows[name].array, "codes", rows[name].values).strides[0]
    ] or names[:1]


@cache
def row_schema(table: Table) -> pandera.DataFrameSchema:
    def check(rule: Rule) -> pandera.Check:
        def holds(rows: pd.DataFrame) -> bool:
            return not np.any(rule.broken(rows))

        return pandera.Check(holds, name=rule.name, title=rule.message, ignore_na=False)

    return pandera.DataFrameSchema(checks=[check(rule) for rule in rules_of(table)], name=table.name)


def _failures(schema: pandera.DataFrameSchema, rows: pd.DataFrame) -> list[Any]:
    try:
        schema.validate(rows, lazy=True, inplace=True)
    except SchemaErrors as errors:
        for error in errors.schema_errors:
            if error.reason_code.name not in ("SERIES_CONTAINS_NULLS", "DATAFRAME_CHECK"):
                raise  # a fault of ours, not of the data
        return errors.schema_errors
    return []


def validate(table: Table, rows: pd.DataFrame, unread: dict[str, np.ndarray], findings: Findings) -> np.ndarray:
    """Returns the positions of the rows with a faulty cell, which the rules then leave alone."""
    damaged = [np.empty(0, np.int64), *unread.values()]
    for error in _failures(cell_schema(table), rows):
        name, column = error.schema.name, table[error.schema.name]
        if error.reason_code.name == "SERIES_CONTAINS_NULLS":
            broken = np.setdiff1d(np.flatnonzero(rows[name].isna()), unread.get(name, []))
            rule, fault = "cell-empty", "is empty"
            cure = "Fill it in" + ("; an empty cell is never read as 0." if column.kind == "number" else ".")
        else:
            broken = np.flatnonzero(~error.check_output)
            rule, fault = error.check.name, error.check.title
            cure = "Correct the value" + (f", and check its unit ({column.unit})." if column.unit else ".")
        findings.error(rule, f"{table.name}: {name} {fault}", cure, rows.iloc[broken], column=name)
        damaged.append(broken)
    positions = np.unique(np.concatenate(damaged))
    sound = rows.drop(index=positions) if len(positions) else rows
    failed = {error.check.name for error in _failures(row_schema(table), sound)} if len(sound) else set()
    for broken_rule in (rule for rule in rules_of(table) if rule.name in failed):
        found = sound[np.asarray(broken_rule.broken(sound), bool)]
        message = f"{table.name}: {broken_rule.message}"
        findings.add(broken_rule.severity, broken_rule.name, message, broken_rule.cure, found, show=broken_rule.show)
    return positions
