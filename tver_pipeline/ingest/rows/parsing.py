"""Turns a column of text into words or numbers. Each distinct text is parsed once; numbers try a plain cast first."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.core.table import Column
from tver_pipeline.ingest.formats.coded_text import NO_ROWS, CodedText
from tver_pipeline.ingest.formats.grid import SPREADSHEET_ERRORS
from tver_pipeline.notation.codes import spellings
from tver_pipeline.notation.numbers import read_number, read_rai
from tver_pipeline.notation.text import EMPTY_MARKS, NOT_AVAILABLE, cleaned, folded
from tver_pipeline.notation.units import unit_of, words_for

_UNTIDY = r"^[ #]| $|  |[^ -~]|^[-?]?$|^[Nn].{1,3}$"


@dataclass
class Values:
    """A column's values; `faults` holds, by kind, the positions of the cells that could not be read."""

    data: Any
    faults: dict[str, np.ndarray] = field(default_factory=dict)
    doubts: dict[str, np.ndarray] = field(default_factory=dict)
    precision: np.ndarray | None = None  # of dates
    units: np.ndarray | None = None  # of numbers

    def findings(self) -> Iterable[tuple[str, np.ndarray]]:
        return (self.faults | self.doubts).items()


def is_empty(text: str, column: Column) -> bool:
    """Where a value may be left out, so may NaN and N/A stand for it."""
    text = cleaned(text)
    if column.logged and text == "?":  # someone's doubt, which is theirs to settle
        return False
    return text in EMPTY_MARKS or (text.casefold() in NOT_AVAILABLE and (column.logged or not column.required))


def empty_cells(data: Any) -> np.ndarray:
    if isinstance(data, pd.Categorical):
        return np.flatnonzero(data.codes < 0) if len(data) and data.codes.min() < 0 else NO_ROWS
    return np.flatnonzero(np.isnan(data))


def categorical(codes: np.ndarray, names: Any) -> pd.Categorical:
    """The names must be distinct. pandas' own way to make sure of that takes longer than reading them."""
    is_short = isinstance(names, list | tuple) and len(names) <= _FEW_NAMES
    kind = _remembered_kind(tuple(names)) if is_short else _kind(names)
    return pd.Categorical.from_codes(codes, dtype=kind, validate=False)


def _kind(names: Any) -> pd.CategoricalDtype:
    return pd.CategoricalDtype._from_fastpath(pd.Index(pd.array(names, dtype="str")), False)


_FEW_NAMES = 8
_remembered_kind = lru_cache(1024)(_kind)


def constant(column: Column, value: Any, size: int) -> Any:
    """One value, or none, in every row; it takes no memory."""
    if column.kind in ("text", "code"):
        return categorical(np.broadcast_to(np.int8(-1 if value is None else 0), size), [] if value is None else [value])
    empty = np.float64("nan") if column.kind == "number" else np.datetime64("NaT", "s")
    return np.broadcast_to(empty if value is None else np.float64(value), size)


def _renamed(cells: CodedText, names: pa.Array) -> pd.Categorical:
    """With each distinct text under its new name; several may share one, and null means empty."""
    coded = (
        pa.DictionaryArray.from_arrays(np.arange(len(names)), names)
        if names is cells.texts
        else names.dictionary_encode()
    )
    smallest = np.min_scalar_type(-len(coded.dictionary) - 2)
    return categorical(cells.spread(coded.indices.fill_null(-1).to_numpy().astype(smallest), -1), coded.dictionary)


def texts(cells: CodedText, column: Column) -> Values:
    if column.verbatim:
        return Values(
            _renamed(cells, pa.array([cleaned(text) or None for text in cells.texts.to_pylist()], pa.string()))
        )
    untidy = pc.match_substring_regex(cells.texts, _UNTIDY)
    if not untidy.true_count:
        return Values(as_written(cells))
    tidied = [cleaned(text) for text in cells.texts.filter(untidy).to_pylist()]
    broken = np.zeros(len(cells.texts), bool)
    broken[untidy.to_numpy(zero_copy_only=False)] = [text in SPREADSHEET_ERRORS for text in tidied]
    names = pa.array([None if is_empty(text, column) else text for text in tidied], pa.string())
    return Values(
        _renamed(cells, pc.replace_with_mask(cells.texts, untidy, names)), {"error-cell": cells.cells(broken)}
    )


def as_written(cells: CodedText) -> pd.Categorical:
    return _renamed(cells, cells.texts)


def codes(cells: CodedText, column: Column) -> Values:
    written = [cleaned(text) for text in cells.texts.to_pylist()]
    known = [spellings(column).get(folded(text)) for text in written]
    unknown = [code is None and not is_empty(text, column) for code, text in zip(known, written, strict=True)]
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


def _number_reader(column: Column, unit: str) -> Callable[[str, bool], float | None]:
    """A cell may repeat the unit that is stated for it, but never give another."""
    unit = unit or unit_of(column)
    words = words_for(unit)

    def reader(text: str, decimal_comma: bool) -> float | None:
        text = cleaned(text)
        if unit == "rai":
            return read_rai(text, decimal_comma=decimal_comma)
        if unit == "fraction" and text.endswith("%"):
            percent = read_number(text[:-1], decimal_comma=decimal_comma)
            return None if percent is None else percent / 100
        word = next((word for word in words if text.casefold().endswith(word.casefold())), "")
        return read_number(text[: len(text) - len(word)], decimal_comma=decimal_comma)

    return reader


@dataclass
class NumberTexts:
    """A number column's distinct texts, read with a decimal point and, where one may be meant, a comma."""

    cells: CodedText
    by_point: np.ndarray
    by_comma: np.ndarray
    empty: np.ndarray

    @classmethod
    def of(cls, cells: CodedText, column: Column, unit: str, commas: bool) -> "NumberTexts":
        written, reader = cells.texts.to_pylist(), _number_reader(column, unit)
        by_point = np.array([reader(text, False) for text in written], float)
        by_comma = np.array([reader(text, True) for text in written], float) if commas else by_point
        return cls(cells, by_point, by_comma, np.array([is_empty(text, column) for text in written], bool))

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
        if not marks:
            values.doubts["decimal-mark-unsure/lone"] = self.cells.cells(either)
        elif len(marks) > 1:
            values.faults["decimal-mark-unsure"] = self.cells.cells(either)
        return values
