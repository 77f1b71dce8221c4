"""A calculated vintage, as its result checks see it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core.evaluation import Evaluation
from methodologies.core.expression import Check, Equation, Expr, Sheet
from methodologies.core.records import Records
from methodologies.core.what_if import figures_if
from methodologies.core.window import Window
from methodologies.messages.findings import Findings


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


def check(*uses: Expr) -> Callable[[Callable[[Outcome], None]], Check]:
    """Declare a function as a check on a result. `uses` are the terms that it reads."""
    return lambda judge: Check(judge, uses)
