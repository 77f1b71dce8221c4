"""What every workbook that we write shares: its formats, and cells in which text stays text."""

import io
import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell
from xlsxwriter.worksheet import Worksheet

from tver_pipeline.export.office.archive import write_archive
from tver_pipeline.export.office.sheet_xml import SheetColumn, rows_xml

MOST_ROWS = 1_048_576
MOST_LINKS = 65_000  # in one sheet


class Formula(NamedTuple):
    text: str
    value: Any  # shown until the workbook is recalculated


class Styled(NamedTuple):
    """A cell with another style than its column's."""

    value: Any
    style: str


class Link(NamedTuple):
    text: str
    path: str  # from the workbook's folder


HEADING = {"bold": True, "bg_color": "#DDE8E0", "text_wrap": True, "valign": "top", "bottom": 1}
_NUMBER_FORMATS = {"plain": "General", "date": "yyyy-mm-dd", "time": "yyyy-mm-dd hh:mm"}
_COLOURS: dict[str, dict[str, Any]] = {
    "": {},
    " input": {"font_color": "#0033CC"},
    " bookkeeping": {"font_color": "#666666", "italic": True},
}
_STYLES: dict[str, dict[str, Any]] = {
    **{
        kind + role: {"num_format": shown, **colour}
        for kind, shown in _NUMBER_FORMATS.items()
        for role, colour in _COLOURS.items()
    },
    "text": {"num_format": "@"},
    "prose": {"text_wrap": True, "valign": "top", "align": "left"},
    "link": {"font_color": "#2F7D5B", "underline": 1},
    "term": {"num_format": "#,##0.000###"},
    "tonnes": {"num_format": "#,##0.000"},
    "whole": {"num_format": "#,##0", "bold": True},
    "total tonnes": {"num_format": "#,##0.000", "bold": True, "bg_color": "#FFF4D6", "left": 2},
    "total whole": {"num_format": "#,##0", "bold": True, "bg_color": "#FFF4D6"},
}


class Book:
    """A sheet gets its rows by `write`, or by `write_columns` if they may be many, but not by both.

    The file is written on leaving, and `progress` is then told what share of it is done.
    If it is `streamed`, rows must be written from the top down, and are not held in memory.
    """

    def __init__(
        self, path: Path, progress: Callable[[float], None] = lambda _: None, *, streamed: bool = False
    ) -> None:
        self._path, self._progress, self._made = path, progress, io.BytesIO()
        self.workbook = xlsxwriter.Workbook(self._made, {"constant_memory" if streamed else "in_memory": True})
        self.workbook.set_properties({"created": datetime(2000, 1, 1)})
        style = self.workbook.add_format
        self.heading = style(HEADING)
        self.styles = {name: style(properties) for name, properties in _STYLES.items()}
        self._numbers = {name: each._get_xf_index() for name, each in self.styles.items()}
        self._blocks: defaultdict[str, list[tuple[int, Sequence[SheetColumn]]]] = defaultdict(
            list
        )  # by the sheet's part
        self._cells = self._cells_done = 0

    def __enter__(self) -> "Book":
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        self.workbook.close()
        if failure is None:
            write_archive(self._made, self._path, self._with_blocks)

    def _with_blocks(self, name: str, part: bytes) -> Iterator[bytes]:
        if not (blocks := self._blocks.get(name)):
            yield part
            return
        (top, columns), (last_top, last) = blocks[0], blocks[-1]
        before, _, after = part.partition(b"</sheetData>")
        corner = xl_rowcol_to_cell(last_top + len(last[0].values) - 1, len(columns) - 1)
        before = re.sub(rb'<dimension ref="[^"]*"', f'<dimension ref="A1:{corner}"'.encode(), before, count=1)
        yield b"<row ".join(before.split(b"<row ")[: top + 1])  # any row below the headings came with a link
        for top, columns in blocks:
            for batch in rows_xml(columns, top, self._numbers):
                self._cells_done += len(columns) * batch.count(b"</row>")
                self._progress(self._cells_done / self._cells)
                yield batch
        yield b"</sheetData>" + after

    def sheet(self, name: str, headings: Sequence[Sequence[str]], widths: Sequence[float]) -> Worksheet:
        """With frozen rows of headings. One that is already there is given as it stands."""
        if sheet := self.workbook.get_worksheet_by_name(name):
            return sheet
        sheet = self.workbook.add_worksheet(name)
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
            for column, (given, usual) in enumerate(zip(cells, formats, strict=True)):
                cell, style = (given.value, self.styles[given.style]) if isinstance(given, Styled) else (given, usual)
                if isinstance(cell, Formula):
                    sheet.write_formula(row, column, cell.text, style, cell.value)
                elif isinstance(cell, Link):
                    self.link(sheet, row, column, cell)
                elif isinstance(cell, str):
                    # XlsxWriter would take text in <r> tags for its own markup.
                    sheet.write_string(
                        row, column, cell + " " * (cell.startswith("<r>") and cell.endswith("</r>")), style
                    )
                elif cell is not None and math.isfinite(cell):
                    sheet.write_number(row, column, cell, style)

    def write_columns(self, sheet: Worksheet, first_row: int, columns: Sequence[SheetColumn]) -> None:
        """Straight under the headings, or under what was written last."""
        if size := len(columns[0].values):
            self._blocks[f"xl/worksheets/sheet{sheet.index + 1}.xml"].append((first_row, columns))
            self._cells += size * len(columns)

    def link(self, sheet: Worksheet, row: int, column: int, link: Link) -> None:
        sheet.write_url(row, column, f"external:{quote(link.path)}", self.styles["link"], link.text)
