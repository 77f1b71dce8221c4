"""A summary of a log by meter and month. With it, a period finds its rows without looking at the others."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from methodologies.core.reach import ALWAYS_FROM, ALWAYS_UNTIL, DAY_SECONDS, seconds
from methodologies.core.table import varies
from tver_pipeline.ingest.rows.row_hashes import row_hashes

LOG = "meter_logs"
_BLOCK_ROWS = 16_384  # few enough to stay in the processor's cache


class LogMonth(NamedTuple):
    """One meter's rows of one month in one file. Months count from January 1970, and times are in seconds."""

    meter_id: str
    month: int
    first: int
    last: int
    has_value: bool
    digest: int


def months_of_times(times: np.ndarray) -> np.ndarray:
    """Number each time's month. Looking up each day in a short table is far faster than numpy's own conversion."""
    moments = seconds(times)
    if not len(moments):
        return moments
    if moments.min() < ALWAYS_FROM:  # a time is missing
        return np.where(np.isnat(times), -1, times.astype("datetime64[M]").view(np.int64))
    first_day, last_day = moments.min() // DAY_SECONDS, moments.max() // DAY_SECONDS
    month_of_day = np.arange(first_day, last_day + 1).view("datetime64[D]").astype("datetime64[M]").astype(np.int16)
    months = np.empty(len(moments), np.int16)
    for start in range(0, len(moments), _BLOCK_ROWS):
        block = slice(start, start + _BLOCK_ROWS)
        month_of_day.take(moments[block] // DAY_SECONDS - first_day, out=months[block], mode="clip")
    return months


def log_months(rows: Mapping[str, Any], sizes: list[int], *, with_digests: bool) -> list[list[LogMonth]]:
    """Summarise each of several files whose rows follow one another. A row without a time belongs to no month."""
    summaries: list[list[LogMonth]] = [[] for _ in sizes]
    if not sum(sizes):
        return summaries
    time, meters, months = seconds(rows["time"]), rows["meter_id"].codes, months_of_times(rows["time"])

    # A run is a stretch of neighbouring rows of one file, meter and month. Most logs have few runs.
    file_starts = np.cumsum([0, *sizes])
    begins_run = np.zeros(len(time) + 1, bool)
    begins_run[1:-1] = (meters[1:] != meters[:-1]) | (months[1:] != months[:-1])
    begins_run[file_starts] = True
    runs = np.flatnonzero(begins_run[:-1])
    run_file = np.searchsorted(file_starts, runs, "right") - 1
    # One integer holds a run's file, its meter (28 bits) and its month (16 bits), so one pass groups the runs.
    group, keys = pd.factorize((run_file << 44) + ((meters[runs].astype(np.int64) + 1) << 16) + months[runs] + 2**14)

    def over_groups(operation: np.ufunc, values: np.ndarray, initial: Any) -> list[Any]:
        combined = np.full(len(keys), initial, values.dtype)
        operation.at(combined, group, operation.reduceat(values, runs))
        return combined.tolist()

    bill_start = seconds(rows["start"])
    has_bills = varies(bill_start) or bill_start[0] > ALWAYS_FROM
    earliest = np.where(bill_start > ALWAYS_FROM, np.minimum(bill_start, time), time) if has_bills else time
    firsts, lasts = over_groups(np.minimum, earliest, ALWAYS_UNTIL), over_groups(np.maximum, time, ALWAYS_FROM)
    has_values = over_groups(np.logical_or, ~np.isnan(rows["value"]), False)
    digests = [0] * len(keys)
    if with_digests:
        position_in_file = np.arange(len(time)) - np.repeat(file_starts[:-1], sizes)
        columns = {**rows, "position in file": position_in_file}
        digests = over_groups(np.add, row_hashes(columns, columns), 0)

    meter_ids = ["", *rows["meter_id"].categories.tolist()]
    for key, first, last, has_value, digest in zip(keys.tolist(), firsts, lasts, has_values, digests, strict=True):
        if last > ALWAYS_FROM:
            meter_id, month = meter_ids[key >> 16 & 2**28 - 1], (key & 2**16 - 1) - 2**14
            summaries[key >> 44].append(LogMonth(meter_id, month, first, last, has_value, digest))
    return summaries
