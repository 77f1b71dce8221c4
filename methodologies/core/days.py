"""Dates as day numbers, in which "always" and "never" are infinite and an empty date is NaN."""

from datetime import date
from typing import Any

import numpy as np

from methodologies.core.window import ONE_DAY

_EPOCH = np.datetime64(0, "s")


def day_numbers(dates: Any) -> np.ndarray:
    return (np.asarray(dates, "datetime64[s]") - _EPOCH) / ONE_DAY


def day_number(day: date) -> float:
    return float(day_numbers(day))


def dates_of(days: Any) -> np.ndarray:
    numbers = np.asarray(days, float)
    finite = np.isfinite(numbers)
    return np.where(finite, _EPOCH + np.where(finite, numbers, 0).astype(np.int64) * ONE_DAY, np.datetime64("NaT", "s"))


def date_of(day: float) -> date:
    return dates_of(day).item().date()
