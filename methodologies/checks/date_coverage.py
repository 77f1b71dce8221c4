"""Rules about which dates a table must cover. A stretch of time with no row is never read as zero."""

from collections.abc import Callable

import pandas as pd

from methodologies.core import Vintage, Window
from methodologies.core.table import Table


def require_each_year(vintage: Vintage, table: Table, dates: pd.Series, history: bool) -> None:
    """A table that has rows must have one in the vintage's calendar year."""
    if dates.empty:
        return
    if not history and not Window.calendar_year(vintage.year).holds(dates).any():
        vintage.findings.add("year-without-rows", table=table.name, year=vintage.year)
    parts = vintage.scope(history).by_year() if history else []
    if bare := [str(part.start.year) for part in parts if not part.holds(dates).any()]:
        vintage.findings.add("history-without-rows", table=table.name, years=", ".join(bare))


def rows_in_period(table: Table) -> Callable[[Vintage], None]:
    def rule(vintage: Vintage) -> None:
        if vintage.dated(table, vintage.period).empty:
            vintage.findings.add("period-without-rows", table=table.name, period=vintage.period)

    return rule
