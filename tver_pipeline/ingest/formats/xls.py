"""Excel's old binary format, through xlrd: calamine reads its error cells as empty, and aborts on a damaged one."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from tver_pipeline.ingest.formats.sheet_markup import SheetMarkup, shows_percent
from tver_pipeline.ingest.input_files import InputFile

SIGNATURE = b"\xd0\xcf\x11\xe0"


@contextmanager
def _opened(file: InputFile) -> Iterator[Any]:
    import xlrd

    content = file.path.read_bytes()
    try:
        yield xlrd.open_workbook(file_contents=content, formatting_info=True, on_demand=True, logfile=io.StringIO())
    except Exception as error:  # xlrd meets damage with any exception at all
        raise file.damaged_workbook(error) from None


def xls_sheet_names(file: InputFile) -> list[str]:
    with _opened(file) as book:
        return book.sheet_names()


def xls_sheet(file: InputFile, name: str) -> tuple[list[list[Any]], SheetMarkup]:
    import xlrd

    with _opened(file) as book:
        sheet = book.sheet_by_name(name)
        values = [sheet.row_values(row) for row in range(sheet.nrows)]
        marks = SheetMarkup(
            hidden=bool(sheet.visibility), merged=[(left, top, end - 1) for top, end, left, _ in sheet.merged_cells]
        )
        percent = [shows_percent(book.format_map[style.format_key].format_str or "") for style in book.xf_list]
        for row, cells in enumerate(values):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind == xlrd.XL_CELL_DATE:
                    moment = xlrd.xldate_as_datetime(cells[column], book.datemode)
                    cells[column] = moment.time() if cells[column] < 1 else "24:00" if cells[column] == 1 else moment
                elif kind == xlrd.XL_CELL_ERROR:
                    marks.errors[row, column] = xlrd.error_text_from_code.get(cells[column], "#N/A")
                elif kind == xlrd.XL_CELL_NUMBER and percent[sheet.cell_xf_index(row, column)]:
                    marks.percents.append((row, column))
        return values, marks
