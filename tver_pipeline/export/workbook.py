"""calculation.xlsx: the expression tree as live formulas, from input rows and parameters to the Summary."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from xlsxwriter.utility import xl_col_to_name

from methodologies.core import Equation, Expr, Rows, Sheet
from methodologies.core.evaluation import DAY_ZERO
from methodologies.core.printing import printed
from methodologies.tables import TABLES
from tver_pipeline.calculate.prepare import PreparedVintage
from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.export.findings_sheets import findings_sheet
from tver_pipeline.export.spreadsheet import Book, Formula
from tver_pipeline.export.workbook_layout import HEADING_ROWS, LONGEST_SHEET, Layout
from tver_pipeline.figures import FIGURES

NO_VALUE = "n/a"
_COPY_OF = {"previous": "value"}  # a register's reading before is another row's value
_GUIDE = (
    "Every figure on Summary is a live formula. Follow it through Terms and the working sheets to the input sheets.",
    "Blue cells are inputs: change a quantity on an input sheet, or a value on Parameters, and the credits move.",
    "Grey italic cells are bookkeeping, and stay as they are: which vintage a row is in, a span's share of it, "
    "counts of days, a blend's base fuel. Changing a date or a code here does not redo them; `tver verify` does.",
    f"{NO_VALUE} marks a term that its row does not need.",
    "TGO has not endorsed this tool. Parameters shows each value's standing, and Warnings every doubt.",
)


def write_workbook(result: PeriodResult, path: Path, language: str = "en") -> None:
    """`language` is that of its findings."""
    with Book(path) as book:
        _Writer(book, result).write()
        findings_sheet(book, "Warnings", result.warnings, language)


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


class _Writer:
    def __init__(self, book: Book, result: PeriodResult) -> None:
        self.book, self.result, self.layout = book, result, Layout(result)
        listed: dict[str, list[np.ndarray]] = {}
        for vintage in result.vintages:
            for name in self.layout.live:
                for table, _, positions in _single_rows(vintage.sheets[name]):
                    listed.setdefault(table, []).append(positions)
        every = {table: np.unique(np.concatenate(parts)) for table, parts in listed.items()}
        self.inputs = {
            table: positions for table, positions in every.items() if 0 < len(positions) <= 4 * LONGEST_SHEET
        }

    def write(self) -> None:
        self._summary()
        self._about()
        self._terms()
        self._parameters()
        for sheet in self.layout.live.values():
            if self.layout.size(sheet):
                self._working(sheet)
        for table in self.inputs:
            self._input(table)
        self._corrections()

    def _summary(self) -> None:
        sheet = self.book.sheet("Summary", [("year", *FIGURES)], [8, *[20] * len(FIGURES)])
        rows = (
            [
                vintage.year,
                *(
                    Formula(self.layout.name(f, vintage.year), value)
                    for f, value in self.result.figures(vintage).items()
                ),
            ]
            for vintage in self.result.vintages
        )
        self.book.write(sheet, 1, rows, ["plain", *["tonnes"] * (len(FIGURES) - 1), "whole"])

    def _about(self) -> None:
        result, about = self.result, self.result.about
        last = xl_col_to_name(len(FIGURES))
        rows: list[tuple[str, Any]] = [
            ("Project", f"{about['name']} ({result.project})"),
            ("Period", f"{result.period.id}: {result.period.window}"),
            ("Methodology", " ".join([f"{about['title']}:", *about["codes"], about["version"]])),
            (
                "Credits, tCO2e",
                Formula(f"SUM(Summary!{last}2:{last}{len(result.vintages) + 1})", result.summary()["credits"]),
            ),
            *(("How to read it", line) for line in _GUIDE),
        ]
        for name, sheet in result.tree.sheets.items():
            notes = "".join(f"\n{column}: {note}" for column, note in sheet.notes.items())
            if name not in self.layout.live:
                notes = (
                    f"\nLeft out, as over {LONGEST_SHEET:,} rows: its sums stand as numbers. The rows are in tables/."
                )
            if self.layout.size(sheet):
                rows.append((name, sheet.meaning + notes))
        self.book.write(self.book.sheet("About", [("What", "Says")], [26, 110]), 1, rows, ["prose", "prose"])

    def _corrections(self) -> None:
        """The input sheets hold the rows as corrected."""
        names = [column.name for column in TABLES["corrections"].columns]
        rows = [[*(each[name] for name in names), each["net"], each["credits"]] for each in self.result.corrections]
        for rule, reason in self.result.about.get("confirmed", {}).items():
            cells = {"file": "project.yaml", "action": "confirm", "column": rule, "reason": reason}
            rows.append([*map(cells.get, names), 0, 0])
        if rows:
            headings = [*names, "effect on net, tCO2e", "effect on credits"]
            sheet = self.book.sheet("Corrections", [headings], [60 if name == "reason" else 18 for name in headings])
            self.book.write(sheet, 1, rows, [*["plain"] * len(names), "tonnes", "whole"])

    def _terms(self) -> None:
        headings = ("year", "symbol", "value", "unit", "meaning", "equation", "standing")
        sheet, rows = self.book.sheet("Terms", [headings], [7, 22, 18, 12, 46, 90, 14]), []
        for vintage in self.result.vintages:
            for term in (term for term in reversed(self.result.tree.equations.values()) if term.sheet is None):
                value = self._calculated(vintage, term)[0]
                rows.append(
                    (vintage.year, term.symbol, value, term.unit, term.meaning, printed(term.body), term.standing.value)
                )
                self.book.workbook.define_name(
                    self.layout.name(term.symbol, vintage.year), f"=Terms!$C${len(rows) + 1}"
                )
        self.book.write(sheet, 1, rows, ["plain", "plain", "term", *["plain"] * 4])

    def _parameters(self) -> None:
        headings = ("name", "value", "unit", "code", "year", "meaning", "standing", "source")
        sheet = self.book.sheet("Parameters", [headings], [30, 14, 14, 18, 7, 50, 14, 70])
        rows: list[tuple[Any, ...]] = []
        define, name = self.book.workbook.define_name, self.layout.name
        for block in self.layout.blocks:
            given, first = (
                next(v for v in self.result.vintages if block.year in (None, v.year)).parameters,
                len(rows) + 2,
            )
            for code, p in block.parameters.items():
                value, source, standing = given[p.name]
                rows.append(
                    (
                        p.name,
                        "not given" if value is None else value,
                        p.unit,
                        code,
                        block.year,
                        p.meaning,
                        standing,
                        source,
                    )
                )
                define(name(p.name, block.year), f"=Parameters!$B${len(rows) + 1}")
            if "" not in block.parameters:
                define(name(block.name, block.year), f"=Parameters!$B${first}:$B${len(rows) + 1}")
                define(name(f"{block.name}.codes", block.year), f"=Parameters!$D${first}:$D${len(rows) + 1}")
        self.book.write(sheet, 1, rows, ["plain", "input", *["plain"] * 6])

    def _working(self, sheet: Sheet) -> None:
        columns = self.layout.columns[sheet.name]
        names = [c if isinstance(c, str) else c.symbol if isinstance(c, Equation) else printed(c) for c in columns]
        notes = [sheet.notes.get(c, "") if isinstance(c, str) else _caption(c) for c in columns]
        widths = [7, *(17 if isinstance(column, str) else 24 for column in columns), 36]
        worksheet = self.book.sheet(sheet.name, [("year", *names, "source"), ("", *notes, "")], widths)
        top = HEADING_ROWS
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
                worksheet, top, (table[row] for row in self.layout.order(vintage, sheet)), ["plain", *styles, "plain"]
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
            column = f"'{table}'!{xl_col_to_name(columns.index(original))}"
            numbers = (np.searchsorted(self.inputs[table], positions) + HEADING_ROWS + 1).tolist()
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

    def _input(self, table: str) -> None:
        names = self._input_columns(table)
        rows = self.result.tables[table].iloc[self.inputs[table]]
        declared = {column.name: column.thai_heading for column in TABLES[table].columns}
        widths = [30 if name == "source_file" else 18 for name in names]
        sheet = self.book.sheet(table, [names, [declared.get(name, "") for name in names]], widths)
        styles = [_style(rows[name], "input" if name in declared else "plain") for name in names]
        self.book.write(sheet, HEADING_ROWS, zip(*(_cells(rows[name]) for name in names), strict=True), styles)


def _caption(expr: Expr) -> str:
    if not isinstance(expr, Equation):
        return "A step towards a sum or a statistic"
    return expr.meaning + (f", {expr.unit}" if expr.unit else "")
