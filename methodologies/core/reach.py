"""A row's reach: the time in which a period must lie to be able to use that row."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from methodologies.core.window import Window

DAY_SECONDS = 86_400
# Far outside any date, and small enough to add to without overflow.
ALWAYS_FROM, ALWAYS_UNTIL = -(2**60), 2**60


def seconds(moments: Any) -> Any:
    """Convert dates or times to seconds since 1970. An empty one becomes the lowest integer."""
    return np.asarray(moments, "datetime64[s]").view(np.int64)


class Reach(NamedTuple):
    """For each row, a span of time in seconds since 1970. It includes `first`, and excludes `until`."""

    first: np.ndarray
    until: np.ndarray

    @classmethod
    def of_days(cls, first_days: Any, last_days: Any) -> "Reach":
        """Cover both days and those between. Any period could use a row that lacks one of the two dates."""
        first, last = seconds(first_days), seconds(last_days)
        undated = (first < ALWAYS_FROM) | (last < ALWAYS_FROM)
        return cls(np.minimum(first, last), np.maximum(first, last) + DAY_SECONDS).unbounded_where(undated)

    def unbounded_where(self, mask: Any) -> "Reach":
        return Reach(np.where(mask, ALWAYS_FROM, self.first), np.where(mask, ALWAYS_UNTIL, self.until))

    def take(self, positions: np.ndarray) -> "Reach":
        """Pick the reach of those rows. Position -1 stands for no row, and gets an unbounded reach."""
        return Reach(np.append(self.first, ALWAYS_FROM)[positions], np.append(self.until, ALWAYS_UNTIL)[positions])

    def touches(self, windows: Iterable[Window]) -> np.ndarray:
        """Return a mask of the rows that reach into any of the windows."""
        mask = np.zeros(len(self.first), bool)
        for window in windows:
            mask |= (self.first < seconds(window.closes)) & (self.until > seconds(window.opens))
        return mask
