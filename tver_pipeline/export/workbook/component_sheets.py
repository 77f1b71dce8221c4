"""One component's part of the calculation workbook: its terms, parameters, working sheets and input rows."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from xlsxwriter.utility import xl_col_to_name

from methodologies.core import Equation, Expr, Rows, Sheet
from methodologies.core.evaluation import DAY_ZERO
from methodologies.core.printing import printed
from methodologies.tables import TABLES
from tver_pipeline.calculate.prepare import PreparedVintage
from tver_pipeline.export.workbook.layout import LONGEST_SHEET, Headings, Layout
from tver_pipeline.ingest.evidence import Evidence, evidence_columns
from tver_pipeline.office.book import MOST_LINKS, Book, Formula, Link

NO_VALUE = "n/a"
_COPY_OF = {"previous": "value"}  # a register's reading before is another row's value


def _cells(column: pd.Series) -> list[Any]:
    if column.dtype.kind == "M":
        column = (column - DAY_ZERO) / np.timedelta64(1, "D")
    return column.astype(object).where(column.notna(), None).tolist()


def _style(column: pd.Series, otherwise: str) -> str:
    if column.dtype.kind != "M":
        return otherwise
    return "date" if (column.dropna() == column.dropna().dt.normalize()).all() else "time"


def _single_rows(rows: Rows) -> Iterator[tuple[str, np.ndarray, np.ndarray]]:
    """For each citation: the table, and the sheet rows and input rows that are cited one to one."""
    for citation in rows.citations:
        whole = np.ones(len(rows), bool)
        whole[citation.rows[citation.last > citation.first]] = False
        alone = whole[citation.rows] & (np.bincount(citation.rows, minlength=len(rows))[citation.rows] <= 2)
        yield citation.table, citation.rows[alone], citation.first[alone]


class ComponentSheets:
    def __init__(self, book: Book, layout: Layout, evidence: Evidence) -> None:
        self.book, self.layout, self.evidence, self.result = book, layout, evidence, layout.result
        listed: dict[str, list[np.ndarray]] = {}
        for vintage in self.result.vintages:
            for name in self.layout.live:
                for table, _, positions in _single_rows(vintage.sheets[name]):
                    listed.setdefault(table, []).append(positions)
        every = {table: np.unique(np.concatenate(parts)) for table, parts in listed.items()}
        self.inputs = {
            table: positions for table, positions in every.items() if 0 < len(positions) <= 4 * LONGEST_SHEET
        }
        self.input_spots = {
            table: layout.room.spot(table, self._input_headings(table), len(positions))
            for table, positions in self.inputs.items()
        }

    def add_terms(self, rows: list[tuple[Any, ...]]) -> None:
        """To the rows of the sheet Terms."""
        layout = self.layout
        for vintage in self.result.vintages:
            for term in (term for term in reversed(self.result.equations.values()) if term.sheet is None):
                about = term.unit, term.meaning, printed(term.body), term.standing.value
                rows.append((*layout.lead, vintage.year, term.symbol, self._calculated(vintage, term)[0], *about))
                self._define(layout.name(term.symbol, vintage.year), "Terms", 2, len(rows))

    def add_parameters(self, rows: list[tuple[Any, ...]]) -> None:
        """To the rows of the sheet Parameters."""
        name = self.layout.name
        for block in self.layout.blocks:
            given, first = (
                next(v for v in self.result.vintages if block.year in (None, v.year)).parameters,
                len(rows) + 1,
            )
            for code, p in block.parameters.items():
                value, source, standing = given[p.name]
                about = p.unit, code, block.year, p.meaning, standing, source
                rows.append((*self.layout.lead, p.name, "not given" if value is None else value, *about))
                self._define(name(p.name, block.year), "Parameters", 1, len(rows))
            if "" not in block.parameters:
                self._define(name(block.name, block.year), "Parameters", 1, first, len(rows))
                self._define(name(f"{block.name}.codes", block.year), "Parameters", 3, first, len(rows))

    def _define(self, name: str, sheet: str, column: int, *rows: int) -> None:
        """A cell or a range, counted from 0 after the lead."""
        cells = (f"${xl_col_to_name(column + len(self.layout.lead))}${row + 1}" for row in rows)
        self.book.workbook.define_name(name, f"={sheet}!{':'.join(cells)}")

    def write_working(self, sheet: Sheet) -> None:
        columns, lead = self.layout.columns[sheet.name], self.layout.lead
        widths = [*[17] * len(lead), 7, *(17 if isinstance(column, str) else 24 for column in columns), 36]
        title, top = self.layout.spots[sheet.name]
        worksheet = self.book.sheet(title, self.layout.headings(sheet), widths)
        for vintage in self.result.vintages:
            rows = vintage.sheets[sheet.name]
            if not len(rows):
                continue
            cells = [self._copied(rows, c) if isinstance(c, str) else self._calculated(vintage, c) for c in columns]
            styles = [
                _style(rows.frame[column], "plain" if any(isinstance(cell, Formula) for cell in own) else "bookkeeping")
                if isinstance(column, str)
                else "term"
                for column, own in zip(columns, cells, strict=True)
            ]
            table = list(zip([vintage.year] * len(rows), *cells, self._sources(rows), strict=True))
            self.book.write(
                worksheet,
                top,
                ((*lead, *table[row]) for row in self.layout.order(vintage, sheet)),
                [*["plain"] * len(lead), "plain", *styles, "plain"],
            )
            top += len(rows)

    def _calculated(self, vintage: PreparedVintage, expr: Expr) -> list[Any]:
        texts = self.layout.formulas(vintage, expr.body if isinstance(expr, Equation) else expr)
        values = np.atleast_1d(vintage.evaluation.value(expr)).tolist()
        return [
            Formula(text, value) if math.isfinite(value) else NO_VALUE
            for text, value in zip(texts, values, strict=True)
        ]

    def _copied(self, rows: Rows, name: str) -> list[Any]:
        """A cell that only repeats an input refers to it, so that each input stands in one place."""
        cells, original = _cells(rows.frame[name]), _COPY_OF.get(name, name)
        for table, into, positions in _single_rows(rows):
            if table not in self.inputs or original not in (columns := self._input_columns(table)):
                continue
            title, top = self.input_spots[table]
            column = f"'{title}'!{xl_col_to_name(columns.index(original))}"
            numbers = (np.searchsorted(self.inputs[table], positions) + top + 1).tolist()
            cited = list(
                zip(into.tolist(), numbers, _cells(self.result.tables[table][original].iloc[positions]), strict=True)
            )
            for row, number, value in cited if name == original else reversed(cited):
                if value is None and cells[row] is None:
                    cells[row] = Formula(f'IF({column}{number}="","",{column}{number})', "")
                elif value == cells[row]:
                    cells[row] = Formula(f"{column}{number}", value)
        return cells

    def _sources(self, rows: Rows) -> list[str | None]:
        sources: list[str | None] = [None] * len(rows)
        for citation in rows.citations[:1]:
            into, firsts = np.unique(citation.rows, return_index=True)
            table, runs = self.result.tables[citation.table], np.bincount(citation.rows)[into]
            first, last = table.iloc[citation.first[firsts]], table.source_row.to_numpy()[citation.last[firsts]]
            for row, file, start, end, count in zip(
                into.tolist(), first.source_file, first.source_row, last, runs, strict=True
            ):
                sources[row] = (
                    f"{file}:{start}" + (f"-{end}" if end > start else "") + (" and others" if count > 1 else "")
                )
        return sources

    def _input_columns(self, table: str) -> list[str]:
        rows = self.result.tables[table]
        return [name for name in rows.columns if name not in ("date_precision", "outline") and rows[name].notna().any()]

    def _input_headings(self, table: str) -> Headings:
        names, declared = self._input_columns(table), {c.name: c.thai_heading for c in TABLES[table].columns}
        return tuple(names), tuple(declared.get(name, "") for name in names)

    def write_input(self, table: str) -> None:
        names, thai = headings = self._input_headings(table)
        rows, (title, top) = self.result.tables[table].iloc[self.inputs[table]], self.input_spots[table]
        sheet = self.book.sheet(title, headings, [30 if name == "source_file" else 18 for name in names])
        styles = [
            _style(rows[name], "input" if heading else "plain") for name, heading in zip(names, thai, strict=True)
        ]
        cells = {name: _cells(rows[name]) for name in names}
        for name in (name for name in evidence_columns(rows) if name in cells and top + len(rows) <= MOST_LINKS):
            cells[name] = [self._linked(cell) for cell in cells[name]]
        self.book.write(sheet, top, zip(*cells.values(), strict=True), styles)

    def _linked(self, cell: str | None) -> Link | str | None:
        file = cell and next(filter(None, self.evidence.files(cell, self.result.id)), None)
        return Link(cell, file) if cell and file else cell
