"""Tests a table's rows against the rules that it declares, and against the rule that no row is repeated."""

import numpy as np
import pandas as pd

from methodologies.core.keys import first_alike, repeated
from methodologies.core.table import RowRule, Table, extra_columns, filled_names
from methodologies.messages.findings import Findings


def broken_rules(table: Table, rows: pd.DataFrame, faulty: np.ndarray) -> Findings:
    """Rows in the mask `faulty` have a bad cell, which is already reported, so the rules leave them alone."""
    findings = Findings()
    valid = rows[~faulty] if faulty.any() else rows
    if not len(valid):
        return findings
    for rule in rules_of(table):
        broken = np.asarray(rule.broken(valid), bool)
        if broken.any():
            findings.add(rule.key, valid[broken], show=rule.show, table=table.name, **rule.arguments)
    return findings


def rules_of(table: Table) -> tuple[RowRule, ...]:
    if table.parent_rules or table.is_map:  # it looks for repeats in its own way
        return tuple(table.row_rules)
    if table.key:
        arguments = {"key": ", ".join(table.key)}
        repeats = RowRule("key-twice", lambda rows: _sharing_a_key(rows, table.key), table.key, arguments)
    else:
        names = [column.name for column in table.columns]
        repeats = RowRule(
            "identical-rows", lambda rows: repeated(rows, filled_names(rows, names + extra_columns(rows)))
        )
    return (*table.row_rules, repeats)


def _sharing_a_key(rows: pd.DataFrame, key: tuple[str, ...]) -> np.ndarray:
    first = first_alike(rows, key)
    again = first != np.arange(len(rows))
    again[first[again]] = True
    return again
