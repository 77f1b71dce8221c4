"""One component's part of the calculation workbook: its terms, parameters, totals and working sheets."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from xlsxwriter.utility import xl_col_to_name

from methodologies.core import Equation, Expr, Rows, Sheet
from methodologies.core.printing import printed
from tver_pipeline.calculate.prepare import PreparedVintage
from tver_pipeline.export.cell_trace import CellTrace
from tver_pipeline.export.office.book import Book, Formula, Styled
from tver_pipeline.export.office.sheet_xml import SheetColumn, digits, filled, repeated
from tver_pipeline.export.totals import Breakdown
from tver_pipeline.export.workbook.input_sheets import InputSheets, cells_of, number_format
from tver_pipeline.export.workbook.layout import ComponentLayout
from tver_pipeline.ingest.evidence import Evidence

NO_VALUE = "n/a"
_MOST_COMPARISONS = 2_000_000  # of names with rows, which a spreadsheet makes to recalculate one total


class ComponentSheets:
    def __init__(self, book: Book, layout: ComponentLayout, evidence: Evidence) -> None:
        self.book, self.layout, self.result, self.words = book, layout, layout.result, layout.words
        self.inputs = InputSheets(book, layout, evidence)
        net = self.result.tree.figures["net"]
        self._behind = {vintage.year: CellTrace(vintage.evaluation, [net]) for vintage in self.result.vintages}

    def add_terms(self, rows: list[tuple[Any, ...]]) -> None:
        """To the rows of the sheet Terms."""
        layout = self.layout
        for vintage in self.result.vintages:
            for term in (term for term in reversed(self.result.equations.values()) if term.sheet is None):
                value = float(vintage.evaluation.value(term))
                cell = Formula(layout.formulas(vintage, term.body), value) if math.isfinite(value) else NO_VALUE
                about = term.unit, self.words(term.meaning), printed(term.body), term.standing.value
                rows.append((*layout.lead, vintage.year, term.symbol, cell, *about))
                self._define(layout.name(term.symbol, vintage.year), "Terms", 2, len(rows))

    def add_parameters(self, rows: list[tuple[Any, ...]]) -> None:
        """To the rows of the sheet Parameters."""
        name = self.layout.name
        for block in self.layout.blocks:
            vintages, first = [v for v in self.result.vintages if block.year in (None, v.year)], len(rows) + 1
            for code, p in block.parameters.items():
                value, source, standing = vintages[0].parameters[p.name]
                is_read = any(p.name in self._behind[vintage.year].parameters for vintage in vintages)
                cell = Styled(value, "plain input") if is_read else "not given" if value is None else value
                rows.append(
                    (*self.layout.lead, p.name, cell, p.unit, code, block.year, self.words(p.meaning), standing, source)
                )
                self._define(name(p.name, block.year), "Parameters", 1, len(rows))
            if "" not in block.parameters:
                self._define(name(block.name, block.year), "Parameters", 1, first, len(rows))
                self._define(name(f"{block.name}.codes", block.year), "Parameters", 3, first, len(rows))

    def _define(self, name: str, sheet: str, column: int, *rows: int) -> None:
        """A cell or a range, counted from 0 after the lead."""
        cells = (f"${xl_col_to_name(column + len(self.layout.lead))}${row + 1}" for row in rows)
        self.book.workbook.define_name(name, f"={sheet}!{':'.join(cells)}")

    def totals(self, breakdown: Breakdown, top: int) -> Iterator[list[SheetColumn]]:
        """Blocks of the sheet Totals, the first of which goes in the row `top`."""
        layout, vintage, table = self.layout, breakdown.vintage, breakdown.table()
        for term, shares in breakdown.shares.items():
            size, amounts = len(table), SheetColumn(cells_of(table[term.symbol]), "plain bookkeeping")
            if all(s.total.over.name in layout.live and size * len(s.owners) <= _MOST_COMPARISONS for s in shares):
                cells = filled("{}{}", xl_col_to_name(len(layout.lead) + 2), digits(np.arange(size) + top + 1))
                parts = [layout.share_formulas(vintage, share, cells) for share in shares]
                amounts = SheetColumn(amounts.values, "tonnes", filled("+".join(["{}"] * len(parts)), *parts))
            yield [
                *(repeated(each, size) for each in (*layout.lead, vintage.year, breakdown.kind)),
                SheetColumn(cells_of(table.index.to_series())),
                repeated(term.symbol, size),
                amounts,
                *(repeated(each, size) for each in (term.unit, self.words(term.meaning))),
            ]
            top += size

    def write_working(self, sheet: Sheet) -> None:
        own, lead = self.layout.columns[sheet.name], self.layout.lead
        widths = [*[17] * len(lead), 7, *(17 if isinstance(column, str) else 24 for column in own), 36]
        title, top = self.layout.spots[sheet.name]
        worksheet = self.book.sheet(title, self.layout.headings(sheet), widths)
        for vintage in self.result.vintages:
            if size := len(rows := vintage.sheets[sheet.name]):
                columns = [
                    *(repeated(each, size) for each in (*lead, vintage.year)),
                    *(
                        self._copied(vintage, sheet, c) if isinstance(c, str) else self._calculated(vintage, c)
                        for c in own
                    ),
                    self._sources(rows),
                ]
                order = self.layout.order(vintage, sheet)
                self.book.write_columns(worksheet, top, [column.rows(order) for column in columns])
                top += size

    def _calculated(self, vintage: PreparedVintage, expr: Expr) -> SheetColumn:
        values = cells_of(pd.Series(vintage.evaluation.value(expr)))
        formulas = self.layout.formulas(vintage, expr.body if isinstance(expr, Equation) else expr)
        return SheetColumn(values, "term", pc.if_else(values.is_valid(), formulas, None), NO_VALUE)

    def _copied(self, vintage: PreparedVintage, sheet: Sheet, name: str) -> SheetColumn:
        """A cell that only repeats an input refers to it, so that each input stands in one place."""
        rows = vintage.sheets[sheet.name]
        column = self.layout.column(vintage, sheet, name)
        cells, style = cells_of(column), number_format(column)
        formulas = self.inputs.references(rows, name, cells, self._behind[vintage.year].cells.get((sheet.name, name)))
        if formulas.null_count == len(rows):
            return SheetColumn(cells, f"{style} bookkeeping")
        styles = pc.if_else(formulas.is_null(), f"{style} bookkeeping", style) if formulas.null_count else style
        return SheetColumn(cells, styles, formulas)

    def _sources(self, rows: Rows) -> SheetColumn:
        if not rows.citations:
            return SheetColumn(pa.nulls(len(rows), pa.string()))
        citation = rows.citations[0]
        into, firsts, runs = np.unique(citation.rows, return_index=True, return_counts=True)
        table = self.result.tables[citation.table]
        start, end = (table.source_row.to_numpy()[ends[firsts]] for ends in (citation.first, citation.last))
        texts = filled(
            "{}:{}{}{}",
            cells_of(table.source_file.iloc[citation.first[firsts]]),
            digits(start),
            pc.if_else(end > start, filled("-{}", digits(end)), ""),
            pc.if_else(runs > 1, " and others", ""),
        )
        place = np.full(len(rows), -1)
        place[into] = np.arange(len(into))
        return SheetColumn(texts.take(pa.array(place, mask=place < 0)))
