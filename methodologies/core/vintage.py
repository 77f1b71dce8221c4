"""What a methodology's bookkeeping and checks are given to work with."""

from __future__ import annotations

import weakref
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from methodologies.core.evaluation import Evaluation
from methodologies.core.keys import locate
from methodologies.core.what_if import figures_if
from methodologies.findings import Findings
from methodologies.revisions import REVISION, Change

if TYPE_CHECKING:
    import pandas as pd

    from methodologies.core.expression import Equation, Expr
    from methodologies.core.parameter import Parameter
    from methodologies.core.sheet import Rows, Sheet
    from methodologies.core.table import Reference, Table
    from methodologies.core.window import Window

Derived = TypeVar("Derived")
_OF_TABLES: dict[tuple[object, int], Any] = {}  # each entry goes when its table does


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

    def __getitem__(self, table: Table) -> pd.DataFrame:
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

    def parents(self, table: Table, parent: Table) -> np.ndarray:
        """For each row of `table`, the position of the row of `parent` that it refers to, or -1."""
        return self.referred(table, next(each for each in table.references if each.parent is parent))

    def referred(self, table: Table, reference: Reference) -> np.ndarray:
        return self.located(table.name, reference.parent.name, reference.columns, reference.parent_columns)

    def located(self, table: str, parent: str, on: Sequence[str], parent_on: Sequence[str] = ()) -> np.ndarray:
        if (key := (table, parent, *on)) not in self._located:
            rows = self.tables[table]
            named = rows[list(on)].set_axis(parent_on, axis=1) if parent_on else rows
            self._located[key] = locate(named, self.tables[parent], parent_on or on)
        return self._located[key]

    def confirmed(self, table: Table) -> np.ndarray:
        """A mask of the table's rows that the project has confirmed as true."""
        rows = self[table]
        mask = np.zeros(len(rows), bool)
        for (file, sheet), runs in self.confirmations.items():
            if file in rows.source_file.array.categories:
                mask |= rows_at(rows, file, sheet, runs)
        return mask

    def with_values(self, table: Table, column: str, positions: np.ndarray, values: np.ndarray) -> Records:
        """These records as they would be with other numbers in some cells."""
        changed = self[table][column].to_numpy().copy()
        changed[positions] = values
        tables = {**self.tables, table.name: self[table].assign(**{column: changed})}
        return replace(self, tables=tables, findings=Findings(), _derived={})

    def with_derived(self, work: Callable[[Records], Derived], instead: Derived) -> Records:
        return replace(self, findings=Findings(), _derived={(work,): instead})


@dataclass
class Vintage:
    """One calendar year's part of a monitoring period, while its sheets are prepared."""

    window: Window
    period: Window
    crediting: Window
    baseline: Window | None
    records: Records
    parameters_in: Callable[[int], Mapping[str, float | None]]  # any year
    components: int = 1  # how many the project has in the period
    sheets: dict[str, Rows] = field(default_factory=dict)
    findings: Findings = field(default_factory=Findings)
    _shared: dict[str, Any] = field(default_factory=dict)

    def once(self, name: str, work: Callable[[], Derived]) -> Derived:
        """Bookkeeping that several sheets share."""
        if name not in self._shared:
            self._shared[name] = work()
        return self._shared[name]

    @property
    def year(self) -> int:
        return self.window.start.year

    def scope(self, history: bool) -> Window:
        """The baseline period for history, else this vintage."""
        if not history:
            return self.window
        if self.baseline is None:
            raise ValueError("a model that reads history must say `needs_history`")
        return self.baseline

    def dated(self, table: Table, window: Window | None = None) -> pd.DataFrame:
        """The table's rows that are dated in the window, by default this vintage."""
        rows = self.records[table]
        return rows[(window or self.window).holds(rows[table.dated_by])]

    def rows(self, parent: Sheet) -> pd.DataFrame:
        """The prepared rows of a sheet that this one links to."""
        return self.sheets[parent.name].frame

    def value(self, parameter: Parameter) -> float:
        value = self.once("parameters", lambda: self.parameters_in(self.year))[parameter.name]
        if value is None:
            raise ValueError(f"{parameter.name} has no default, so only an equation may use it")
        return value


@dataclass
class Outcome:
    """A calculated vintage, while its values are checked."""

    window: Window
    evaluation: Evaluation
    figures: Mapping[str, Equation]
    records: Records
    crediting: Window
    baseline: Window | None
    parameters_in: Callable[[int], Mapping[str, float | None]]  # any year
    findings: Findings = field(default_factory=Findings)

    @property
    def net(self) -> float:
        return self.evaluation.terms["net"]

    def net_with(self, term: Equation, value: Any) -> float:
        """Return the net as it would be if the term had that value."""
        return figures_if(self.figures, self.evaluation, terms={term.symbol: value})["net"]

    def value(self, expr: Expr) -> Any:
        return self.evaluation.value(expr)

    def rows(self, sheet: Sheet) -> pd.DataFrame:
        return self.evaluation.sheets[sheet.name].frame

    def input_rows(self, sheet: Sheet, chosen: np.ndarray) -> pd.DataFrame:
        """For each of those rows of a sheet, the first input row that it rests on."""
        if "source_row" in (rows := self.rows(sheet)):
            return rows.iloc[chosen]
        citation = self.evaluation.sheets[sheet.name].citations[0]
        firsts = np.unique(citation.rows, return_index=True)[1]
        return self.records.tables[citation.table].iloc[citation.first[firsts][chosen]]
