"""Which rows a period looks at: its own, those of the 12 months before it, and those of the baseline period.

Where a table has fewer than 12 months before the period, the months after it fill the window.
The nearest row on each side is always included, because a reading's span may begin or end there.
"""

from datetime import date
from functools import cached_property
from typing import Any

import numpy as np

from methodologies.core import Window
from methodologies.core.reach import ALWAYS_FROM, ALWAYS_UNTIL, Reach, seconds
from tver_pipeline.ingest.rows.file_parser import FileParser
from tver_pipeline.ingest.rows.log_months import LogMonth, months_of_times
from tver_pipeline.ingest.rows.table_rows import FilePart

MONTHS_BEFORE = 12
_NO_MONTH = 10**6


def month_number(day: date) -> int:
    """Count the months since January 1970."""
    return (day.year - 1970) * 12 + day.month - 1


def _start_of(months: Any) -> Any:
    return seconds(np.asarray(months, np.int64).view("datetime64[M]"))


def _compared_months(period: Window, earliest_month: Any) -> tuple[int, Any]:
    """Return the first and last month of the window, for records that begin in that month."""
    first = month_number(period.start) - MONTHS_BEFORE
    return first, month_number(period.end) + np.clip(earliest_month - first, 0, MONTHS_BEFORE)


def stretch_looked_at(reach: Reach, period: Window) -> Reach:
    """Return the one stretch of time in which a period looks at a table. It holds the period's calendar years."""
    starts = reach.first[reach.first > ALWAYS_FROM]
    earliest = int(starts.min()) if len(starts) else 0
    first_month, last_month = _compared_months(period, np.datetime64(earliest, "s").astype("datetime64[M]").astype(int))
    opens, closes = _start_of([(period.start.year - 1970) * 12, (period.end.year + 1 - 1970) * 12])
    nearest_before = starts.max(where=starts < opens, initial=ALWAYS_FROM) if (starts < opens).any() else opens
    nearest_after = starts.min(where=starts >= closes, initial=ALWAYS_UNTIL) + 1 if (starts >= closes).any() else closes
    return Reach(min(_start_of(first_month), nearest_before), max(_start_of(last_month + 1), nearest_after))


class LogIndex:
    """The months of all a component's log files. Each array has an element for each file, meter and month."""

    def __init__(self, parts: list[FilePart], parser: FileParser) -> None:
        self.parts, self.parser = parts, parser
        self.months: list[LogMonth] = [month for part in parts for month in part.parsed.months]
        self.file = np.repeat(np.arange(len(parts)), [len(part.parsed.months) for part in parts])
        numbers: dict[str, int] = {}
        self.meter = np.array([numbers.setdefault(month.meter_id, len(numbers)) for month in self.months], int)
        self.meter_ids = list(numbers)
        columns = np.array([month[1:5] for month in self.months], np.int64).reshape(-1, 4)
        self.month, self.first, self.last, self.has_value = columns.T

    @cached_property
    def reach(self) -> Reach:
        return Reach(self.first, self.last + 1)

    def looked_at(self, period: Window, baseline: Window | None) -> np.ndarray:
        """Return a mask of the months that the period looks at."""
        earliest = self._for_each_meter(np.minimum, self.month, _NO_MONTH)
        mask = self._around(period, *_compared_months(period, earliest))
        if baseline:
            mask |= self._around(baseline, month_number(baseline.start), month_number(baseline.end))
        return mask

    def _around(self, window: Window, first_month: Any, last_month: Any) -> np.ndarray:
        before = (self.last < seconds(window.opens)) & (self.has_value > 0)
        after = (self.first >= seconds(window.closes)) & (self.has_value > 0)
        nearest_before = self._for_each_meter(np.maximum, np.where(before, self.month, -_NO_MONTH), -_NO_MONTH)
        nearest_after = self._for_each_meter(np.minimum, np.where(after, self.month, _NO_MONTH), _NO_MONTH)
        # A meter with no value on one side is looked at to its end there, because a faulty reading may be the nearest.
        first_month, last_month = np.minimum(first_month, nearest_before), np.maximum(last_month, nearest_after)
        return ((self.month >= first_month) & (self.month <= last_month)) | self.reach.touches([window])

    def _for_each_meter(self, operation: np.ufunc, values: np.ndarray, initial: int) -> np.ndarray:
        """Combine the values of each meter, and give every month its meter's result."""
        combined = np.full(len(self.meter_ids), initial)
        operation.at(combined, self.meter, values)
        return combined[self.meter]

    def files_in(self, mask: np.ndarray) -> list[FilePart]:
        return [self.parts[number] for number in np.unique(self.file[mask]).tolist()]

    def rows_in(self, mask: np.ndarray) -> list[FilePart]:
        """Return the rows of the masked months, file by file."""
        partial = set(self.file[~mask].tolist())
        return [
            self._some_months(number, mask) if number in partial else self.parts[number]
            for number in np.unique(self.file[mask]).tolist()
        ]

    def _some_months(self, number: int, mask: np.ndarray) -> FilePart:
        part = self.parts[number]
        columns = self.parser.batch_of(part).columns
        own = slice(part.parsed.start, part.parsed.start + part.size)
        meter_ids, months = columns["meter_id"][own], months_of_times(columns["time"][own])
        chosen = np.flatnonzero(mask & (self.file == number))
        codes = meter_ids.categories.get_indexer([self.months[position].meter_id for position in chosen])
        wanted = np.zeros((len(meter_ids.categories) + 1, months.max() + 1), bool)  # by meter and month
        wanted[codes, self.month[chosen]] = True
        return part.where(wanted[meter_ids.codes, months])
