"""What a methodology's bookkeeping and checks are given to work with."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from methodologies.core.records import Derived, Named, Records
from methodologies.core.rows import Rows
from methodologies.core.table import Table
from methodologies.core.window import Window
from methodologies.messages.findings import Findings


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

    def rows(self, parent: Named) -> pd.DataFrame:
        """The prepared rows of a sheet that this one links to."""
        return self.sheets[parent.name].frame

    def value(self, parameter: Named) -> float:
        value = self.once("parameters", lambda: self.parameters_in(self.year))[parameter.name]
        if value is None:
            raise ValueError(f"{parameter.name} has no default, so only an equation may use it")
        return value
