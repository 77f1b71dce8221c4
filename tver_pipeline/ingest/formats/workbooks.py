"""Workbooks: xlsx, xls and ods, as the text that their cells show."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any
from zipfile import ZipFile

from methodologies.findings import DataError
from tver_pipeline import limits
from tver_pipeline.ingest.formats.grid import Grid, unpacked_limit
from tver_pipeline.ingest.formats.sheet_markup import SheetMarkup, markup_of, ods_markup
from tver_pipeline.ingest.formats.xls import SIGNATURE, xls_sheet, xls_sheet_names
from tver_pipeline.ingest.input_files import InputFile


def sheet_names(file: InputFile) -> list[str]:
    if _is_xls(file):
        return xls_sheet_names(file)
    with _opened(file) as (book, _):
        return book.sheet_names


def workbook_grid(file: InputFile, name: str) -> Grid:
    grid = Grid(file, [], name, typed=True)
    values, marks = xls_sheet(file, name) if _is_xls(file) else _zipped_sheet(grid)
    rows = [[_shown(value) for value in row] for row in values]
    for row, column in marks.percents:
        if row < len(rows) and column < len(rows[row]) and type(values[row][column]) in (int, float):
            rows[row][column] = f"{Decimal(rows[row][column]) * 100:f}%"
    for (row, column), error in marks.errors.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = error
    grid.head, grid.hidden, grid.merged = rows, marks.hidden, marks.merged
    return grid


def _is_xls(file: InputFile) -> bool:
    if file.size > limits.WORKBOOK_BYTES:
        reason = f"a workbook may be at most {limits.WORKBOOK_BYTES // limits.MIB} MiB"
        raise file.refusal(reason, "Save its sheets as CSV.")
    with file.path.open("rb") as stream:
        return stream.read(len(SIGNATURE)) == SIGNATURE


def _zipped_sheet(grid: Grid) -> tuple[list[list[Any]], SheetMarkup]:
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    with _opened(grid.file) as (book, archive):
        about = next(sheet for sheet in book.sheets_metadata if sheet.name == grid.sheet)
        if about.typ != SheetTypeEnum.WorkSheet:
            return [], SheetMarkup()
        marks = markup_of(archive, grid.sheet)
        _refuse_vast(grid, marks)
        sheet = book.get_sheet_by_name(grid.sheet)
        marks.hidden = about.visible != SheetVisibleEnum.Visible
        marks.merged += [(first[1], first[0], last[0]) for first, last in sheet.merged_cell_ranges or ()]
        return sheet.to_python(skip_empty_area=False), marks


def _refuse_vast(grid: Grid, marks: SheetMarkup) -> None:
    grid.refuse_wide(marks.columns)
    if marks.rows * marks.columns > limits.WORKBOOK_CELLS:
        reason = f"a sheet spans more than the limit of {limits.WORKBOOK_CELLS:,} cells"
        raise grid.file.refusal(reason, "Delete stray cells far from the table, or save it as CSV.", sheet=grid.sheet)


@contextmanager
def _opened(file: InputFile) -> Iterator[tuple[Any, ZipFile]]:
    from python_calamine import CalamineWorkbook

    try:
        # From the bytes, since stored evidence has no file ending, and people rename theirs.
        with ZipFile(file.path) as archive, file.path.open("rb") as stream:
            most = unpacked_limit(file.size, limits.WORKBOOK_UNPACKED_BYTES)
            if sum(part.file_size for part in archive.infolist()) > most:
                raise file.refusal(
                    f"it unpacks past its limit of {most // limits.MIB:,} MiB", "Save its sheets as CSV."
                )
            # calamine reads all of an ods as it opens it, and never returns from one whose XML is broken.
            for name, marks in ods_markup(archive).items():
                _refuse_vast(Grid(file, [], name), marks)
            yield CalamineWorkbook.from_filelike(stream), archive
    except (DataError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        raise file.damaged_workbook(error) from None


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
