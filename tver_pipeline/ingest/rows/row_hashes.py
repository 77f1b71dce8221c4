"""Tells rows apart by their content."""

import hashlib
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
import pandas as pd

from methodologies.core.frames import Columns, columns_of
from methodologies.core.table import SOURCE_COLUMNS, varies
from tver_pipeline.ingest.rows.columns import size_of

_BLOCK = 2**16  # rows at a time, to stay in the processor's cache
_ODD = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xBF58476D1CE4E5B9)


def row_hashes(table: pd.DataFrame | Columns, columns: Iterable[str] | None = None) -> np.ndarray:
    """64 bits for each row's content. An empty cell adds nothing, so neither does a new, empty column.

    This tells changes apart; it is SHA-256 of the files that guards against tampering.
    """
    rows = columns_of(table) if isinstance(table, pd.DataFrame) else table
    hashes = np.zeros(size_of(rows), np.uint64)
    for name in [c for c in rows if c not in SOURCE_COLUMNS] if columns is None else columns:
        salt, data = _salt(name), rows[name]
        if data.dtype.kind not in "fiubM":
            data = pd.Categorical(data) if not isinstance(data, pd.Categorical) else data
            if not len(data.categories):
                continue
            texts = np.asarray(data.categories.array, object)
            by_code = np.append(_mixed(pd.util.hash_array(texts, categorize=False), salt), np.uint64(0))
            values = data.codes
        else:
            by_code, values = None, np.asarray(data, None if data.dtype.kind == "M" else float)
        constant = len(values) > 0 and not varies(values)
        for start in [0] if constant else range(0, len(values), _BLOCK):
            block = values[start : start + (1 if constant else _BLOCK)]
            cells = by_code[block] if by_code is not None else _mixed(block.view(np.uint64), salt) * ~np.isnan(block)
            if not constant or cells[0]:
                hashes[start : None if constant else start + _BLOCK] += cells
    for start in range(0, len(hashes), _BLOCK):
        hashes[start : start + _BLOCK] = _mixed(hashes[start : start + _BLOCK], _ODD[0])
    return hashes


@lru_cache(1024)
def _salt(column: str) -> np.uint64:
    return np.uint64(int(hashlib.sha256(column.encode()).hexdigest()[:16], 16))


def _mixed(values: np.ndarray, salt: np.uint64) -> np.ndarray:
    mixed = values ^ salt
    for factor in _ODD:
        mixed ^= mixed >> np.uint64(32)
        mixed *= factor
    return mixed ^ (mixed >> np.uint64(29))
