"""Against its own series, for a logger's readings: its usual rate, its error codes, a running total, and its twin."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from methodologies.plausibility.ranges import ERROR_CODES
from methodologies.plausibility.series import FAR, graded, is_lasting, middle
from methodologies.rules import threshold

DAY = 86_400
_READINGS_LOOKED_AT = 5_000  # for a running total


@dataclass
class Log:
    """Amounts in order of their `start`, in seconds. `hours` is one number where every span is as long."""

    start: np.ndarray
    amount: np.ndarray
    hours: np.ndarray | float

    @property
    def rate(self) -> np.ndarray:
        return self.amount / self.hours

    @cached_property
    def days(self) -> np.ndarray:
        """The position of each day's first reading."""
        midnights = np.arange(self.start[0] // DAY * DAY, self.start[-1] + 1, DAY)
        firsts = self.start.searchsorted(midnights)
        return firsts[np.diff(firsts, append=-1) != 0]

    @cached_property
    def peaks(self) -> np.ndarray:
        """Each day's highest rate, so that nights are no measure of a solar plant's noon."""
        if isinstance(self.hours, float):
            return np.maximum.reduceat(self.amount, self.days) / self.hours
        return np.maximum.reduceat(self.rate, self.days)

    @cached_property
    def usual(self) -> float:
        return middle(self.peaks)

    def far_above(self) -> dict[str, np.ndarray]:
        """Masks by rule; none in a sound log."""
        far = threshold(FAR, "times")
        if not (high := np.count_nonzero(self.peaks > far * self.usual)):
            return {}
        among = np.count_nonzero(self.peaks > 0)
        return graded(self.rate / self.usual, among, lasting=is_lasting(high, among), far=far)


def error_codes(values: np.ndarray) -> np.ndarray:
    """The positions of the codes that no true reading of the log comes near."""
    found, near = [np.empty(0, np.int64)], threshold("error-code", "near")
    for code in ERROR_CODES[(values.min() - 1e-6 <= ERROR_CODES) & (values.max() + 1e-6 >= ERROR_CODES)]:
        distance = np.abs(values - code)
        if (same := distance < 1e-6).any() and np.count_nonzero(distance < near * abs(code)) == same.sum():
            found.append(np.flatnonzero(same))
    return np.sort(np.concatenate(found))


def rises_in_a_row(values: np.ndarray) -> int:
    """How often the values rise, if they next to never fall; else 0."""
    steps = np.diff(values[:_READINGS_LOOKED_AT])
    rises, falls = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    certain, to_a_fall = (threshold("register-as-interval", name) for name in ("rises", "rises_to_a_fall"))
    return int(rises) if not falls or (rises >= certain and rises >= to_a_fall * falls) else 0


def twins(logs: Mapping[int, Log]) -> Iterator[tuple[int, int, int]]:
    """Pairs of logs with the same readings for months on end, or through one month; and how many readings those are."""
    months = {name: _months(log) for name, log in logs.items()}
    alike = defaultdict(list)
    for name, own in months.items():
        for month, (peaks, _) in own.items():
            alike[month, peaks].append(name)
    equal = defaultdict(list)
    for (month, _), names in alike.items():
        for one, other in combinations(names, 2):
            first, second = (logs[name].amount[months[name][month][1]] for name in (one, other))
            if np.array_equal(first, second):
                equal[one, other].append(first)
    many, few, share = (threshold("twin-logs", name) for name in ("values", "fewest_values", "share"))
    for (one, other), parts in equal.items():
        distinct = len(np.unique(readings := np.concatenate(parts)))
        if distinct >= many or (distinct >= few and len(parts) >= share * len(months[one].keys() & months[other])):
            yield one, other, len(readings)


def _months(log: Log) -> dict[int, tuple[bytes, slice]]:
    """For each month in which anything passed: its daily peaks, which set most logs apart, and its readings."""
    month = log.start[log.days].view("datetime64[s]").astype("datetime64[M]").view(np.int64)
    firsts = np.flatnonzero(np.diff(month, prepend=month[0] - 1))
    days, readings = np.r_[firsts, len(month)].tolist(), np.r_[log.days[firsts], len(log.start)].tolist()
    peaks = np.maximum.reduceat(log.peaks, firsts)
    return {
        int(month[days[n]]): (log.peaks[days[n] : days[n + 1]].tobytes(), slice(readings[n], readings[n + 1]))
        for n in np.flatnonzero(peaks > 0).tolist()
    }
