"""Against its own series, for a logger's readings: its usual rate, its error codes, a running total, and its twin."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from methodologies.checks.ranges import ERROR_CODES
from methodologies.messages.rules import threshold

DAY = 86_400
FAR, IMPOSSIBLY_FAR = "far-from-series", "impossibly-far-from-series"
_READINGS_LOOKED_AT = 5_000  # for a running total


class Outliers(NamedTuple):
    key: str
    positions: np.ndarray
    usual: float  # the rate that they are far from


def middle(values: np.ndarray) -> float:
    """The median of those above 0; of two the lower, so that one slip among two is not its own measure."""
    positive = values[values > 0]
    return float(np.partition(positive, at := (len(positive) - 1) // 2)[at]) if len(positive) else np.nan


def _is_change_of_unit(times: float) -> bool:
    return threshold(IMPOSSIBLY_FAR, "unit_from") < times < threshold(IMPOSSIBLY_FAR, "unit_to")


@dataclass
class Log:
    """Amounts in order of their `start`, in seconds. `hours` is one number where every span is as long."""

    start: np.ndarray
    amount: np.ndarray
    hours: np.ndarray | float
    scale: float = 1.0  # to the unit that like logs share

    @property
    def rate(self) -> np.ndarray:
        return self.amount / self.hours

    def filled(self, part: slice) -> np.ndarray:
        """The rates there that are not 0, in the shared unit."""
        rates = self.amount[part] / (self.hours if isinstance(self.hours, float) else self.hours[part])
        return rates[rates != 0] * self.scale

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

    def outliers(self, *, has_capacity: bool = False) -> Iterator[Outliers]:
        """A capacity bears out what is merely high, or lasts. A spike in a season is judged by that season."""
        far, usual = threshold(FAR, "times"), self.usual
        if not self.peaks.max() > far * self.peaks.min(where=self.peaks > 0, initial=np.inf):
            return
        yield from self._dips()
        low = (self.peaks > 0) & (self.peaks * far < usual)
        is_lasting = low.sum() >= max(2, threshold(FAR, "low_share") * np.count_nonzero(self.peaks > 0))
        if is_lasting and _is_change_of_unit(usual / middle(self.peaks[low])):
            usual = middle(self.peaks[low])  # which of the two is true, only the credits can tell
        rest = np.ones(len(self.peaks), bool)
        for days in self._seasons(usual):
            rest, level = rest & ~days, middle(self.peaks[days])
            yield from self.above(level, self._readings(days), has_capacity=has_capacity)
            if not has_capacity and (key := self._rule_for_a_season(days, level / usual)):
                yield Outliers(key, np.flatnonzero(self._readings(days) & (self.rate > far * usual)), usual)
            if _is_change_of_unit(level / usual):
                others = self._readings(~days & (self.peaks < far * usual)) & (self.rate > 0)
                yield Outliers(FAR, np.flatnonzero(others), level)
        yield from self.above(usual, self._readings(rest), has_capacity=has_capacity)

    def above(self, usual: float, among: Any = True, *, has_capacity: bool = False) -> Iterator[Outliers]:
        times = np.where(among, self.rate / usual, 0)
        is_long = np.count_nonzero(self.peaks > 0) >= threshold(IMPOSSIBLY_FAR, "fewest")
        refused = (times > threshold(IMPOSSIBLY_FAR, "times")) & is_long
        yield Outliers(IMPOSSIBLY_FAR, np.flatnonzero(refused), usual)
        if not has_capacity:
            yield Outliers(FAR, np.flatnonzero((times > threshold(FAR, "times")) & ~refused), usual)

    def _readings(self, days: np.ndarray) -> np.ndarray:
        return np.repeat(days, np.diff(self.days, append=len(self.start)))

    def _dips(self) -> Iterator[Outliers]:
        """One low bill among usual ones. A low day, or several low months, may be an idle spell."""
        if not isinstance(self.hours, float):
            low = (self.rate > 0) & (self.rate * threshold(IMPOSSIBLY_FAR, "times") < self.usual)
            alone = low & ~np.r_[False, low[:-1]] & ~np.r_[low[1:], False]
            yield Outliers(FAR, np.flatnonzero(alone & (self.hours >= 7 * 24)), self.usual)

    def _seasons(self, usual: float) -> Iterator[np.ndarray]:
        """Masks of the days on which the log stays high for long, or is high often."""
        active = np.flatnonzero(self.peaks > 0)
        high, far = (self.peaks[active] > threshold(FAR, name) * usual for name in ("season_times", "times"))
        if self._is_often(far):
            yield np.isin(np.arange(len(self.peaks)), active[high])
            return
        run = np.cumsum(np.r_[True, high[1:] != high[:-1]])
        for own in (active[run == each] for each in np.unique(run[far])):
            first, last = self.start[self.days[own[[0, -1]]]]
            days = (last - first) / DAY * len(own) / max(len(own) - 1, 1)
            if days >= threshold(FAR, "step_days" if own[-1] == active[-1] else "season_days"):
                yield np.isin(np.arange(len(self.peaks)), own)

    def _is_often(self, days: np.ndarray) -> bool:
        share = threshold(FAR, "season_share") * np.count_nonzero(self.peaks > 0)
        return bool(days.sum() >= max(threshold(FAR, "often"), share))

    def _rule_for_a_season(self, days: np.ndarray, times: float) -> str:
        is_usual = self._is_often(days)
        if _is_change_of_unit(times) or (times > threshold(IMPOSSIBLY_FAR, "unit_from") and not is_usual):
            return IMPOSSIBLY_FAR
        return FAR if times > threshold(IMPOSSIBLY_FAR, "times") and not is_usual else ""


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
            first, second = (logs[name].filled(months[name][month][1]) for name in (one, other))
            if len(first) == len(second) and np.allclose(first, second, rtol=1e-6, atol=0):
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
    roughly = (log.peaks * log.scale).astype(np.float32).view(np.int32) >> 4  # a change of unit moves the last bits
    return {
        int(month[days[n]]): (roughly[days[n] : days[n + 1]].tobytes(), slice(readings[n], readings[n + 1]))
        for n in np.flatnonzero(peaks > 0).tolist()
    }
