"""Prepared tables: the bookkeeping that picks and arranges a vintage's rows for the equations."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from methodologies.core.expression import Cell, Expr, Via, lowered
from methodologies.core.frames import Columns, columns_of

if TYPE_CHECKING:
    from methodologies.core.parameter import Parameter
    from methodologies.core.table import Table
    from methodologies.core.vintage import Vintage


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


@dataclass(frozen=True, eq=False)
class Sheet:
    """A prepared table. `sheet.column_name` is that column as an expression."""

    name: str
    meaning: str
    labels: tuple[str, ...] = ()
    links: Mapping[str, Sheet] = field(default_factory=dict)
    notes: Mapping[str, str] = field(default_factory=dict)
    parameters: tuple[Parameter, ...] = ()
    reads: tuple[Table, ...] = ()
    prepare: Callable[[Vintage], Rows] | None = None  # None in a tree read back from the warehouse

    def __getattr__(self, column: str) -> Cell:
        if column.startswith("_"):
            raise AttributeError(column)
        return Cell(self, column)

    def __getitem__(self, column: str) -> Cell:
        return Cell(self, column)

    @property
    def depth(self) -> int:
        return 1 + max((parent.depth for parent in self.links.values()), default=0)

    def at(self, link: str, expr: Expr) -> Expr:
        """A parent's value through a named link, for a sheet with several links to one parent."""
        return Via((lowered(expr, self.links[link]),), link, self)

    def descends_from(self, other: Sheet) -> bool:
        return any(parent is other or parent.descends_from(other) for parent in self.links.values())

    def link_towards(self, ancestor: Sheet) -> str:
        links = [link for link, parent in self.links.items() if parent is ancestor]
        links = links or [link for link, parent in self.links.items() if parent.descends_from(ancestor)]
        if len(links) != 1:
            raise ValueError(f"{self.name} has {len(links)} links towards {ancestor.name}, and needs one")
        return links[0]


def sheet(
    name: str,
    meaning: str,
    *,
    reads: tuple[Table, ...] = (),
    labels: tuple[str, ...] = (),
    links: Mapping[str, Sheet] | None = None,
    notes: Mapping[str, str] | None = None,
    parameters: tuple[Parameter, ...] = (),
) -> Callable[[Callable[[Vintage], Rows]], Sheet]:
    """Declare a sheet by the function that prepares it.

    `labels` are the columns that name a row to a reader, the field, plot or meter first. `notes` explain
    the columns that the function derives. `parameters` are those that it reads with `Vintage.value`.
    """
    return lambda prepare: Sheet(name, meaning, labels, links or {}, notes or {}, parameters, reads, prepare)
