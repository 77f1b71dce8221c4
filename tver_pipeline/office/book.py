"""What every workbook that we write shares: its formats, and cells in which text stays text."""

import math
from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

import xlsxwriter
from xlsxwriter.worksheet import Worksheet

MOST_ROWS = 1_048_576
MOST_LINKS = 65_000  # in one sheet


class Formula(NamedTuple):
    text: str
    value: Any  # shown until the workbook is recalculated


class Link(NamedTuple):
    text: str
    path: str  # from the workbook's folder


class _Worksheet(Worksheet):  # type: ignore[misc]
    def _prepare_formula(self, formula: str, expand_future_functions: bool = False) -> str:
        """Ours use no function newer than Excel 2007, and searching for those takes most of the time."""
        return formula


class Book:
    """Rows must be written from the top down. The same content gives the same bytes."""

    def __init__(self, path: Path) -> None:
        self.workbook = xlsxwriter.Workbook(path, {"constant_memory": True})
        self.workbook.set_properties({"created": datetime(2000, 1, 1)})
        style = self.workbook.add_format
        self.heading = style({"bold": True, "bg_color": "#DDE8E0", "text_wrap": True, "valign": "top", "bottom": 1})
        self.styles = {
            "text": style({"num_format": "@"}),
            "plain": None,
            "prose": style({"text_wrap": True, "valign": "top"}),
            "input": style({"font_color": "#0033CC"}),
            "bookkeeping": style({"font_color": "#666666", "italic": True}),
            "term": style({"num_format": "#,##0.000###"}),
            "tonnes": style({"num_format": "#,##0.000"}),
            "whole": style({"num_format": "#,##0", "bold": True}),
            "date": style({"num_format": "yyyy-mm-dd"}),
            "time": style({"num_format": "yyyy-mm-dd hh:mm"}),
        }

    def __enter__(self) -> "Book":
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self.workbook.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from None

    def sheet(self, name: str, headings: Sequence[Sequence[str]], widths: Sequence[float]) -> Worksheet:
        """With frozen rows of headings. One that is already there is given as it stands."""
        if sheet := self.workbook.get_worksheet_by_name(name):
            return sheet
        sheet = self.workbook.add_worksheet(name, _Worksheet)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        for row, cells in enumerate(headings):
            for column, text in enumerate(cells):
                sheet.write_string(row, column, text, self.heading)
        sheet.freeze_panes(len(headings), 0)
        return sheet

    def write(self, sheet: Worksheet, first_row: int, rows: Iterable[Sequence[Any]], styles: Sequence[str]) -> None:
        formats = [self.styles[style] for style in styles]
        for row, cells in enumerate(rows, first_row):
            for column, (cell, style) in enumerate(zip(cells, formats, strict=True)):
                if isinstance(cell, Formula):
                    sheet.write_formula(row, column, cell.text, style, cell.value)
                elif isinstance(cell, Link):
                    sheet.write_url(row, column, f"external:{quote(cell.path)}", string=cell.text)
                elif isinstance(cell, str):
                    # XlsxWriter would take text in <r> tags for its own markup.
                    sheet.write_string(
                        row, column, cell + " " * (cell.startswith("<r>") and cell.endswith("</r>")), style
                    )
                elif cell is not None and math.isfinite(cell):
                    sheet.write_number(row, column, cell, style)
