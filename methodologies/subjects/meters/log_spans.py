"""Cuts each meter's log into spans: intervals, bills, and days or months by their cadence."""

from collections import defaultdict, namedtuple
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from methodologies import revisions
from methodologies.checks.completeness import cadence
from methodologies.checks.logs import DAY
from methodologies.core.frames import columns_of
from methodologies.core.records import Records
from methodologies.core.table import DAY_END, MIDNIGHT, MONTH, varies
from methodologies.core.window import ONE_MONTH
from methodologies.subjects.meters.registers import register_spans
from methodologies.subjects.meters.spans import Faults, Spans

NO_DATE = np.datetime64("NaT", "s").astype(np.int64)


class _Readings(NamedTuple):
    time: np.ndarray
    first_day: np.ndarray
    span_end: np.ndarray
    value: np.ndarray
    precision: np.ndarray
    rows: np.ndarray

    def take(self, which: Any) -> "_Readings":
        return _Readings(*(column[which] for column in self))


def meters_as_tuples(records: Records) -> list[Any]:
    return records.of_table("meters", _as_tuples)


def _as_tuples(meters: pd.DataFrame) -> list[Any]:
    """Give what `itertuples` gives for the declared columns, without making a new class each time."""
    columns = dict(islice(columns_of(meters).items(), meters.columns.get_loc("source_row") + 1))
    values = [pd.DatetimeIndex(own) if own.dtype.kind == "M" else np.asarray(own).tolist() for own in columns.values()]
    return list(map(_tuple_class(tuple(columns)), range(len(meters)), *values))


@cache
def _tuple_class(names: tuple[str, ...]) -> Any:
    return namedtuple("Meter", ["Index", *names])


def spans_of(records: Records) -> dict[int, Spans]:
    """The spans of each meter that has readings, by the meter's position in its table."""
    return records.derived(cut_into_spans)


def cut_into_spans(records: Records) -> dict[int, Spans]:
    meters, logs, findings = records.tables["meters"], records.tables["meter_logs"], records.findings
    owner = records.located("meter_logs", "meters", ["meter_id"])
    cells = columns_of(logs)
    time, start, span_end = (cells[name].view(np.int64) for name in ("time", "start", "span_end"))
    columns = _Readings(
        time,
        start,
        span_end,
        cells["value"],
        cells["date_precision"].codes,
        np.arange(len(logs), dtype=np.int32),
    )
    specifications = meters_as_tuples(records)
    faults: Faults = defaultdict(list)
    spans, untimed, percent = {}, [], cells["ch4_percent"]
    for position, own in _rows_by_meter(owner):
        meter, log = specifications[position], columns.take(own)
        if meter.kind == "rate" and np.isnan(meter.interval_minutes) and _equal(log.span_end, NO_DATE).any():
            untimed.append(position)
        elif cut := _unbroken(meter, log) or _spans_of(meter, log, faults, records.follows(revisions.LOG_CADENCE)):
            spans[position] = cut
            _judge_methane(meter, cut, percent, faults)
    if untimed:
        findings.add("rate-without-interval", meters.iloc[untimed], column="meter_id")
    for rule, found in faults.items():
        if len(faulty := np.sort(np.concatenate(found))):
            findings.add(rule, logs.iloc[faulty], show=("meter_id", "time", "value"))
    return spans


def _unbroken(meter: Any, log: _Readings) -> Spans | None:
    """A log with a sound reading at every tick, as most long ones are. A site's meters share their ticks."""
    if meter.kind == "register" or not meter.interval_minutes > 0 or any(map(varies, (log.first_day, log.span_end))):
        return None
    length, first, size = round(meter.interval_minutes * 60), int(log.time[0]), len(log.time)
    is_plain = log.first_day[0] == log.span_end[0] == NO_DATE and not varies(log.precision) and not log.precision[0]
    if not (is_plain and length and log.time[-1] - first == (size - 1) * length and log.value.min() >= 0):
        return None
    ticks = _ticks(first - length * (meter.stamp == "end"), length, size)
    start, end = ticks[:-1], ticks[1:]
    on_time = np.array_equal(log.time, end if meter.stamp == "end" else start)
    return Spans(start, end, log.value, log.rows, leaves_gaps=True, is_even=True) if on_time else None


@lru_cache(4)
def _ticks(first: int, length: int, spans: int) -> np.ndarray:
    return first + length * np.arange(spans + 1)


def _spans_of(meter: Any, log: _Readings, faults: Faults, by_cadence: bool) -> Spans | None:
    """None if all its readings are missing."""
    time, spanned = _moments(log.time, log.precision, meter.stamp), ~_equal(log.span_end, NO_DATE)
    if spanned.any():
        time = np.where(spanned, log.span_end if meter.stamp == "end" else log.time, time)
    if (time[1:] < time[:-1]).any():
        order = np.argsort(time, kind="stable")
        log, time, spanned = log.take(order), time[order], spanned[order]
    bills = ~_equal(log.first_day, NO_DATE)
    if meter.kind != "register":
        bills |= _equal(log.precision, MONTH) & ~spanned
    if meter.kind != "interval":
        faults["bill-of-other-kind"].append(log.rows[bills])
    generates = meter.measures.endswith("_generated") and meter.kind != "register"
    faults["negative-generation" if generates else "negative-reading"].append(log.rows[log.value < 0])
    if (missing := np.isnan(log.value)).all():
        return None
    if meter.kind == "register":
        faults["span-of-a-register"].append(log.rows[spanned])
        return register_spans(meter, time[~missing], log.value[~missing], log.rows[~missing], faults)
    start, end = _intervals(meter, time, log.precision)
    is_regular, has_own = meter.interval_minutes > 0, bills.any() or spanned.any()
    is_even = is_regular and not has_own
    if not is_regular and by_cadence and len(dated := np.flatnonzero(~bills & ~spanned)):
        monthly, is_regular = cadence(start[dated].view("datetime64[s]"), log.value[dated])
        months = start[dated[monthly]].view("datetime64[s]").astype("datetime64[M]")
        start[dated[monthly]], end[dated[monthly]] = (
            m.astype("datetime64[s]").view(np.int64) for m in (months, months + ONE_MONTH)
        )
    if bills.any():
        start, end = start.copy(), end.copy()
        start[bills], end[bills] = _bills(log.first_day[bills], log.time[bills], log.precision[bills])
    if spanned.any():
        start, end = np.where(spanned, log.time, start), np.where(spanned, log.span_end, end)
    faults["bill-ends-first"].append(log.rows[end <= start])
    spans = Spans(
        start, end, log.value, log.rows, bool(has_own or is_regular), is_even=is_even, has_bills=bool(has_own)
    )
    if missing.any():
        spans = _without(spans, missing)
    faults["spans-overlap"].append(spans.rows[1:][spans.start[1:] < spans.end[:-1]])
    if meter.kind == "rate" and spanned.any():  # mean powers add up only over spans of one length
        spans = replace(spans, breaks=np.flatnonzero(np.diff(spans.end - spans.start)) + 1)
    return spans


def _judge_methane(meter: Any, spans: Spans, percent: np.ndarray, faults: Faults) -> None:
    """A reading of biogas with no share would count as pure methane."""
    if meter.measures == "methane_flared" and (given := ~np.isnan(percent[spans.rows])).any():
        if meter.unit != "Nm3":
            faults["ch4-percent-of-mass"].append(spans.rows[given])
        faults["ch4-percent-missing"].append(spans.rows[~given & (spans.amounts(meter) != 0)])


def _without(spans: Spans, missing: np.ndarray) -> Spans:
    """An empty reading is a gap, unless another file has the reading."""
    start, end = spans.start[~missing], spans.end[~missing]
    opens, closes = np.unique(np.column_stack([spans.start[missing], spans.end[missing]]), axis=0).T
    uncovered = np.searchsorted(end, opens, "right") >= np.searchsorted(start, closes)
    gaps = (opens[uncovered], closes[uncovered])
    return replace(spans.take(~missing), missing=gaps)


def _rows_by_meter(owner: np.ndarray) -> Iterator[tuple[int, Any]]:
    """Each meter's rows: a slice where they stand together, which costs no copy."""
    if not len(owner):
        return
    edges = np.r_[0, np.flatnonzero(owner[1:] != owner[:-1]) + 1, len(owner)]
    order = None
    if len(edges) - 1 > np.count_nonzero(np.bincount(owner[edges[:-1]])):
        order = np.argsort(owner, kind="stable").astype(np.int32)
        edges = np.r_[0, np.cumsum(counts := np.bincount(owner))[counts > 0]]
    for low, high in zip(edges[:-1].tolist(), edges[1:].tolist(), strict=True):
        yield ((int(owner[low]), slice(low, high)) if order is None else (int(owner[order[low]]), order[low:high]))


def _equal(column: np.ndarray, value: Any) -> np.ndarray:
    return column == value if varies(column) else np.full(len(column), column[0] == value)


def _moments(time: np.ndarray, precision: np.ndarray, stamp: str) -> np.ndarray:
    """Under stamp `end`, a bare date means 24:00 of that day."""
    if stamp == "start" or not precision.any():
        return time
    # A spreadsheet cannot tell a date from its midnight: they are dates if this meter has no times.
    bare = precision > (MIDNIGHT if (precision <= DAY_END).any() else DAY_END)
    return np.where(bare, _day_after(time, precision), time)


def _day_after(time: np.ndarray, precision: np.ndarray) -> np.ndarray:
    next_month = (time.view("datetime64[s]").astype("datetime64[M]") + ONE_MONTH).astype("datetime64[s]")
    return np.where(precision == MONTH, next_month.view(np.int64), _day_of(time, precision == DAY_END) + DAY)


def _day_of(time: np.ndarray, closes_a_day: Any) -> np.ndarray:
    return (time - closes_a_day) // DAY * DAY


def _intervals(meter: Any, time: np.ndarray, precision: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    if meter.interval_minutes > 0:
        length = round(meter.interval_minutes * 60)
        return (time - length, time) if meter.stamp == "end" else (time, time + length)
    day = _day_of(time, (precision == DAY_END) | (meter.stamp == "end"))
    return day, day + DAY


def _bills(first_day: np.ndarray, time: np.ndarray, precision: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    start, end = np.where(first_day == NO_DATE, time, first_day), _day_after(time, precision)
    # Utilities print the last bill's closing day as the next one's first. A bill entered twice still clashes.
    start[1:] += DAY * ((start[1:] == end[:-1] - DAY) & (end[1:] > end[:-1]))
    return start, end
