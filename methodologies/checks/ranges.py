"""Range: each number against what its column declares to be possible and usual, and against loggers' error codes."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from methodologies.core.table import Column, Range, Table, varies
from methodologies.messages.findings import Findings
from methodologies.messages.rules import threshold

# The ends of 16 and 32 bits, also as a logger or a change of unit moves their decimal point; and rows of nines.
OVERFLOWS = np.array([top / 10**places for top in (32767, 65535, 2**31 - 1, 2**32 - 1) for places in range(4)])
NINES = np.array([-999999, -99999, -9999, -999.9, -999, 9999, 99999, 999999, 9999999, 99999999])
ERROR_CODES = np.concatenate([OVERFLOWS, NINES, [-32768, -32767, -(2**31)]])


def is_error_code(values: np.ndarray) -> np.ndarray:
    return np.isin(values.clip(-1e12, 1e12).round(3), ERROR_CODES)


def judge_ranges(table: Table, rows: pd.DataFrame) -> Findings:
    findings = Findings()
    for column in table.columns:
        values = rows[column.name].to_numpy() if column.ranges else np.empty(0)
        if not len(values) or (not varies(values) and np.isnan(values[0])):
            continue
        extremes = np.array([np.fmin.reduce(values), np.fmax.reduce(values)])
        if is_error_code(extremes[1:]).any() and column.name in (
            getattr(each, "column", "") for each in table.series_tests
        ):
            is_top = values == extremes[1]
            others = values[~is_top & (values > 0)]
            if len(others) > 1 and extremes[1] > threshold("error-code", "above") * others.max():
                findings.add("error-code", rows[is_top], table=table.name, column=column.name)
        if any(declared.times or _is_unusual(extremes, declared).any() for declared in column.ranges):
            for declared, own in _rows_of_each(column, rows):
                _judge(table, column, declared, own, findings)
    return findings


def _rows_of_each(column: Column, rows: pd.DataFrame) -> Iterator[tuple[Range, pd.DataFrame]]:
    """The rows that each range is the first to apply to. Those outside the column's own bounds are told already."""
    values = rows[column.name]
    left = (values.notna() & ~column.refuses(values)).to_numpy()
    for declared in column.ranges:
        own = np.logical_and.reduce([left, *(rows[name].isin(codes) for name, codes in declared.where.items())])
        yield declared, rows[own]
        left = left & ~own


def _is_unusual(values: np.ndarray, declared: Range) -> np.ndarray:
    low, high = declared.usual
    return (values < low) | (values > high)


def _judge(table: Table, column: Column, declared: Range, rows: pd.DataFrame, findings: Findings) -> None:
    written = rows[column.name].to_numpy()
    values = written / declared.times(rows) if declared.times else written
    odd = _is_unusual(values, declared) & ((written != 0) | (not declared.zero_is_none))
    code = odd & is_error_code(written)
    (least, most), (low, high) = declared.possible, declared.usual
    impossible = odd & ~code & ((values < least) | (values > most))
    unusual = odd & ~code & ~impossible
    for key, found, limit in (
        ("error-code", code, 0),
        ("impossibly-low", impossible & (values < least), least),
        ("impossibly-high", impossible & (values > most), most),
        (declared.if_low, unusual & (values < low), low),
        ("unusually-high", unusual & (values > high), high),
    ):
        findings.add(key, rows[found], table=table.name, column=column.name, limit=limit, of=declared.of)
