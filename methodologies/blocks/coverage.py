"""Bookkeeping for meters: which part of each span lies in a vintage, which is uncalibrated, and the gaps."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core import Rows, Vintage, Window
from methodologies.core.sheet import Citation
from methodologies.tables.meters import calibrations, meter_logs, meters, spans_of
from methodologies.tables.spans import DAY, Spans

# Past this many readings of one quantity in a vintage, its sheet holds monthly subtotals.
LONG_LOG = 20_000
Arrays = dict[str, np.ndarray]


def seconds(moments: Any) -> Any:
    return np.asarray(moments, "datetime64[s]").view(np.int64)


def touching(spans: Spans | None, window: Window) -> slice:
    if spans is None:
        return slice(0, 0)
    first = np.searchsorted(spans.end, seconds(window.opens), "right")
    return slice(first, max(first, np.searchsorted(spans.start, seconds(window.closes))))


def has_spans(spans: Spans | None, window: Window) -> bool:
    part = touching(spans, window)
    return bool(part.stop > part.start)


def active_part(meter: Any, window: Window) -> Window | None:
    first = window.start if pd.isna(meter.active_from) else meter.active_from.date()
    last = window.end if pd.isna(meter.active_to) else meter.active_to.date()
    return window.overlap(Window(first, last))


@dataclass
class Coverage:
    """The meters of one quantity in one window of time."""

    vintage: Vintage
    measures: str
    window: Window

    def __post_init__(self) -> None:
        listed = self.vintage.records[meters]
        self.spans = spans_of(self.vintage.records)
        listed = listed[listed.measures == self.measures]
        matters = [
            bool(active_part(meter, self.window)) or has_spans(self.spans.get(meter.Index), self.window)
            for meter in listed.itertuples()
        ]
        self.meters = listed[np.array(matters, bool)]
        self.certificates = self.vintage.records[calibrations]
        self.certified = self.vintage.records.parents(calibrations, meters)

    def meter_rows(self) -> Rows:
        rows = Rows.of(meters, self.meters)
        place = self.meters.index.get_indexer(self.certified)
        days = self.window.days_within(self.certificates.valid_from, self.certificates.valid_to)
        cited = np.flatnonzero((place >= 0) & (days > 0))
        return rows.citing(calibrations, cited, place[cited])

    def readings(self, keep_peaks: bool) -> Rows:
        """A row for each span that touches the window; for a long log, for each run of like spans."""
        parts = [touching(self.spans.get(position), self.window) for position in self.meters.index]
        long = sum(part.stop - part.start for part in parts) > LONG_LOG
        months = seconds(np.arange(*np.array([self.window.opens, self.window.closes], "datetime64[M]")) + 1)
        columns, cited, size = [], [], 0
        for place, (meter, part) in enumerate(zip(self.meters.itertuples(), parts, strict=True)):
            if part.stop == part.start:
                continue
            spans, valid = self.spans[meter.Index], self._valid_stretches(meter.Index)
            firsts = np.arange(part.stop - part.start)
            if long:
                peak = _peak(meter, spans, part) if keep_peaks else None
                firsts = self._runs(spans, part, months, valid, peak)
            columns.append(self._summed(spans, part, firsts, valid) | {"meter": np.full(len(firsts), place)})
            cited += _cited(spans, part, firsts, size)
            size += len(firsts)
        names = (
            "meter",
            "start",
            "end",
            "readings",
            "hours",
            "value",
            "previous",
            "wraps",
            "share",
            "late_share",
        )
        citation = Citation(meter_logs.name, *_joined(cited, ("rows", "first", "last")).values())
        return Rows(self._frame(columns, names), (citation,))

    def gaps(self) -> Rows:
        columns = []
        for place, meter in enumerate(self.meters.itertuples()):
            spans, active = self.spans.get(meter.Index), active_part(meter, self.window)
            if active is None:
                continue
            opens, closes = seconds([active.opens]), seconds([active.closes])
            if spans is not None and not spans.leaves_gaps:
                if spans.missing is None:
                    continue
                opens, closes = np.maximum(spans.missing[0], opens), np.minimum(spans.missing[1], closes)
            elif spans is not None and (part := touching(spans, active)).stop > part.start:
                start, end = spans.start[part], spans.end[part]
                after = np.flatnonzero(start[1:] != end[:-1])
                opens = np.concatenate([opens, end[after], end[-1:]])
                closes = np.concatenate([start[:1], start[after + 1], closes])
            real = closes > opens
            columns.append({"meter": np.full(real.sum(), place), "start": opens[real], "end": closes[real]})
        frame = self._frame(columns, ("meter", "start", "end"))
        return Rows(frame.assign(hours=(frame.end - frame.start) / np.timedelta64(1, "h")))

    def _frame(self, columns: list[Arrays], names: tuple[str, ...]) -> pd.DataFrame:
        joined = _joined(columns, names)
        moments = {name: joined[name].view("datetime64[s]") for name in ("start", "end")}
        return pd.DataFrame({"meter_id": self.meters.meter_id.array[joined["meter"]], **joined, **moments})

    def _valid_stretches(self, position: int) -> np.ndarray | None:
        """The bounds, in pairs, of the time that a meter's certificates cover; None if it has none."""
        if not (own := self.certified == position).any():
            return None
        rows = self.certificates[own].sort_values("valid_from")
        opens, closes = seconds(rows.valid_from), np.maximum.accumulate(seconds(rows.valid_to) + DAY)
        apart = opens[1:] > closes[:-1]
        return np.column_stack([opens[np.r_[True, apart]], closes[np.r_[apart, True]]]).ravel()

    def _runs(
        self, spans: Spans, part: slice, months: np.ndarray, valid: np.ndarray | None, peak: int | None
    ) -> np.ndarray:
        """Where each subtotal begins. A span that a bound cuts, and the peak, keep rows of their own."""
        start, end = spans.start[part], spans.end[part]
        bounds = seconds([self.window.opens, self.window.closes])
        bounds = bounds if valid is None else np.append(bounds, valid)
        cuts = [np.searchsorted(start, months), np.searchsorted(start, bounds), np.searchsorted(end, bounds, "right")]
        if spans.breaks is not None:
            cuts.append(spans.breaks[spans.breaks > part.start] - part.start)
        firsts = np.unique(np.concatenate([[0], *cuts, [0] if peak is None else [peak, peak + 1]]))
        return firsts[firsts < len(start)]

    def _summed(self, spans: Spans, part: slice, firsts: np.ndarray, valid: np.ndarray | None) -> Arrays:
        lasts = np.append(firsts[1:], part.stop - part.start) - 1
        start, end = spans.start[part][firsts], spans.end[part][lasts]
        inside = np.maximum(start, seconds(self.window.opens)), np.minimum(end, seconds(self.window.closes))
        late = np.zeros(len(firsts))
        if valid is not None:
            covered_by = np.cumsum(np.diff(valid, prepend=valid[0]) * (np.arange(len(valid)) % 2))
            covered = np.interp(inside[1], valid, covered_by) - np.interp(inside[0], valid, covered_by)
            late = inside[1] - inside[0] - covered
        if spans.previous is None or spans.wraps is None:
            value = np.add.reduceat(spans.value[part], firsts)
            previous = wraps = np.full(len(firsts), np.nan)
        else:
            value, previous = spans.value[part][lasts], spans.previous[part][firsts]
            wraps = np.add.reduceat(spans.wraps[part], firsts, dtype=float)
        return {
            "start": start,
            "end": end,
            "readings": lasts - firsts + 1,
            "hours": (np.add.reduceat(spans.end[part], firsts) - np.add.reduceat(spans.start[part], firsts)) / 3600,
            "value": value,
            "previous": previous,
            "wraps": wraps,
            "share": (inside[1] - inside[0]) / (end - start),
            "late_share": late / (end - start),
        }


def _peak(meter: Any, spans: Spans, part: slice) -> int:
    amount = spans.value[part]
    if spans.previous is not None and spans.wraps is not None:
        amount = amount - spans.previous[part] + np.where(spans.wraps[part], meter.rollover, 0)
    return int(np.argmax(amount / (spans.end[part] - spans.start[part])))


def _cited(spans: Spans, part: slice, firsts: np.ndarray, offset: int) -> list[Arrays]:
    """The log rows behind each sheet row, as runs of neighbouring rows."""
    rows = spans.rows[part]
    begins = np.ones(len(rows), bool)
    np.not_equal(rows[1:] - rows[:-1], 1, out=begins[1:])
    begins[firsts] = True
    runs = np.flatnonzero(begins)
    into = offset + np.searchsorted(firsts, runs, "right") - 1
    cited = [{"rows": into, "first": rows[runs], "last": rows[np.append(runs[1:], len(rows)) - 1]}]
    if spans.previous_rows is not None:
        before = spans.previous_rows[part][firsts]
        cited.append({"rows": offset + np.arange(len(firsts)), "first": before, "last": before})
    return cited


def _joined(parts: list[Arrays], names: tuple[str, ...]) -> Arrays:
    return {name: np.concatenate([np.empty(0, np.int64), *(part[name] for part in parts)]) for name in names}
