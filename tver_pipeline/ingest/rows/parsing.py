"""Turns a column of text into values. Each distinct text is parsed once; numbers try a plain cast first."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.core.table import DAY, MIDNIGHT, MOMENT, PRECISIONS, Column
from methodologies.core.units import UNITS, siblings
from tver_pipeline.notation.dates import YEARS, Moment, Order, order_shown, read_date
from tver_pipeline.notation.numbers import read_number, read_rai
from tver_pipeline.notation.text import EMPTY_MARKS, cleaned, folded

NO_ROWS = np.empty(0, np.int64)
_UNTIDY = r"^[ #]| $|  |[^ -~]|^[-?]?$"
_SPREADSHEET_ERRORS = ("#DIV/0!", "#N/A", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#NOT CALCULATED")
_ISO = r"^(19|20|21)\d\d-\d\d-\d\d([ T]\d\d:\d\d(:\d\d)?)?$"


@dataclass
class Values:
    """A column's values; `faults` holds, by kind, the positions of the cells that could not be read."""

    data: Any
    faults: dict[str, np.ndarray] = field(default_factory=dict)
    doubts: dict[str, np.ndarray] = field(default_factory=dict)
    precision: np.ndarray | None = None


class Coded:
    """A text column as its distinct texts, and each cell's place among them."""

    def __init__(self, column: pa.ChunkedArray) -> None:
        coded = column if pa.types.is_dictionary(column.type) else column.cast(pa.string()).dictionary_encode()
        self.size = len(coded)
        self.chunks = (coded.unify_dictionaries() if coded is column else coded).chunks
        self.texts: pa.Array = self.chunks[0].dictionary if self.chunks else pa.array([], pa.string())

    def spread(self, by_text: np.ndarray, empty: Any) -> np.ndarray:
        """For each cell, its text's entry."""
        if len(by_text) and not any(chunk.null_count for chunk in self.chunks) and (by_text == by_text[0]).all():
            return np.broadcast_to(by_text[0], self.size)
        entries, found, done = (
            np.append(by_text, np.array(empty, by_text.dtype)),
            np.empty(self.size, by_text.dtype),
            0,
        )
        for chunk in self.chunks:
            places = chunk.indices.fill_null(len(by_text)) if chunk.null_count else chunk.indices
            entries.take(places.to_numpy(), out=found[done : done + len(chunk)], mode="clip")
            done += len(chunk)
        return found

    def cells(self, by_text: Iterable[bool]) -> np.ndarray:
        """The positions of the cells whose text is marked."""
        marked = np.array(by_text, bool)
        return np.flatnonzero(self.spread(marked, False)) if marked.any() else NO_ROWS


def categorical(codes: np.ndarray, names: Any) -> pd.Categorical:
    """The names must be distinct. pandas' own way to make sure of that takes longer than reading them."""
    kind = pd.CategoricalDtype._from_fastpath(pd.Index(pd.array(names, dtype="str")), False)
    return pd.Categorical.from_codes(codes, dtype=kind, validate=False)


def constant(column: Column, value: Any, size: int) -> Any:
    """One value, or none, in every row; it takes no memory."""
    if column.kind in ("text", "code"):
        return categorical(np.broadcast_to(np.int8(-1 if value is None else 0), size), [] if value is None else [value])
    empty = np.float64("nan") if column.kind == "number" else np.datetime64("NaT", "s")
    return np.broadcast_to(empty if value is None else np.float64(value), size)


def _renamed(cells: Coded, names: pa.Array) -> pd.Categorical:
    """With each distinct text under its new name; several may share one, and null means empty."""
    coded = (
        pa.DictionaryArray.from_arrays(np.arange(len(names)), names)
        if names is cells.texts
        else names.dictionary_encode()
    )
    smallest = np.min_scalar_type(-len(coded.dictionary) - 2)
    return categorical(cells.spread(coded.indices.fill_null(-1).to_numpy().astype(smallest), -1), coded.dictionary)


def texts(cells: Coded) -> Values:
    untidy = pc.match_substring_regex(cells.texts, _UNTIDY)
    if not untidy.true_count:
        return Values(as_written(cells))
    tidied = [cleaned(text) for text in cells.texts.filter(untidy).to_pylist()]
    broken = np.zeros(len(cells.texts), bool)
    broken[untidy.to_numpy(zero_copy_only=False)] = [text in _SPREADSHEET_ERRORS for text in tidied]
    names = pa.array([None if text in EMPTY_MARKS else text for text in tidied], pa.string())
    return Values(
        _renamed(cells, pc.replace_with_mask(cells.texts, untidy, names)), {"error-cell": cells.cells(broken)}
    )


def as_written(cells: Coded) -> pd.Categorical:
    return _renamed(cells, cells.texts)


@cache
def spellings(column: Column) -> dict[str, str]:
    return {folded(word): code for code, others in column.codes.items() for word in (code, *others)}


def codes(cells: Coded, column: Column) -> Values:
    written = [cleaned(text) for text in cells.texts.to_pylist()]
    known = [spellings(column).get(folded(text)) for text in written]
    unknown = [code is None and text not in EMPTY_MARKS for code, text in zip(known, written, strict=True)]
    if column.open_codes:
        known = [text if other else code for code, text, other in zip(known, written, unknown, strict=True)]
    faults = {} if column.open_codes else {"unknown-code": cells.cells(unknown)}
    return Values(_renamed(cells, pa.array(known, pa.string())), faults)


def plain_numbers(text: pa.ChunkedArray) -> np.ndarray | None:
    """The column's values, if every cell is empty or a plain finite number."""
    found, done = np.empty(len(text)), 0
    for chunk in text.chunks:
        try:
            values = (
                (chunk.dictionary_decode() if pa.types.is_dictionary(chunk.type) else chunk)
                .cast(pa.float64())
                .to_numpy(zero_copy_only=False)
            )
        except pa.ArrowInvalid:
            return None
        if np.count_nonzero(np.isfinite(values)) != len(chunk) - chunk.null_count:
            return None
        found[done : done + len(chunk)] = values
        done += len(chunk)
    return found


def plain_dates(column: pa.ChunkedArray, earliest: int) -> Values | None:
    """The column's values, if it was cast as it was read and all its years are plainly of the common era."""
    if not pa.types.is_temporal(column.type) or not column.num_chunks:
        return None
    times = np.concatenate([chunk.to_numpy(zero_copy_only=False) for chunk in column.chunks], dtype="datetime64[s]")
    seconds = (times[~np.isnat(times)] if column.null_count else times).view(np.int64)
    low, high = (np.datetime64(str(year), "s").astype(np.int64) for year in (earliest, YEARS.stop))
    if len(seconds) and not low <= seconds.min() <= seconds.max() < high:
        return None
    return Values(
        times, precision=np.broadcast_to(np.int8(DAY if pa.types.is_date(column.type) else MOMENT), len(times))
    )


def unit_words(column: Column, factor: float) -> list[str]:
    """The spellings of the unit that a header stands for, longest first."""
    if column.unit not in UNITS:
        return [column.unit] * bool(column.unit)
    scales = (1, *column.siblings.values())
    units = [name for name, size in siblings(column.unit).items() if any(size * scale == factor for scale in scales)]
    return sorted(
        (word for name in units for word in (name, UNITS[name].thai, *UNITS[name].spellings)), key=len, reverse=True
    )


def number_reader(column: Column, factor: float) -> Callable[[str, bool], float | None]:
    """A cell may repeat its header's unit, but never give another."""
    words = unit_words(column, factor)

    def reader(text: str, decimal_comma: bool) -> float | None:
        text = cleaned(text)
        if "rai" in words:
            return read_rai(text, decimal_comma=decimal_comma)
        if column.maximum == 1 and text.endswith("%"):  # a share
            percent = read_number(text[:-1], decimal_comma=decimal_comma)
            return None if percent is None else percent / 100
        unit = next((word for word in words if text.casefold().endswith(word.casefold())), "")
        return read_number(text[: len(text) - len(unit)], decimal_comma=decimal_comma)

    return reader


@dataclass
class NumberTexts:
    """A number column's distinct texts, read with a decimal point and, where one may be meant, a comma."""

    cells: Coded
    by_point: np.ndarray
    by_comma: np.ndarray
    empty: np.ndarray

    @classmethod
    def of(cls, cells: Coded, reader: Callable[[str, bool], float | None], commas: bool) -> "NumberTexts":
        written = cells.texts.to_pylist()
        by_point = np.array([reader(text, False) for text in written], float)
        by_comma = np.array([reader(text, True) for text in written], float) if commas else by_point
        return cls(cells, by_point, by_comma, np.array([cleaned(text) in EMPTY_MARKS for text in written], bool))

    @property
    def marks_shown(self) -> set[str]:
        point, comma = ~np.isnan(self.by_point), ~np.isnan(self.by_comma)
        return {mark for mark, only in ((".", point & ~comma), (",", comma & ~point)) if only.any()}

    def values(self, marks_in_file: set[str]) -> Values:
        """`1,234` and `1.234` follow the column's other numbers, or else the file's."""
        marks = self.marks_shown or marks_in_file
        either = np.abs(self.by_point - self.by_comma) > 0
        found = np.where(np.isnan(self.by_point), self.by_comma, self.by_point)
        unread = np.isnan(found) & ~self.empty
        if len(marks) == 1:
            found[either] = (self.by_comma if "," in marks else self.by_point)[either]
        else:  # with nothing to go by, the mark is the decimal one
            smaller = np.where(np.abs(self.by_point) < np.abs(self.by_comma), self.by_point, self.by_comma)
            found[either] = np.nan if marks else smaller[either]
        values = Values(self.cells.spread(found, np.nan), {"not-a-number": self.cells.cells(unread)})
        if len(marks) != 1:
            (values.faults if marks else values.doubts)["decimal-mark-unsure"] = self.cells.cells(either)
        return values


class DateTexts:
    """A date column's distinct texts. Plain ISO ones are cast together; the rest are read one by one."""

    def __init__(self, cells: Coded) -> None:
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

    def values(self, column: Column, near: range, orders_in_file: set[Order], typed: bool, earliest: int) -> Values:
        month_first = (self.orders_shown or orders_in_file) == {"month"}
        is_time = column.kind == "time"
        times = self.times if is_time else self.times.astype("datetime64[D]").astype("datetime64[s]")
        has_clock = pc.binary_length(self.cells.texts).to_numpy() > len("2024-06-15")
        precision = np.where(has_clock & is_time, MOMENT, DAY).astype(np.int8)
        kinds = ("not-a-date", "day-month-mixed", "month-for-day", "month-first", "day-number")
        marked = {kind: np.zeros(len(times), bool) for kind in kinds}
        for place, text, order in zip(self.others, self.written, self.orders, strict=True):
            found = read_date(text, near, month_first=month_first)
            if found is None:
                mixed = order == "month" and not month_first
                marked["day-month-mixed" if mixed else "not-a-date"][place] = cleaned(text) not in EMPTY_MARKS
            elif found.precision == "month" and not column.month:
                marked["month-for-day"][place] = True
            else:
                times[place] = found.time if is_time else _day_of(found, column)
                precision[place] = PRECISIONS.index(found.precision)
                marked["month-first"][place] = month_first and found != read_date(text, near)
                marked["day-number"][place] = found.from_serial
        marked["too-early"] = times < np.datetime64(str(earliest), "s")
        if is_time:
            precision[(precision == DAY) & (typed | marked["day-number"])] = MIDNIGHT
        cells = {kind: self.cells.cells(marks) for kind, marks in marked.items()}
        doubts = {kind: cells.pop(kind) for kind in ("month-first", "day-number")}
        return Values(self.cells.spread(times, "NaT"), cells, doubts, self.cells.spread(precision, DAY))


def _day_of(moment: Moment, column: Column) -> datetime:
    if moment.precision == "month" and column.month == "last":
        return (moment.day + timedelta(31)).replace(day=1) - timedelta(1)
    return moment.day
