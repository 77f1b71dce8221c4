"""Rules about which dates a table must cover. A stretch of time with no row is never read as zero."""

from collections.abc import Callable

from methodologies.core import Vintage, Window
from methodologies.core.table import Table


def require_each_year(vintage: Vintage, table: Table, history: bool) -> None:
    """A table that has rows must have one in the vintage's calendar year."""
    dates = vintage.records[table][table.dated_by]
    if dates.empty:
        return
    if not history and not Window.calendar_year(vintage.year).holds(dates).any():
        vintage.findings.error(
            "year-without-rows",
            f"{table.name} has rows, but none dated in {vintage.year}",
            f"Add that year's rows, or a row of 0 dated in {vintage.year} if there was none.",
        )
    parts = vintage.scope(history).by_year() if history else []
    if bare := [str(part.start.year) for part in parts if not part.holds(dates).any()]:
        vintage.findings.warn(
            "history-without-rows",
            f"{table.name} has no row in the baseline period's {', '.join(bare)}, which lowers the baseline",
            "Add those rows, or a row of 0 if there was none.",
        )


def rows_in_period(table: Table) -> Callable[[Vintage], None]:
    def rule(vintage: Vintage) -> None:
        if vintage.dated(table, vintage.period).empty:
            vintage.findings.error(
                "period-without-rows",
                f"{table.name} has no row from {vintage.period}",
                "Add the period's rows, or a row of 0 if there was none.",
            )

    return rule
