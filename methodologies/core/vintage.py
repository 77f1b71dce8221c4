"""What a methodology's bookkeeping and checks are given to work with."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar

from methodologies.core.keys import locate
from methodologies.findings import Findings

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd

    from methodologies.core.evaluation import Evaluation
    from methodologies.core.expression import Expr
    from methodologies.core.parameter import Parameter
    from methodologies.core.sheet import Rows, Sheet
    from methodologies.core.table import Table
    from methodologies.core.window import Window

Derived = TypeVar("Derived")


@dataclass
class Records:
    """A project's validated tables, whole, each indexed by position. One with no file is empty."""

    tables: Mapping[str, pd.DataFrame]
    provided: frozenset[str]  # the tables that have a file
    findings: Findings = field(default_factory=Findings)
    _derived: dict[object, Any] = field(default_factory=dict)

    def __getitem__(self, table: Table) -> pd.DataFrame:
        return self.tables[table.name]

    def derived(self, work: Callable[[Records], Derived]) -> Derived:
        """`work(self)`, done once for all vintages."""
        if work not in self._derived:
            self._derived[work] = work(self)
        return self._derived[work]

    def parents(self, table: Table, parent: Table) -> np.ndarray:
        """For each row of `table`, the position of the row of `parent` that it refers to, or -1."""
        if (table, parent) not in self._derived:
            on = next(r.columns for r in table.references if r.parent is parent)
            self._derived[table, parent] = locate(self[table], self[parent], on)
        return self._derived[table, parent]


@dataclass
class Vintage:
    """One calendar year's part of a monitoring period, while its sheets are prepared."""

    window: Window
    period: Window
    crediting: Window
    baseline: Window | None
    records: Records
    parameters: Mapping[str, float | None]
    sheets: dict[str, Rows] = field(default_factory=dict)
    findings: Findings = field(default_factory=Findings)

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
        value = self.parameters[parameter.name]
        if value is None:
            raise ValueError(f"{parameter.name} has no default, so only an equation may use it")
        return value


@dataclass
class Outcome:
    """A calculated vintage, while its values are checked."""

    window: Window
    evaluation: Evaluation
    findings: Findings = field(default_factory=Findings)

    @property
    def net(self) -> float:
        return self.evaluation.terms["net"]

    def value(self, expr: Expr) -> Any:
        return self.evaluation.value(expr)

    def rows(self, sheet: Sheet) -> pd.DataFrame:
        return self.evaluation.sheets[sheet.name].frame
