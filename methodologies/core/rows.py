"""The rows of a sheet, and the input rows that they come from."""

from __future__ import annotations

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from methodologies.core.frames import Columns, columns_of
from methodologies.core.table import Table


class Citation(NamedTuple):
    """Sheet row `rows[i]` rests on positions `first[i]` to `last[i]`, both included, of an input table."""

    table: str
    rows: np.ndarray
    first: np.ndarray
    last: np.ndarray

    def positions(self, size: int, within: np.ndarray | None = None) -> np.ndarray:
        """A mask over the input table's `size` rows: those behind the sheet rows in the mask `within`."""
        chosen: Any = slice(None) if within is None else within[self.rows]
        first, last = self.first[chosen], self.last[chosen]
        mask = np.zeros(size, bool)
        mask[first] = True
        long = last > first
        for start, end in zip(first[long].tolist(), last[long].tolist(), strict=True):
            mask[start : end + 1] = True
        return mask


class Rows:
    """A sheet's rows in one vintage, and the input rows that they rest on.

    Each of the sheet's links is a column that holds the position of the row's parent.
    """

    def __init__(self, frame: pd.DataFrame, citations: tuple[Citation, ...] = ()) -> None:
        is_numbered_from_0 = isinstance(frame.index, pd.RangeIndex) and (frame.index.start, frame.index.step) == (0, 1)
        self.frame = frame if is_numbered_from_0 else frame.reset_index(drop=True)
        self._size = len(frame)
        self.citations = tuple(citation for citation in citations if len(citation.rows))

    @classmethod
    def of(cls, table: Table, frame: pd.DataFrame) -> Rows:
        """Rows picked from an input table, whose index they have kept."""
        return cls(frame).citing(table, frame.index)

    def citing(self, table: Table, positions: Any, rows: Any = None, *, through: Any = None) -> Rows:
        """Say that sheet row `rows[i]` (by default row i) also rests on the table's row `positions[i]`."""
        first = np.asarray(positions, dtype=np.int64)
        last = first if through is None else np.asarray(through, dtype=np.int64)
        into = np.arange(len(self.frame)) if rows is None else np.asarray(rows, dtype=np.int64)
        if len(into) != len(first):
            raise ValueError(f"{len(first)} rows of {table.name} are cited for {len(into)} sheet rows")
        return Rows(self.frame, (*self.citations, Citation(table.name, into, first, last)))

    @cached_property
    def columns(self) -> Columns:
        return columns_of(self.frame)

    def __len__(self) -> int:
        return self._size
