"""Whether dates that fit both orders, and were read day first, make better sense month first."""

import numpy as np
import pandas as pd

from methodologies.core.window import ONE_DAY

_FEWEST_MONTHS = 3
_FEWEST_STEPS = 3  # fewer are often even by chance
_FULLEST_SHARE = 0.8  # of its days or months that a series must have


def looks_month_first(day_first: np.ndarray) -> bool:
    """If only month first gives a regular series; or gives a row a month where day first crowds them into one."""
    times = pd.DatetimeIndex(np.unique(day_first[~np.isnat(day_first)]))
    if len(times) < 2 or times.day.max() > 12:
        return False
    days = pd.to_datetime({"year": times.year, "month": times.day, "day": times.month})
    swapped = pd.DatetimeIndex(days + (times - times.normalize())).sort_values()
    crowded = len(times) >= _FEWEST_MONTHS and _months(times)[0] == _months(times)[-1]
    return (crowded and _is_monthly(swapped)) or (_is_regular(swapped) and not _is_regular(times))


def _months(times: pd.DatetimeIndex) -> np.ndarray:
    return (times.year * 12 + times.month).to_numpy()


def _is_monthly(times: pd.DatetimeIndex) -> bool:
    """A row a month. In a longer series, a month or two may be missing."""
    steps = np.diff(_months(times))
    return bool(steps.min() == 1 and len(steps) >= _FULLEST_SHARE * steps.sum())


def _is_regular(times: pd.DatetimeIndex) -> bool:
    days = times.normalize().unique()
    steps = np.diff(days.to_numpy()) / ONE_DAY
    if len(days) < len(times):
        return len(steps) > 0 and len(steps) >= _FULLEST_SHARE * steps.sum()
    in_months = np.diff(_months(days))
    is_even = len(set(steps)) == 1 or (len(set(in_months)) == 1 and (in_months[0] == 1 or days.day.nunique() == 1))
    return len(steps) >= _FEWEST_STEPS and bool(is_even)
