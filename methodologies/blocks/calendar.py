"""Lengths of time, in years."""

from collections.abc import Callable

import pandas as pd

from methodologies.core import Equation, Rows, Vintage, Window, equation, sheet, total


def years_of(symbol: str, meaning: str, window_of: Callable[[Vintage], Window | None]) -> Equation:
    """The sum, over calendar years, of a window's days in that year over the year's days."""

    @sheet(f"days_of_{symbol}", f"{meaning}, by calendar year", labels=("first_day", "last_day"))
    def parts(vintage: Vintage) -> Rows:
        window = window_of(vintage)
        found = [(part.start, part.end, part.days_in_year) for part in (window.by_year() if window else [])]
        types = {"first_day": "datetime64[s]", "last_day": "datetime64[s]", "days_in_year": float}
        return Rows(pd.DataFrame(found, columns=list(types)).astype(types))

    return equation(symbol, "yr", meaning, total((parts.last_day - parts.first_day + 1) / parts.days_in_year))


years = years_of("years", "Length of the vintage", lambda vintage: vintage.window)
years_BL = years_of("years_BL", "Length of the baseline period", lambda vintage: vintage.baseline)
