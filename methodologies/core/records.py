"""The validated rows that a period may look at."""

from __future__ import annotations

import weakref
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol, TypeVar

import numpy as np
import pandas as pd

from methodologies.core.keys import locate
from methodologies.messages.findings import Findings
from methodologies.revisions import REVISION, Change

Derived = TypeVar("Derived")
_OF_TABLES: dict[tuple[object, int], Any] = {}  # each entry goes when its table does


class Named(Protocol):
    """A table, a sheet or a parameter. Their declarations import this module, so it cannot import them."""

    @property
    def name(self) -> str: ...


class ParentLink(Protocol):
    """A table's `Reference` to its parent."""

    @property
    def columns(self) -> tuple[str, ...]: ...

    @property
    def parent(self) -> Named: ...

    @property
    def parent_columns(self) -> tuple[str, ...]: ...


class HasParents(Named, Protocol):
    @property
    def references(self) -> Sequence[ParentLink]: ...


def rows_at(rows: pd.DataFrame, file: str, sheet: str, runs: Sequence[tuple[int, int]]) -> np.ndarray:
    """A mask of those that come from the file and sheet, between the first and last row of any run."""
    own = (rows.source_file == file) & (rows.source_sheet == sheet if sheet else True)
    return own.to_numpy() & np.any([rows.source_row.between(*run) for run in runs], axis=0)


@dataclass
class Records:
    """The validated rows that a period may look at, each table indexed by position. One with no file is empty."""

    tables: Mapping[str, pd.DataFrame]
    provided: frozenset[str]  # the tables that have a file
    # For each file and sheet, the first and last of each run of rows that `corrections` confirms.
    confirmations: Mapping[tuple[str, str], Sequence[tuple[int, int]]] = field(default_factory=dict)
    revision: int = REVISION  # an earlier one is used to verify an old package
    findings: Findings = field(default_factory=Findings)
    _derived: dict[object, Any] = field(default_factory=dict)
    _located: dict[tuple[str, ...], np.ndarray] = field(default_factory=dict)

    def __getitem__(self, table: Named) -> pd.DataFrame:
        return self.tables[table.name]

    def follows(self, change: Change) -> bool:
        return self.revision >= change.revision

    def derived(self, work: Callable[..., Derived], *arguments: str) -> Derived:
        """`work(self, *arguments)`, done once for all vintages."""
        if (key := (work, *arguments)) not in self._derived:
            self._derived[key] = work(self, *arguments)
        return self._derived[key]

    def of_table(self, name: str, work: Callable[[pd.DataFrame], Derived]) -> Derived:
        """Do `work` once for a table's rows, even if many periods share them."""
        rows = self.tables[name]
        key = work, id(rows)
        if key not in _OF_TABLES:
            _OF_TABLES[key] = work(rows)
            weakref.finalize(rows, _OF_TABLES.pop, key)
        return _OF_TABLES[key]

    def parents(self, table: HasParents, parent: Named) -> np.ndarray:
        """For each row of `table`, the position of the row of `parent` that it refers to, or -1."""
        return self.referred(table, next(each for each in table.references if each.parent is parent))

    def referred(self, table: Named, reference: ParentLink) -> np.ndarray:
        return self.located(table.name, reference.parent.name, reference.columns, reference.parent_columns)

    def located(self, table: str, parent: str, on: Sequence[str], parent_on: Sequence[str] = ()) -> np.ndarray:
        if (key := (table, parent, *on)) not in self._located:
            rows = self.tables[table]
            named = rows[list(on)].set_axis(parent_on, axis=1) if parent_on else rows
            self._located[key] = locate(named, self.tables[parent], parent_on or on)
        return self._located[key]

    def confirmed(self, table: Named) -> np.ndarray:
        """A mask of the table's rows that the project has confirmed as true."""
        rows = self[table]
        mask = np.zeros(len(rows), bool)
        for (file, sheet), runs in self.confirmations.items():
            if file in rows.source_file.array.categories:
                mask |= rows_at(rows, file, sheet, runs)
        return mask

    def with_values(self, table: Named, column: str, positions: np.ndarray, values: np.ndarray) -> Records:
        """These records as they would be with other numbers in some cells."""
        changed = self[table][column].to_numpy().copy()
        changed[positions] = values
        tables = {**self.tables, table.name: self[table].assign(**{column: changed})}
        return replace(self, tables=tables, findings=Findings(), _derived={})

    def with_derived(self, work: Callable[[Records], Derived], instead: Derived) -> Records:
        return replace(self, findings=Findings(), _derived={(work,): instead})
