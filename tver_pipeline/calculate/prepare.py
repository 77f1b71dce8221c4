"""Cuts a period into vintages, and prepares each one's sheets from a component's records."""

import math
from bisect import bisect_right
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property

import numpy as np

from methodologies.core import Records, Rows, Vintage, Window
from methodologies.core.evaluation import Evaluation
from methodologies.messages.findings import Findings, folded_together
from tver_pipeline.workspace.component import Component, Value
from tver_pipeline.workspace.periods import Period


@dataclass
class PreparedVintage:
    window: Window
    sheets: dict[str, Rows]
    parameters: dict[str, Value]

    @property
    def year(self) -> int:
        return self.window.start.year

    @cached_property
    def evaluation(self) -> Evaluation:
        return Evaluation(self.sheets, {name: given.value for name, given in self.parameters.items()})


@dataclass
class PreparedPeriod:
    """With errors among its findings, some sheets are left out."""

    period: Period
    vintages: list[PreparedVintage]
    findings: Findings


Figures = dict[int, dict[str, float]]  # by year, and by the figure's name


def figures_of(component: Component, prepared: PreparedPeriod) -> Figures | None:
    """Return each vintage's figures, or None if they cannot be calculated. Nothing is judged."""
    if prepared.findings.unconfirmable_errors:
        return None
    figures = component.model.figures
    by_year = {
        vintage.year: {name: float(vintage.evaluation.value(figure)) for name, figure in figures.items()}
        for vintage in prepared.vintages
    }
    return by_year if are_finite(by_year) else None


def are_finite(figures: Figures) -> bool:
    return all(math.isfinite(value) for of_year in figures.values() for value in of_year.values())


def cited_rows(vintages: list[PreparedVintage], table: str, size: int) -> np.ndarray:
    """A mask of the table's rows that some sheet rests on."""
    mask = np.zeros(size, bool)
    for rows in (rows for vintage in vintages for rows in vintage.sheets.values()):
        for citation in (citation for citation in rows.citations if citation.table == table):
            mask |= citation.positions(size)
    return mask


def prepare_period(component: Component, records: Records, period: Period) -> PreparedPeriod:
    findings, vintages, crediting = Findings(), [], component.crediting
    # A locked period may lie outside a crediting period that has since been renewed.
    crediting = Window(min(crediting.start, period.window.start), max(crediting.end, period.window.end))
    for window in filter(None, (period.window, component.baseline)):
        _refuse_cut_months(component, records, window, findings)
    components = max(bisect_right(component.starts, period.window.end), 1)
    for window in period.window.by_year():
        vintage = Vintage(window, period.window, crediting, component.baseline, records, component.numbers, components)
        sound: set[str] = set()
        for name, sheet in component.model.tree.sheets.items():
            if sheet.prepare and all(parent.name in sound for parent in sheet.links.values()):
                before = len(vintage.findings)
                vintage.sheets[name] = sheet.prepare(vintage)
                sound |= set() if Findings(vintage.findings[before:]).unconfirmable_errors else {name}
        for check in component.model.vintage_checks:
            check(vintage)
        findings += vintage.findings
        vintages.append(PreparedVintage(window, vintage.sheets, component.values(window.start.year)))
    return PreparedPeriod(period, vintages, folded_together(findings))


def _refuse_cut_months(component: Component, records: Records, window: Window, findings: Findings) -> None:
    """A row for a whole month cannot be shared between two periods."""
    bounds = [day for day in (window.start, window.end + timedelta(1)) if day.day != 1]
    for table in (table for table in component.model.tables.values() if bounds and table.dated_by == "date"):
        rows = records[table]
        cut = (rows.date_precision == "month") & rows.date.isin([np.datetime64(day.replace(day=1)) for day in bounds])
        findings.add("month-cut", rows[cut], column="date", table=table.name, window=window)
