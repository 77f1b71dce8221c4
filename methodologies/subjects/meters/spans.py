"""A meter's readings as spans of time, each with an amount spread evenly over it."""

from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

# By rule, the positions in the log of the readings that break it.
Faults = defaultdict[str, list[np.ndarray]]


@dataclass(frozen=True)
class Spans:
    """One meter's spans in order of time, as seconds since 1970 in Thai local time."""

    start: np.ndarray
    end: np.ndarray
    value: np.ndarray
    rows: np.ndarray  # the position of each span's reading in the log
    leaves_gaps: bool  # whether time that no span covers is a gap
    # For a register: the reading before, its position, and whether the register wrapped since.
    previous: np.ndarray | None = None
    previous_rows: np.ndarray | None = None
    wraps: np.ndarray | None = None
    breaks: np.ndarray | None = None  # the spans that cannot share a subtotal with the one before
    missing: tuple[np.ndarray, np.ndarray] | None = None  # the starts and ends of empty readings that none covers
    is_even: bool = False  # every span has one length
    has_bills: bool = False

    def amounts(self, meter: Any, part: Any = ...) -> np.ndarray:
        """In the meter's own unit; for a mean power, times hours."""
        if self.previous is not None and self.wraps is not None:
            return self.value[part] - self.previous[part] + np.where(self.wraps[part], meter.rollover, 0)
        return self.value[part] * ((self.end[part] - self.start[part]) / 3600 if meter.kind == "rate" else 1)

    def take(self, which: np.ndarray) -> "Spans":
        each = ("start", "end", "value", "rows", "previous", "previous_rows", "wraps")
        return replace(self, **{name: own[which] for name in each if (own := getattr(self, name)) is not None})
