"""Reads the cells below a header into one typed column for each of the table's, with their faults."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.core.table import Column
from tver_pipeline import limits
from tver_pipeline.ingest.layout.headers import Header
from tver_pipeline.ingest.rows import parsing
from tver_pipeline.ingest.rows.parsing import Coded, DateTexts, NumberTexts, Values
from tver_pipeline.notation.dates import YEARS
from tver_pipeline.notation.text import cleaned

# A spreadsheet makes 1967 of a Buddhist year typed as 67. No record that counts is that old.
EARLIEST_RECORD_YEAR = 1990
_CLOCK_ALONE = r"^\s*[0-9๐-๙]{1,2}[:.][0-9๐-๙]{2}([:.][0-9๐-๙]{2})?\s*(น\.?|[AaPp][Mm])?\s*$"
_workers = ThreadPoolExecutor(thread_name_prefix="column")


class TypedColumns:
    """`columns` are the table's that the header names; `extras` are the rest, kept as written."""

    def __init__(self, header: Header, near: range) -> None:
        self.header, self.near, grid = header, near, header.grid
        grid.refuse_wide(len(header.cells))
        numbers = {place for place, heading in header.headings.items() if heading.column.kind == "number"}
        self.text = grid.body(header.row, {place: heading.column.kind for place, heading in header.headings.items()})
        self.size = len(self.text[0])
        self.first_row = header.row + 2
        self._fill_merged(numbers)
        self.places = {name: self._joined(places) for name, places in header.places.items()}
        read = [place for places in self.places.values() for place in places]
        first_pass = dict(zip(read, _workers.map(self._first_pass, read), strict=True))
        marks = {m for found in first_pass.values() if isinstance(found, NumberTexts) for m in found.marks_shown}
        orders = {o for found in first_pass.values() if isinstance(found, DateTexts) for o in found.orders_shown}
        self.by_place = {place: self._second_pass(place, found, marks, orders) for place, found in first_pass.items()}
        self.columns = {name: self._combined(places) for name, places in self.places.items()}
        named = {place for places in header.places.values() for place in places}
        self.extras = {
            place: parsing.as_written(self._coded(place))
            for place in range(len(self.text))
            if place not in named and self.text[place].null_count < self.size
        }

    def written(self, place: int, rows: np.ndarray) -> list[str]:
        first = int(rows.min()) if len(rows) else 0  # taking from the whole column would copy it
        return [text or "" for text in self.text[place][first:].take(rows - first).cast(pa.string()).to_pylist()]

    def rows_as_written(self, rows: np.ndarray) -> Iterable[tuple[str, ...]]:
        return zip(*([cleaned(text) for text in self.written(p, rows)] for p in range(len(self.text))), strict=True)

    def _coded(self, place: int) -> Coded:
        """Also refuses cells past the limit, and a quote left open, which swallows the rows below it."""
        cells, grid = Coded(self.text[place]), self.header.grid
        unread = pc.greater(pc.utf8_length(cells.texts), limits.CELL_CHARACTERS)
        reason = f"a cell is over the limit of {limits.CELL_CHARACTERS:,} characters"
        if grid.delimiter and not pc.any(unread).as_py() and pc.any(pc.match_substring(cells.texts, "\n")).as_py():
            mark = f"\\x{ord(grid.delimiter):02x}"
            whole_row = rf"\n([^\n{mark}]*{mark}){{{max(len(self.header.cells) - 1, 1)}}}"
            unread, reason = (
                pc.match_substring_regex(cells.texts, whole_row),
                "a cell has swallowed the rows below it",
            )
        if len(rows := cells.cells(unread.to_numpy(zero_copy_only=False))):
            cure = 'Shorten it, or close its quote (").'
            raise grid.file.refusal(reason, cure, self.first_row + int(rows[0]), grid.sheet)
        return cells

    def _fill_merged(self, numbers: set[int]) -> None:
        """A merged cell names each of its rows. A merged amount does not: it would count several times."""
        taken: dict[int, np.ndarray] = {}
        for place, first, last in self.header.grid.merged:
            heading = self.header.headings.get(place)
            is_amount = place in numbers and heading is not None and not heading.column.shared
            if first > self.header.row and place < len(self.text) and not is_amount:
                start = first - self.header.row - 1
                taken.setdefault(place, np.arange(self.size))[start : last - self.header.row] = start
        for place, rows in taken.items():
            self.text[place] = self.text[place].take(rows)

    def _joined(self, places: list[int]) -> list[int]:
        """A date and a time of day in two columns become one."""
        if len(places) != 2 or self.header.headings[places[0]].column.kind != "time":
            return places
        for day, clock in (places, places[::-1]):
            days, clocks = (self.text[place].cast(pa.string()) for place in (day, clock))
            if pc.any(alone := pc.match_substring_regex(clocks, _CLOCK_ALONE)).as_py():
                joined = pc.binary_join_element_wise(pc.fill_null_forward(days), clocks, " ")
                self.text[clock] = pc.if_else(alone.fill_null(False), joined, clocks)
                return [clock]
            if pc.any(pc.match_substring(clocks, ":")).as_py() and not pc.any(pc.match_substring(days, ":")).as_py():
                return [clock]
        return places

    def _first_pass(self, place: int) -> Values | NumberTexts | DateTexts:
        column, factor, _ = self.header.headings[place]
        commas = self.header.grid.delimiter == ";"
        if column.kind == "number" and not commas and (plain := parsing.plain_numbers(self.text[place])) is not None:
            return Values(plain)
        if column.kind in ("date", "time") and (dates := parsing.plain_dates(self.text[place], EARLIEST_RECORD_YEAR)):
            return dates
        cells = self._coded(place)
        if column.kind == "number":
            return NumberTexts.of(cells, parsing.number_reader(column, factor), commas)
        if column.kind in ("date", "time"):
            return DateTexts(cells)
        return parsing.codes(cells, column) if column.kind == "code" else parsing.texts(cells)

    def _second_pass(self, place: int, found: Any, marks: set[str], orders: Any) -> Values:
        column, factor, _ = self.header.headings[place]
        if isinstance(found, DateTexts):
            earliest = EARLIEST_RECORD_YEAR if column.name == self.header.vocabulary.table.dated_by else YEARS[0]
            return found.values(column, self.near, orders, self.header.grid.typed, earliest)
        read: Values = found.values(marks) if isinstance(found, NumberTexts) else found
        if factor != 1:
            read.data = read.data * factor
        return read

    def _combined(self, places: list[int]) -> Any:
        """Several headers may give one column, in other units or languages. They must not disagree."""
        whole, *others = sorted(places, key=lambda place: self.header.headings[place].adds)
        data = self.by_place[whole].data
        for place in others:
            more, heading = self.by_place[place], self.header.headings[place]
            if heading.adds:
                data = np.where(np.isnan(more.data), data, np.nan_to_num(data) + more.data)
                continue
            data, differ = _coalesced(data, more.data, heading.column)
            more.faults["columns-disagree"] = differ
        return data


def _coalesced(first: Any, second: Any, column: Column) -> tuple[Any, np.ndarray]:
    is_text = column.kind in ("text", "code")
    a, b = (pd.Series(data).astype("str") if is_text else pd.Series(data) for data in (first, second))
    # One of two units is usually a rounded copy of the other.
    same = np.isclose(a, b, rtol=0.01) if column.kind == "number" else a == b
    both = a.fillna(b)
    return both.astype("category").array if is_text else both.to_numpy(), np.flatnonzero(a.notna() & b.notna() & ~same)
