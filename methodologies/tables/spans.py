"""Turns each meter reading into a span of time with an amount spread evenly over it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from methodologies.core.table import DAY_END, MIDNIGHT, MONTH
from methodologies.core.vintage import Records
from methodologies.plausibility.completeness import cadence
from methodologies.plausibility.logs import DAY, Log
from methodologies.plausibility.series import FAR
from methodologies.rules import threshold

NO_DATE = np.datetime64("NaT").astype(np.int64)
RESET_AT = {"daily": "datetime64[D]", "monthly": "datetime64[M]", "yearly": "datetime64[Y]"}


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


class _Readings(NamedTuple):
    time: np.ndarray
    first_day: np.ndarray
    span_end: np.ndarray
    value: np.ndarray
    precision: np.ndarray
    rows: np.ndarray

    def take(self, which: Any) -> "_Readings":
        return _Readings(*(column[which] for column in self))


Faults = defaultdict[str, list[np.ndarray]]


def spans_of(records: Records) -> dict[int, Spans]:
    """The spans of each meter that has readings, by the meter's position in its table."""
    return records.derived(cut_into_spans)


def cut_into_spans(records: Records) -> dict[int, Spans]:
    meters, logs, findings = records.tables["meters"], records.tables["meter_logs"], records.findings
    owner = records.located("meter_logs", "meters", ["meter_id"])
    time, start, span_end = (logs[name].to_numpy().view(np.int64) for name in ("time", "start", "span_end"))
    columns = _Readings(
        time,
        start,
        span_end,
        logs.value.to_numpy(),
        logs.date_precision.array.codes,
        np.arange(len(logs), dtype=np.int32),
    )
    specifications = list(meters.itertuples())
    faults: Faults = defaultdict(list)
    # Memory is far cheaper to get in one piece than meter by meter.
    spans, ends, done, untimed = {}, np.empty(len(logs), np.int64), 0, []
    for position, own in _rows_by_meter(owner):
        meter, log = specifications[position], columns.take(own)
        if meter.kind == "rate" and np.isnan(meter.interval_minutes) and _equal(log.span_end, NO_DATE).any():
            untimed.append(position)
        elif cut := _spans_of(
            meter, log, ends[done : (done := done + len(log.rows))], faults, not records.as_first_released
        ):
            spans[position] = cut
            _judge_methane(meter, cut, logs.ch4_percent.to_numpy(), faults)
    findings.add("rate-without-interval", meters.iloc[untimed], column="meter_id")
    for rule, found in faults.items():
        if len(faulty := np.sort(np.concatenate(found))):
            findings.add(rule, logs.iloc[faulty], show=("meter_id", "time", "value"))
    return spans


def _spans_of(meter: Any, log: _Readings, room: np.ndarray, faults: Faults, by_cadence: bool) -> Spans | None:
    """None if all its readings are missing. `room` is for the spans' other ends."""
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
        return _register(meter, time[~missing], log.value[~missing], log.rows[~missing], faults)
    start, end = _intervals(meter, time, log.precision, room)
    is_regular, has_own = meter.interval_minutes > 0, bills.any() or spanned.any()
    if not is_regular and by_cadence and len(dated := np.flatnonzero(~bills & ~spanned)):
        monthly, is_regular = cadence(start[dated].view("datetime64[s]"), log.value[dated])
        months = start[dated[monthly]].view("datetime64[s]").astype("datetime64[M]")
        start[dated[monthly]], end[dated[monthly]] = (
            m.astype("datetime64[s]").view(np.int64) for m in (months, months + 1)
        )
    if bills.any():
        start, end = start.copy(), end.copy()
        start[bills], end[bills] = _bills(log.first_day[bills], log.time[bills], log.precision[bills])
    if spanned.any():
        start, end = np.where(spanned, log.time, start), np.where(spanned, log.span_end, end)
    faults["bill-ends-first"].append(log.rows[end <= start])
    spans = Spans(start, end, log.value, log.rows, bool(has_own or is_regular), has_bills=bool(has_own))
    spans = replace(spans, is_even=meter.interval_minutes > 0 and not has_own)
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
    """A column that was left out is one value repeated, and need be compared only once."""
    return column == value if column.strides[0] else np.full(len(column), column[0] == value)


def _moments(time: np.ndarray, precision: np.ndarray, stamp: str) -> np.ndarray:
    """Under stamp `end`, a bare date means 24:00 of that day."""
    if stamp == "start" or not precision.any():
        return time
    # A spreadsheet cannot tell a date from its midnight: they are dates if this meter has no times.
    bare = precision > (MIDNIGHT if (precision <= DAY_END).any() else DAY_END)
    return np.where(bare, _day_after(time, precision), time)


def _day_after(time: np.ndarray, precision: np.ndarray) -> np.ndarray:
    next_month = (time.view("datetime64[s]").astype("datetime64[M]") + 1).astype("datetime64[s]")
    return np.where(precision == MONTH, next_month.view(np.int64), _day_of(time, precision == DAY_END) + DAY)


def _day_of(time: np.ndarray, closes_a_day: Any) -> np.ndarray:
    return (time - closes_a_day) // DAY * DAY


def _intervals(meter: Any, time: np.ndarray, precision: np.ndarray, room: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    if meter.interval_minutes > 0:
        length = round(meter.interval_minutes * 60)
        if meter.stamp == "end":
            return np.subtract(time, length, out=room), time
        return time, np.add(time, length, out=room)
    day = _day_of(time, (precision == DAY_END) | (meter.stamp == "end"))
    return day, day + DAY


def _bills(first_day: np.ndarray, time: np.ndarray, precision: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    start, end = np.where(first_day == NO_DATE, time, first_day), _day_after(time, precision)
    # Utilities print the last bill's closing day as the next one's first. A bill entered twice still clashes.
    start[1:] += DAY * ((start[1:] == end[:-1] - DAY) & (end[1:] > end[:-1]))
    return start, end


def _register(meter: Any, time: np.ndarray, value: np.ndarray, rows: np.ndarray, faults: Faults) -> Spans:
    faults["spans-overlap"].append(rows[1:][time[1:] == time[:-1]])
    faults["above-rollover"].append(rows[value > meter.rollover])
    spans = Spans(time[:-1], time[1:], value[1:], rows[1:], True, value[:-1], rows[:-1])
    if meter.resets in RESET_AT:
        spans = _from_resets(time, value, rows, RESET_AT[meter.resets])
    seconds, rise = spans.end - spans.start, spans.value - spans.previous
    falls = (rise < 0) & (seconds > 0)
    others = (rise >= 0) & (seconds > 0)
    if np.isnan(meter.rollover):
        faults["register-falls"].append(spans.rows[falls])
    elif falls.any():
        _judge_wraps(spans, falls, (rise + meter.rollover * falls) / np.maximum(seconds, 1), others, faults)
    return replace(spans, wraps=falls)


def _judge_wraps(spans: Spans, falls: np.ndarray, rate: np.ndarray, others: np.ndarray, faults: Faults) -> None:
    """Against the meter's usual rates: not a spike's, nor the jump to or back from the same bad reading."""
    assert spans.previous is not None
    level = spans.value[1:] >= spans.previous[:-1]  # without the reading between them, two spans do not fall
    sound = others & ~np.r_[False, falls[:-1] & level] & ~np.r_[falls[1:] & level, False]
    if sound.any():
        sound &= ~(rate > threshold(FAR, "times") * Log(spans.start[sound], rate[sound], 1.0).usual)
    highest = rate[sound if sound.any() else others].max() if others.any() else np.inf
    too_fast = falls & (rate > threshold("register-slips", "times") * highest)
    faults["register-slips"].append(spans.rows[too_fast])
    faults["register-wraps" if sound.any() else "wrap-unchecked"].append(spans.rows[falls & ~too_fast])


def _from_resets(time: np.ndarray, value: np.ndarray, rows: np.ndarray, unit: str) -> Spans:
    """The first reading after a reset counts in full, from that moment. One at that moment closes the span before."""

    def last_reset(moments: np.ndarray) -> np.ndarray:
        return moments.view("datetime64[s]").astype(unit).astype("datetime64[s]").view(np.int64)

    # A 0 at that moment was read just after the reset, and says nothing of the span before.
    telling = (value > 0) | (time != last_reset(time))
    time, value, rows = time[telling], value[telling], rows[telling]
    reset = last_reset(time - 1)
    first = np.diff(reset, prepend=reset[:1] - 1) != 0

    def before(readings: np.ndarray, at_reset: Any) -> np.ndarray:
        return np.where(first, at_reset, np.roll(readings, 1))

    previous, previous_rows = before(value, 0), before(rows, rows)
    return Spans(before(time, reset), time, value, rows, True, previous, previous_rows, breaks=np.flatnonzero(first))
