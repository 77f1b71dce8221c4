"""Joining, grouping and finding repeats on key columns. An empty key is a value like any other."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

# Keys are looked up in a plain array while it is no more than this many times the number of rows.
SPARSEST = 8
_FEW = 50  # so few keys are looked up faster in a dict


def locate(rows: pd.DataFrame, within: pd.DataFrame, on: Sequence[str]) -> np.ndarray:
    """For each row, the position in `within` of the first row with the same key, or -1."""
    if rows.empty or within.empty:
        return np.full(len(rows), -1)
    coded = rows[on[0]].array
    if len(on) == 1 and isinstance(coded, pd.Categorical) and len(within) <= _FEW and len(coded.categories) <= _FEW:
        return _locate_among_few(coded, within[on[0]].tolist())
    if len(on) == 1 and len(rows) > len(within) + 1024 and isinstance(coded, pd.Categorical):
        distinct = pd.Categorical.from_codes([*range(len(coded.categories)), -1], dtype=coded.dtype)
        if len(distinct) < len(rows) // 2:  # a long log of a few meters
            found = locate(pd.DataFrame({on[0]: distinct}), within, on)
            return found.astype(np.min_scalar_type(-len(within) - 1))[coded.codes]
    (wanted, offered), size = _combined([_shared_codes(rows[name], within[name]) for name in on])
    position = np.full(size, -1, np.int32)
    position[offered[::-1]] = np.arange(len(offered))[::-1]
    return position[wanted]


def _locate_among_few(wanted: pd.Categorical, offered: list[object]) -> np.ndarray:
    first = {None if pd.isna(key) else key: position for position, key in reversed(list(enumerate(offered)))}
    return np.array([first.get(key, -1) for key in [*wanted.categories.tolist(), None]], np.int32)[wanted.codes]


def group(rows: pd.DataFrame, by: Sequence[str]) -> tuple[np.ndarray, pd.DataFrame]:
    """Each row's group number, and the first row of each group, in the order of the keys."""
    numbers = rows.groupby(list(by), observed=True, dropna=False, sort=True).ngroup().to_numpy()
    return numbers, rows.iloc[np.unique(numbers, return_index=True)[1]]


def first_alike(rows: pd.DataFrame, key: Sequence[str]) -> np.ndarray:
    """For each row, the position of the first row with its key: its own, unless it is a repeat."""
    positions = np.arange(len(rows))
    if not _may_repeat(rows, key):
        return positions
    (keys,), size = _combined([_own_codes(rows[name]) for name in key])
    first = np.empty(size, np.int32)
    first[keys[::-1]] = positions[::-1]
    return first[keys]


def _may_repeat(rows: pd.DataFrame, key: Sequence[str]) -> bool:
    """Sorting a hash of the keys shows far sooner than numbering them that none is repeated."""
    hashes = np.zeros(len(rows), np.uint64)
    for name in key:
        column = rows[name].array
        values = column.codes if isinstance(column, pd.Categorical) else np.asarray(column)
        if values.dtype.kind == "f":
            values = np.where(np.isnan(values), np.nan, values + 0.0)  # one pattern of bits for each value
        hashes += values.view(np.uint64) if values.itemsize == 8 else values.astype(np.uint64)
        hashes ^= hashes >> np.uint64(31)
        hashes *= np.uint64(0x9E3779B97F4A7C15)
    hashes.sort()
    return bool((hashes[1:] == hashes[:-1]).any())


def repeated(rows: pd.DataFrame, key: Sequence[str]) -> np.ndarray:
    """A mask of the rows whose key an earlier row already has."""
    return first_alike(rows, key) != np.arange(len(rows))


def overlapping(owner: np.ndarray, first: np.ndarray, last: np.ndarray) -> np.ndarray:
    """A mask of the runs of days, both ends included, that begin inside an earlier run of their owner."""
    if not len(owner):
        return np.zeros(0, bool)
    # Each owner gets a stretch of the number line to itself, so that one running maximum serves all.
    offset = owner.astype(np.int64) << 24
    starts, ends = (days.astype("datetime64[D]").astype(np.int64) + offset for days in (first, last))
    order = np.argsort(starts, kind="stable")
    clash = np.zeros(len(owner), bool)
    clash[order[1:]] = starts[order[1:]] <= np.maximum.accumulate(ends[order])[:-1]
    return clash


Codes = tuple[list[np.ndarray], int]  # for each frame a number from 0 for each row, and their limit


def _own_codes(column: pd.Series) -> Codes:
    if isinstance(column.dtype, pd.CategoricalDtype):
        return [column.array.codes.astype(np.int32) + 1], len(column.array.categories) + 1
    codes, distinct = pd.factorize(column.to_numpy(), use_na_sentinel=False)
    return [codes], len(distinct)


def _shared_codes(wanted: pd.Series, offered: pd.Series) -> Codes:
    if all(isinstance(column.dtype, pd.CategoricalDtype) for column in (wanted, offered)):
        (offered_codes,), size = _own_codes(offered)
        names, known = (pa.array(column.array.categories, pa.large_string()) for column in (wanted, offered))
        found = pc.index_in(names, value_set=known).fill_null(size - 1).to_numpy() + 1
        return [np.append(found, np.int32(0))[wanted.array.codes], offered_codes], size + 1
    (codes,), size = _own_codes(pd.concat([wanted, offered], ignore_index=True))
    return [codes[: len(wanted)], codes[len(wanted) :]], size


def _combined(columns: list[Codes]) -> Codes:
    """One number for each row's whole key."""
    keys, size = columns[0]
    dense = SPARSEST * sum(map(len, keys)) + 1024
    for codes, limit in columns[1:]:
        if size * limit >= 2**62:
            keys, size = _renumbered(keys)
        keys = [key.astype(np.int64, copy=False) * limit + code for key, code in zip(keys, codes, strict=True)]
        size *= limit
    return (keys, size) if size <= dense else _renumbered(keys)


def _renumbered(keys: list[np.ndarray]) -> Codes:
    codes, distinct = pd.factorize(np.concatenate(keys))
    return np.split(codes, np.cumsum([len(key) for key in keys])[:-1]), len(distinct)
