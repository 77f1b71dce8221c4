"""Excel's old binary format, through xlrd: calamine reads its error cells as empty, and aborts on a damaged one."""

import io
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from tver_pipeline.ingest.formats.grid import Grid
from tver_pipeline.ingest.formats.sheet_contents import SheetContents, shows_percent
from tver_pipeline.ingest.input_files import InputFile

SIGNATURE = b"\xd0\xcf\x11\xe0"


@contextmanager
def _opened(file: InputFile) -> Iterator[Any]:
    import xlrd

    content = file.path.read_bytes()
    try:
        yield xlrd.open_workbook(
            file_contents=content, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
    except MemoryError:
        raise
    except Exception as error:  # xlrd meets damage with any exception at all
        raise file.damaged_workbook(error) from None


def xls_sheet_names(file: InputFile) -> list[str]:
    with _opened(file) as book:
        return book.sheet_names()


def xls_sheet(grid: Grid) -> SheetContents:
    import xlrd

    with _opened(grid.file) as book:
        sheet = book.sheet_by_name(grid.sheet)
        contents = SheetContents(
            grid,
            merged=[((top + 1, left + 1), (bottom, right)) for top, bottom, left, right in sheet.merged_cells],
            hidden=bool(sheet.visibility),
            hidden_rows=[row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden],
        )
        percent = [shows_percent(book.format_map[style.format_key].format_str or "") for style in book.xf_list]
        rows: defaultdict[int, dict[int, Any]] = defaultdict(dict)
        for row, cells in enumerate(sheet.get_rows(), 1):
            for column, cell in enumerate(cells, 1):
                value = cell.value
                if cell.ctype == xlrd.XL_CELL_DATE:
                    moment = xlrd.xldate_as_datetime(value, book.datemode)
                    value = moment.time() if value < 1 else "24:00" if value == 1 else moment
                elif cell.ctype == xlrd.XL_CELL_ERROR:
                    value = xlrd.error_text_from_code.get(value, "#N/A")
                elif cell.ctype == xlrd.XL_CELL_NUMBER and percent[cell.xf_index]:
                    contents.percents.append((row, column))
                if value != "":
                    rows[row][column] = value
    contents.fill(rows)
    return contents
