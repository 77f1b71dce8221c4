"""Bookkeeping for meters: which part of each span lies in a vintage, which is uncalibrated, and the gaps."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from methodologies import revisions
from methodologies.checks.logs import DAY
from methodologies.core import Rows, Vintage, Window
from methodologies.core.reach import seconds
from methodologies.core.rows import Citation
from methodologies.core.window import ONE_MONTH
from methodologies.subjects.meters.log_spans import meters_as_tuples, spans_of
from methodologies.subjects.meters.spans import Spans
from methodologies.subjects.meters.tables import calibrations, meter_logs, meters

# Past this many readings of one quantity in a vintage, its sheet holds monthly subtotals.
LONG_LOG = 110_000  # a year of three 15-minute meters
LONG_LOGS = 240_000  # shared between a period's vintages and components, so that one workbook holds them
Arrays = dict[str, np.ndarray]
Stretches = tuple[np.ndarray, np.ndarray]  # their starts and their ends


def touching(spans: Spans | None, window: Window) -> slice:
    if spans is None:
        return slice(0, 0)
    first = spans.end.searchsorted(seconds(window.opens), "right")
    return slice(first, max(first, spans.start.searchsorted(seconds(window.closes))))


def has_spans(spans: Spans | None, window: Window) -> bool:
    part = touching(spans, window)
    return bool(part.stop > part.start)


def active_part(meter: Any, window: Window) -> Window | None:
    first = window.start if pd.isna(meter.active_from) else meter.active_from.date()
    last = window.end if pd.isna(meter.active_to) else meter.active_to.date()
    return window.overlap(Window(first, last))


def _unread(meter: Any, spans: Spans | None, window: Window) -> Stretches:
    """The time in the window, while the meter is active, that none of its spans covers."""
    active, none = active_part(meter, window), np.empty(0, np.int64)
    if active is None or (spans is not None and not spans.leaves_gaps and spans.missing is None):
        return none, none
    opens, closes = seconds([active.opens]), seconds([active.closes])
    if spans is not None and spans.missing is not None and not spans.leaves_gaps:
        opens, closes = np.maximum(spans.missing[0], opens), np.minimum(spans.missing[1], closes)
    elif spans is not None and (part := touching(spans, active)).stop > part.start:
        start, end = spans.start[part], spans.end[part]
        after = np.flatnonzero(start[1:] != end[:-1])
        opens = np.concatenate([opens, end[after], end[-1:]])
        closes = np.concatenate([start[:1], start[after + 1], closes])
    return opens[closes > opens], closes[closes > opens]


def _filled(gaps: Stretches, spans: Spans) -> tuple[Spans, Stretches, Stretches]:
    """A span for each part of one that lies in a gap; those parts; and the gaps that are left."""
    opens, closes = gaps
    first = np.searchsorted(spans.end, opens, "right")
    counts = np.maximum(np.searchsorted(spans.start, closes) - first, 0)
    gap = np.repeat(np.arange(len(opens)), counts)
    used = spans.take(first[gap] + np.arange(len(gap)) - (np.cumsum(counts) - counts)[gap])
    parts = np.maximum(used.start, opens[gap]), np.minimum(used.end, closes[gap])
    opens, closes = np.sort(np.r_[opens, parts[1]]), np.sort(np.r_[parts[0], closes])
    return used, parts, (opens[closes > opens], closes[closes > opens])


@dataclass
class Coverage:
    """The meters of one quantity in one window of time."""

    vintage: Vintage
    measures: str
    window: Window

    def __post_init__(self) -> None:
        records = self.vintage.records
        self.spans, every = spans_of(records), meters_as_tuples(records)
        # The same meters as a table, for sheets and findings, and one by one.
        self.each = [
            meter
            for meter in every
            if meter.measures == self.measures
            and (active_part(meter, self.window) or has_spans(self.spans.get(meter.Index), self.window))
        ]
        self.positions = [meter.Index for meter in self.each]
        if not self.each:
            self.meters = records.of_table(meters.name, _none_of)
        else:
            self.meters = records[meters] if len(self.each) == len(every) else records[meters].iloc[self.positions]
        self.certificates = records[calibrations]
        self.certified = records.parents(calibrations, meters)
        self._stand_ins: dict[int, tuple[Spans, Stretches]] = {}
        self._gaps_left: dict[str, Stretches] = {}
        for check in (meter for meter in self.each if pd.notna(meter.checks)):
            main = next(meter for meter in every if meter.meter_id == check.checks)
            if check.Index in self.spans:
                used, parts, self._gaps_left[main.meter_id] = _filled(self.gaps_of(main), self.spans[check.Index])
                self._stand_ins[check.Index] = used, parts

    def gaps_of(self, meter: Any) -> Stretches:
        """Those of a main meter that no check meter fills."""
        return self._gaps_left.get(meter.meter_id) or _unread(meter, self.spans.get(meter.Index), self.window)

    def meter_rows(self) -> Rows:
        rows = Rows(self.meters).citing(meters, self.positions)
        if not self.each or not len(self.certified):
            return rows
        place = self.meters.index.get_indexer(self.certified)
        days = self.window.days_within(self.certificates.valid_from, self.certificates.valid_to)
        cited = np.flatnonzero((place >= 0) & (days > 0))
        return rows.citing(calibrations, cited, place[cited])

    def readings(self, keep_peaks: bool) -> Rows:
        """A row for each span that touches the window; for a long log, for each run of like spans."""
        parts = [touching(self.spans.get(position), self.window) for position in self.positions]
        room = LONG_LOGS // (self.vintage.components * len(list(self.vintage.period.by_year())))
        long = sum(part.stop - part.start for part in parts) > min(LONG_LOG, room)
        months = seconds(np.arange(*np.array([self.window.opens, self.window.closes], "datetime64[M]")) + ONE_MONTH)
        columns, cited, size = [], [], 0
        for place, (meter, part) in enumerate(zip(self.each, parts, strict=True)):
            spans, bounds = self.spans.get(meter.Index), (seconds(self.window.opens), seconds(self.window.closes))
            if stands_in := meter.Index in self._stand_ins:
                spans, bounds = self._stand_ins[meter.Index]
                part = slice(0, len(spans.rows))
            if spans is None or part.stop == part.start:
                continue
            valid = self._valid_stretches(meter)
            is_methane = self.measures == "methane_flared"
            percent = self.vintage.records[meter_logs].ch4_percent.to_numpy()[spans.rows[part]] if is_methane else None
            if long and not stands_in:
                firsts = self._runs(
                    spans, part, months, valid, _peak(meter, spans, part, percent) if keep_peaks else None
                )
            else:
                firsts = np.arange(part.stop - part.start)
            own = {
                "meter": np.full(len(firsts), place),
                "ch4_percent": _mean_percent(meter, spans, part, firsts, percent),
            }
            columns.append(_summed(spans, part, firsts, valid, bounds) | own)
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
            "ch4_percent",
        )
        citation = Citation(meter_logs.name, *_joined(cited, ("rows", "first", "last")).values())
        return Rows(self._frame(columns, names), (citation,))

    def gaps(self) -> Rows:
        columns = []
        for place, meter in enumerate(self.each):
            if pd.isna(meter.checks):
                opens, closes = self.gaps_of(meter)
                hours = (closes - opens) / 3600
                columns.append({"meter": np.full(len(opens), place), "start": opens, "end": closes, "hours": hours})
        return Rows(self._frame(columns, ("meter", "start", "end", "hours")))

    def _frame(self, columns: list[Arrays], names: tuple[str, ...]) -> pd.DataFrame:
        if not any(len(own["meter"]) for own in columns):
            return _empty_frame(names)
        joined = _joined(columns, names)
        moments = {name: joined[name].view("datetime64[s]") for name in ("start", "end")}
        return pd.DataFrame({"meter_id": self.meters.meter_id.array[joined["meter"]], **joined, **moments}, copy=False)

    def _valid_stretches(self, meter: Any) -> np.ndarray | None:
        """The bounds, in pairs, of the time that a meter's certificates cover; None if it is not to be adjusted."""
        if not (own := self.certified == meter.Index).any():
            # Withholding an expired certificate must not pay.
            lapsed = (
                len(self.certified)
                and meter.accuracy_percent > 0
                and self.vintage.records.follows(revisions.MISSING_CERTIFICATE)
            )
            return np.zeros(2, np.int64) if lapsed else None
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


def _none_of(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.take([])


@cache
def _empty_frame(names: tuple[str, ...]) -> pd.DataFrame:
    kinds = {"meter": np.int64, "readings": np.int64, "start": "datetime64[s]", "end": "datetime64[s]"}
    columns = {name: np.empty(0, kinds.get(name, float)) for name in names}
    return pd.DataFrame({"meter_id": pd.Categorical([], pd.Index([], dtype="str")), **columns})


def _summed(spans: Spans, part: slice, firsts: np.ndarray, valid: np.ndarray | None, bounds: Stretches) -> Arrays:
    lasts = np.append(firsts[1:], part.stop - part.start) - 1
    start, end = spans.start[part][firsts], spans.end[part][lasts]
    inside = np.maximum(start, bounds[0]), np.minimum(end, bounds[1])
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


def _peak(meter: Any, spans: Spans, part: slice, percent: np.ndarray | None) -> int:
    amount = spans.amounts(meter, part) * (1 if percent is None else np.nan_to_num(percent, nan=100))
    return int(np.argmax(amount / (spans.end[part] - spans.start[part])))


def _mean_percent(meter: Any, spans: Spans, part: slice, firsts: np.ndarray, percent: np.ndarray | None) -> np.ndarray:
    """Each row's share of methane; in a subtotal, weighted by its readings."""
    if percent is None or np.isnan(percent).all():
        return np.full(len(firsts), np.nan)
    if len(firsts) == len(percent):
        return percent
    amount = spans.amounts(meter, part)
    gas = np.add.reduceat(amount, firsts)
    return np.add.reduceat(amount * np.nan_to_num(percent), firsts) / np.where(gas == 0, np.nan, gas)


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
