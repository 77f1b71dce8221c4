"""Lengths of time, in years."""

from collections.abc import Callable

import pandas as pd

from methodologies.core import Equation, Expr, Rows, Sheet, Vintage, Window, equation, sheet, total


def years_in(rows: Sheet) -> Expr:
    """Of each row, whose days lie within one calendar year."""
    return (rows.last_day - rows.first_day + 1) / rows.days_in_year


def years_of(symbol: str, meaning: str, window_of: Callable[[Vintage], Window | None]) -> Equation:
    """The sum, over calendar years, of a window's days in that year over the year's days."""

    @sheet(f"days_of_{symbol}", f"{meaning}, by calendar year", labels=("first_day", "last_day"))
    def parts(vintage: Vintage) -> Rows:
        window = window_of(vintage)
        found = [(part.start, part.end, part.days_in_year) for part in (window.by_year() if window else [])]
        types = {"first_day": "datetime64[s]", "last_day": "datetime64[s]", "days_in_year": float}
        return Rows(pd.DataFrame(found, columns=list(types)).astype(types))

    return equation(symbol, "yr", meaning, total(years_in(parts)))


years = years_of("years", "Length of the vintage", lambda vintage: vintage.window)
years_BL = years_of("years_BL", "Length of the baseline period", lambda vintage: vintage.baseline)
