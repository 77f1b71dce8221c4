"""Turns a column of text into dates or times, in Thai local time."""

from dataclasses import dataclass
from datetime import datetime, timedelta, tzinfo
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.core.table import DAY, DAY_END, MIDNIGHT, MOMENT, PRECISIONS, Column
from methodologies.core.window import THAI_OFFSET
from tver_pipeline.ingest.formats.coded_text import CodedText
from tver_pipeline.ingest.rows.parsing import Values, is_empty
from tver_pipeline.notation.dates import (
    YEARS,
    Moment,
    Order,
    fits_both_orders,
    lacks_only_a_year,
    order_shown,
    read_date,
    read_yearless,
)

# A spreadsheet makes 1967 of a Buddhist year typed as 67. No record that counts is that old.
EARLIEST_RECORD_YEAR = 1990
_ISO = r"^(19|20|21)\d\d-\d\d-\d\d([ T]\d\d:\d\d(:\d\d)?)?$"
_FAULTS = ("not-a-date", "day-month-mixed", "date-order-differs", "month-for-day", "year-missing", "year-turns")
_MONTHS_IN_HALF_A_YEAR = 6
_DOUBTS = ("month-first", "day-number")


@dataclass(frozen=True)
class DateReading:
    """What is known of a file's dates, beside their text."""

    near: range
    typed: bool  # from date cells
    stated: Order | None = None
    shown_elsewhere: Order | None = None  # by other files with the same header
    year: int | None = None
    zone: tzinfo | None = None


def plain_dates(column: pa.ChunkedArray) -> Values | None:
    """The column's values, if it was cast as it was read and all its years are plainly of the common era."""
    if not pa.types.is_temporal(column.type) or not column.num_chunks:
        return None
    times = np.concatenate([chunk.to_numpy(zero_copy_only=False) for chunk in column.chunks], dtype="datetime64[s]")
    seconds = (times[~np.isnat(times)] if column.null_count else times).view(np.int64)
    low, high = (np.datetime64(str(year), "s").astype(np.int64) for year in (EARLIEST_RECORD_YEAR, YEARS.stop))
    if len(seconds) and not low <= seconds.min() <= seconds.max() < high:
        return None
    precision = np.int8(DAY if pa.types.is_date(column.type) else MOMENT)
    return Values(times, precision=np.broadcast_to(precision, len(times)))


class DateTexts:
    """A date column's distinct texts. Plain ISO ones are cast together; the rest are read one by one."""

    def __init__(self, cells: CodedText) -> None:
        self.cells = cells
        self.times = np.full(len(cells.texts), np.datetime64("NaT", "s"))
        iso = pc.match_substring_regex(cells.texts, _ISO).to_numpy(zero_copy_only=False)
        try:
            self.times[iso] = cells.texts.filter(iso).cast(pa.timestamp("s")).to_numpy()
        except pa.ArrowInvalid:  # 24:00, or an impossible day
            iso = np.zeros(len(iso), bool)
        self.others = np.flatnonzero(~iso)
        self.written: list[str] = cells.texts.take(self.others).to_pylist()
        self.orders = [order_shown(text) for text in self.written]

    @property
    def orders_shown(self) -> set[Order]:
        return {order for order in self.orders if order}

    @property
    def fits_both_orders(self) -> bool:
        return not self.orders_shown and any(map(fits_both_orders, self.written))

    def values(
        self, column: Column, reading: DateReading, orders_in_file: set[Order], earliest: int, series: Any
    ) -> Values:
        """`series` tells one meter's rows from another's, for the hour that the end of summer time repeats."""
        shown: set[Any] = self.orders_shown or orders_in_file or {reading.shown_elsewhere}
        month_first = reading.stated == "month" if reading.stated else shown == {"month"}
        times, days = self.times.copy(), self.times.astype("datetime64[D]").astype("datetime64[s]")
        has_clock = pc.binary_length(self.cells.texts).to_numpy() > len("2024-06-15")
        precision, zoned = np.where(has_clock, MOMENT, DAY).astype(np.int8), np.zeros(len(times), bool)
        marked = {kind: np.zeros(len(times), bool) for kind in (*_FAULTS, *_DOUBTS)}
        yearless = []
        for place, text, order in zip(self.others, self.written, self.orders, strict=True):
            if found := reading.year and read_yearless(text, reading.year, month_first=month_first):
                yearless.append((place, found.time.month))
            if not (found := found or read_date(text, reading.near, month_first=month_first)):
                marked[_fault_of(text, order, month_first, reading)][place] = not is_empty(text, column)
            elif found.precision == "month" and not column.month:
                marked["month-for-day"][place] = True
            else:
                times[place], days[place], zoned[place] = found.time, _day_of(found, column), found.zoned
                precision[place] = PRECISIONS.index(found.precision)
                marked["month-first"][place] = (
                    month_first and not reading.stated and found != read_date(text, reading.near)
                )
                marked["day-number"][place] = found.from_serial
        falls = [(place, before - month) for (_, before), (place, month) in pairwise(yearless) if month < before]
        if len(falls) == 1 and falls[0][1] > _MONTHS_IN_HALF_A_YEAR:  # as in a fiscal year
            marked["year-turns"][falls[0][0]] = True
        marked["too-early"] = times < np.datetime64(str(earliest), "s")
        from_cells = (precision == DAY) & (reading.typed | marked["day-number"])
        # A date alone is a whole day anywhere; a date cell among times is a midnight.
        local = (
            ~zoned & ((precision <= DAY_END) | (from_cells & (precision == MOMENT).any())) & (reading.zone is not None)
        )
        if column.kind == "time":
            precision[from_cells] = MIDNIGHT
        else:
            precision = np.maximum(precision, DAY)
        data = self.cells.spread(times if column.kind == "time" else np.where(local, times, days), "NaT")
        if reading.zone and local.any():
            data = _in_thai_time(data, self.cells.cells(local), reading.zone, series)
            data = data if column.kind == "time" else data.astype("datetime64[D]").astype("datetime64[s]")
            precision[local & (column.kind == "time")] = MOMENT
        cells = {kind: self.cells.cells(marks) for kind, marks in marked.items()}
        doubts = {kind: cells.pop(kind) for kind in _DOUBTS}
        return Values(data, cells, doubts, self.cells.spread(precision, DAY))


def _fault_of(text: str, order: Order | None, month_first: bool, reading: DateReading) -> str:
    if order and (order == "month") != month_first:
        return "date-order-differs" if reading.stated else "day-month-mixed"
    return (
        "year-missing"
        if not reading.year and text.strip(" .0123456789/-") and lacks_only_a_year(text)
        else "not-a-date"
    )


def _in_thai_time(times: np.ndarray, rows: np.ndarray, zone: tzinfo, series: Any) -> np.ndarray:
    local = pd.DataFrame({"time": times, "series": series}).iloc[rows]
    zoned = pd.DatetimeIndex(local.time).tz_localize(zone, ~local.duplicated().to_numpy(), "shift_forward")
    moved = times.copy()
    moved[rows] = (zoned.tz_convert(None) + THAI_OFFSET).to_numpy("datetime64[s]")
    return moved


def _day_of(moment: Moment, column: Column) -> datetime:
    if moment.precision == "month" and column.month == "last":
        return (moment.day + timedelta(31)).replace(day=1) - timedelta(1)
    return moment.day
