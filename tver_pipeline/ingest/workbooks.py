"""Workbooks: xlsx, xls and ods, as the text that their cells show."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile, is_zipfile

from tver_pipeline import limits
from tver_pipeline.ingest.files import InputFile
from tver_pipeline.ingest.grid import Grid, unpacked_limit
from tver_pipeline.ingest.xlsx_marks import Marks, marks_of


def sheet_names(file: InputFile) -> list[str]:
    with _opened(file) as book:
        return book.sheet_names


def workbook_grid(file: InputFile, name: str) -> Grid:
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    with _opened(file) as book:
        about = next(sheet for sheet in book.sheets_metadata if sheet.name == name)
        grid = Grid(file, [], name, hidden=about.visible != SheetVisibleEnum.Visible, typed=True)
        if about.typ != SheetTypeEnum.WorkSheet:
            return grid
        marks = Marks()
        if is_zipfile(file.path):
            with ZipFile(file.path) as archive:
                marks = marks_of(archive, name)
        grid.refuse_wide(marks.columns)
        if marks.rows * marks.columns > limits.WORKBOOK_CELLS:
            reason = f"a sheet spans more than the limit of {limits.WORKBOOK_CELLS:,} cells"
            raise file.refusal(reason, "Delete stray cells far from the table, or save it as CSV.", sheet=name)
        sheet = book.get_sheet_by_name(name)
        values = sheet.to_python(skip_empty_area=False)
        merged = sheet.merged_cell_ranges or []
    rows = [[_shown(value) for value in row] for row in values]
    for row, column in marks.percents:
        if row < len(rows) and column < len(rows[row]) and type(values[row][column]) in (int, float):
            rows[row][column] = f"{Decimal(rows[row][column]) * 100:f}%"
    for (row, column), error in marks.errors.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = error
    grid.head = rows
    grid.merged = [(first[1], first[0], last[0]) for first, last in merged if last[0] > first[0]]
    return grid


@contextmanager
def _opened(file: InputFile) -> Iterator[Any]:
    from python_calamine import CalamineError, CalamineWorkbook

    if file.size > limits.WORKBOOK_BYTES:
        reason = f"a workbook may be at most {limits.WORKBOOK_BYTES // limits.MIB} MiB"
        raise file.refusal(reason, "Save its sheets as CSV.")
    try:
        if is_zipfile(file.path):
            with ZipFile(file.path) as archive:
                most = unpacked_limit(file.size, limits.WORKBOOK_UNPACKED_BYTES)
                if sum(part.file_size for part in archive.infolist()) > most:
                    reason = f"it unpacks past its limit of {most // limits.MIB:,} MiB"
                    raise file.refusal(reason, "Save its sheets as CSV.")
        # From the bytes, since stored evidence has no file ending, and people rename theirs.
        with file.path.open("rb") as stream:
            yield CalamineWorkbook.from_filelike(stream)
    except (CalamineError, BadZipFile, ParseError, zlib.error, EOFError) as error:
        reason = f"the workbook is damaged or has a password ({error})"
        raise file.refusal(reason, "Open it in the spreadsheet, and save it again without a password.") from None


def _shown(value: Any) -> str:
    match value:
        case str():
            return value
        case bool():
            return str(value).upper()
        case float():
            return repr(value).removesuffix(".0")
        case datetime():
            whole = (value + timedelta(milliseconds=500)).replace(microsecond=0)
            return whole.isoformat(" ").removesuffix(" 00:00:00")
        case date() | time():
            return value.isoformat()
        case timedelta():
            minutes, seconds = divmod(round(value.total_seconds()), 60)
            return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value)
