"""Parses the text of each source, and joins the sources of one column, with the faults of their cells."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from methodologies.core.table import Column
from tver_pipeline.ingest.formats.coded_text import CodedText
from tver_pipeline.ingest.layout.column_sources import ColumnSource
from tver_pipeline.ingest.layout.named_columns import NamedColumns
from tver_pipeline.ingest.rows import parsing
from tver_pipeline.ingest.rows.date_parsing import EARLIEST_RECORD_YEAR, DateReading, DateTexts, plain_dates
from tver_pipeline.ingest.rows.parsing import NumberTexts, Values
from tver_pipeline.ingest.rows.unit_conversion import UNKNOWN, UNSTATED, factors, unit_code
from tver_pipeline.notation.dates import YEARS
from tver_pipeline.notation.text import EMPTY_MARKS, cleaned
from tver_pipeline.notation.units import unit_of

FirstPass = Values | NumberTexts | DateTexts
_ROWS_WORTH_THREADS = 50_000


class TypedColumns:
    """`columns` are the table's that the file gives, in the file's own units. `across` ones are not among them."""

    def __init__(self, named: NamedColumns, dates: DateReading) -> None:
        self.named, self.dates, self.table = named, dates, named.mapped.table
        if named.size < _ROWS_WORTH_THREADS:
            first_pass = {source: self._first_pass(source) for source in named.sources}
        else:
            with ThreadPoolExecutor(thread_name_prefix="column") as workers:
                first_pass = dict(zip(named.sources, workers.map(self._first_pass, named.sources), strict=True))
        self.across = [source for source in named.sources if source.role == "across"]
        if self.across:
            self.names_source = ColumnSource(self.table.headers[named.mapped.across_keys[0]].column, key="names")
            names = CodedText(pa.chunked_array([named.mapped.across_names], pa.string()))
            first_pass[self.names_source] = self._parsed(self.names_source, names)
        dated = [found for found in first_pass.values() if isinstance(found, DateTexts)]
        self.orders_shown = {order for found in dated for order in found.orders_shown}
        self.order_is_open = not (dates.stated or self.orders_shown) and any(each.fits_both_orders for each in dated)
        self._marks = {m for found in first_pass.values() if isinstance(found, NumberTexts) for m in found.marks_shown}
        ids = (found for source, found in first_pass.items() if source.column.name == "meter_id" and source.places)
        self._series = next((found.data.codes for found in ids if isinstance(found, Values)), 0)
        if dates.zone:  # what `where` leaves out is a series of its own
            self._series = np.where(np.isin(np.arange(named.size), named.left_out), -2, self._series)
        self.by_source = {source: self._second_pass(source, found) for source, found in first_pass.items()}
        self.columns: dict[str, Values] = {
            name: self._combined(named.mapped.of(name))
            for name in dict.fromkeys(source.column.name for source in named.sources if source.role != "across")
        }

    @property
    def amounts(self) -> list[tuple[ColumnSource, np.ndarray]]:
        """Each column that a total may be the sum of."""
        own = [(self.named.mapped.of(name)[0], values.data) for name, values in self.columns.items()]
        own += [(source, self.by_source[source].data) for source in self.across]
        return [(source, data) for source, data in own if source.column.is_amount and source.places]

    def _first_pass(self, source: ColumnSource) -> FirstPass:
        plain, kind = None, "" if source.rewrite else source.column.kind
        if kind == "number" and not self._has_decimal_commas(source):
            numbers = parsing.plain_numbers(self.named.text(source))
            plain = None if numbers is None else Values(numbers)
        elif kind in ("date", "time") and not self.dates.zone:
            plain = plain_dates(self.named.text(source))
        return plain or self._parsed(source, self.named.coded_text(source))

    def _has_decimal_commas(self, source: ColumnSource) -> bool:
        return bool(source.places) and self.named.grid_of(source.places[0]).delimiter == ";"

    def _parsed(self, source: ColumnSource, cells: CodedText) -> FirstPass:
        column = source.column
        if column.kind == "number":
            return NumberTexts.of(cells, column, source.unit, self._has_decimal_commas(source))
        if column.kind in ("date", "time"):
            return DateTexts(cells)
        return parsing.codes(cells, column) if column.kind == "code" else parsing.texts(cells, column)

    def _second_pass(self, source: ColumnSource, found: FirstPass) -> Values:
        if isinstance(found, DateTexts):
            earliest = EARLIEST_RECORD_YEAR if source.column.name == self.table.dated_by else YEARS[0]
            # What the entry gives is no date cell, and the file's own dates have no say in its order.
            dates = (
                replace(self.dates, typed=False, stated=self.dates.stated or "day") if source.constant else self.dates
            )
            return found.values(source.column, dates, self.orders_shown, earliest, self._series if source.places else 0)
        values = found.values(self._marks if source.places else {"."}) if isinstance(found, NumberTexts) else found
        if source.column.kind == "number":
            values.data = values.data if source.scale == 1 else values.data * source.scale
            values.units = self._units(source, values)
        return values

    def _units(self, source: ColumnSource, values: Values) -> np.ndarray:
        """Each row's. An empty cell in a column of units takes the stated one, or the column's only one."""
        stated = unit_code(source.unit)
        if source.unit_place is None:
            return np.broadcast_to(stated, len(values.data))
        cells = self.named.coded(source.unit_place)
        written = [cleaned(text) for text in cells.texts.to_pylist()]
        codes = np.array([UNSTATED if text in EMPTY_MARKS else unit_code(text) for text in written], np.int16)
        distinct = set(codes) - {UNSTATED, UNKNOWN}
        usual = stated if source.unit else distinct.pop() if len(distinct) == 1 else UNKNOWN
        units = cells.spread(np.where(codes == UNSTATED, usual, codes), usual)
        filled = ~np.isnan(values.data)
        values.faults["unit-unknown"] = np.flatnonzero(filled & (units == UNKNOWN))
        differs = (units != stated) & (units != UNKNOWN) & bool(source.unit)
        values.faults["units-disagree"] = np.flatnonzero(filled & differs)
        return np.where((units == UNKNOWN) | differs, np.int16(UNSTATED), units)

    def _combined(self, sources: list[ColumnSource]) -> Values:
        """In the unit of the first that states one."""
        first, *others = sorted(
            sources, key=lambda source: (source.role == "addend", bool(source.key) and not source.unit)
        )
        whole = replace(self.by_source[first])
        if others and whole.units is not None and (own := unit_of(first.column)) and first.role == "whole":
            whole.units = np.where(whole.units == UNSTATED, unit_code(own), whole.units)
        for source in others:
            more = self.by_source[source]
            data = more.data
            if whole.units is not None and more.units is not None:
                whole.units = np.where(whole.units == UNSTATED, more.units, whole.units)
                data = data * factors(more.units, whole.units)
                more.faults["units-differ"] = np.flatnonzero(np.isnan(data) & ~np.isnan(more.data))
            if source.role == "addend":
                whole.data = np.where(np.isnan(data), whole.data, np.nan_to_num(whole.data) + data)
            else:
                whole.data, more.faults["columns-disagree"] = _coalesced(whole.data, data, source.column)
        return whole


def _coalesced(first: Any, second: Any, column: Column) -> tuple[Any, np.ndarray]:
    is_text = column.kind in ("text", "code")
    a, b = (pd.Series(data).astype("str") if is_text else pd.Series(data) for data in (first, second))
    # One of two units is usually a rounded copy of the other.
    same = np.isclose(a, b, rtol=0.01) if column.kind == "number" else a == b
    both = a.fillna(b)
    return both.astype("category").array if is_text else both.to_numpy(), np.flatnonzero(a.notna() & b.notna() & ~same)
