"""Turns a running total into spans: from one reading to the next, through its resets and its wraps."""

from dataclasses import replace
from typing import Any

import numpy as np

from methodologies.checks.logs import FAR, Log
from methodologies.messages.rules import threshold
from methodologies.subjects.meters.spans import Faults, Spans

RESET_AT = {"daily": "datetime64[D]", "monthly": "datetime64[M]", "yearly": "datetime64[Y]"}


def register_spans(meter: Any, time: np.ndarray, value: np.ndarray, rows: np.ndarray, faults: Faults) -> Spans:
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
