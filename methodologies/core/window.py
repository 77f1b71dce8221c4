"""Runs of whole days: crediting periods, monitoring periods and vintages."""

from __future__ import annotations

import calendar
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta, timezone
from functools import cached_property
from typing import Any

import numpy as np

from methodologies.messages.language import phrase

ONE_SECOND, ONE_DAY, ONE_MONTH = np.timedelta64(1, "s"), np.timedelta64(1, "D"), np.timedelta64(1, "M")
THAI_OFFSET = timedelta(hours=7)


_as_of: ContextVar[date | None] = ContextVar("as_of", default=None)


def today() -> date:
    """In Thailand."""
    return _as_of.get() or thai_day(datetime.now(UTC))


def thai_day(moment: datetime) -> date:
    return moment.astimezone(timezone(THAI_OFFSET)).date()


@contextmanager
def as_of(day: date) -> Iterator[None]:
    """Some warnings depend on which periods have begun, so a build is recomputed as of its own day."""
    token = _as_of.set(day)
    try:
        yield
    finally:
        _as_of.reset(token)


@dataclass(frozen=True, order=True)
class Window:
    """Both days are included."""

    start: date
    end: date

    @classmethod
    def calendar_year(cls, year: int) -> Window:
        return cls(date(year, 1, 1), date(year, 12, 31))

    @classmethod
    def years_from(cls, start: date, years: int) -> Window:
        """Up to the day before the anniversary, which for 29 February may be 1 March."""
        anniversary = date(start.year + years, start.month, 1) + timedelta(start.day - 1)
        return cls(start, anniversary - timedelta(1))

    @property
    def days(self) -> int:
        return (self.end - self.start).days + 1

    @cached_property
    def years(self) -> float:
        return sum(part.days / part.days_in_year for part in self.by_year())

    @property
    def days_in_year(self) -> int:
        return 365 + calendar.isleap(self.start.year)

    @cached_property
    def opens(self) -> np.datetime64:
        """00:00 of the first day."""
        return np.datetime64(self.start, "s")

    @cached_property
    def closes(self) -> np.datetime64:
        """24:00 of the last day."""
        return np.datetime64(self.end, "s") + ONE_DAY

    def by_year(self) -> list[Window]:
        """Cut at each new year, as a period is cut into vintages."""
        years = map(self.calendar_year, range(self.start.year, self.end.year + 1))
        return [Window(max(self.start, year.start), min(self.end, year.end)) for year in years]

    def overlap(self, other: Window) -> Window | None:
        start, end = max(self.start, other.start), min(self.end, other.end)
        return Window(start, end) if start <= end else None

    def holds(self, dates: Any) -> np.ndarray:
        moments = np.asarray(dates)
        return (moments >= self.opens) & (moments < self.closes)

    def days_within(self, first: Any, last: Any) -> np.ndarray:
        """The days of each run from `first` to `last` that lie in this window. An empty `last` runs on."""
        opens = np.maximum(np.asarray(first), self.opens)
        closes = np.fmin(np.asarray(last) + ONE_DAY, self.closes)
        return np.maximum((closes - opens) / ONE_DAY, 0)

    def __str__(self) -> str:
        return phrase("{start} to {end}", start=self.start, end=self.end)
