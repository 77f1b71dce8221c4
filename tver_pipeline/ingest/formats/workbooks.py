"""Workbooks: xlsx, xls and ods, as the text that their cells show. The cost follows the cells that are filled."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from zipfile import ZipFile

from methodologies.messages.findings import DataError
from tver_pipeline import limits
from tver_pipeline.ingest.formats import ods, xls, xlsx
from tver_pipeline.ingest.formats.grid import Grid, unpacked_limit
from tver_pipeline.ingest.input_files import InputFile


def sheet_names(file: InputFile) -> list[str]:
    if _is_xls(file):
        return xls.xls_sheet_names(file)
    with _unzipped(file) as archive:
        return ods.ods_sheet_names(archive) if ods.CONTENT in archive.namelist() else xlsx.xlsx_sheet_names(archive)


def workbook_grid(file: InputFile, name: str, *, zeros_are_results: bool = False) -> Grid:
    """`zeros_are_results` is for a workbook of our own, whose formulas were all calculated before it was written."""
    grid = Grid(file, [], name, typed=True)
    if _is_xls(file):
        return xls.xls_sheet(grid).as_grid()
    with _unzipped(file) as archive:
        is_ods = ods.CONTENT in archive.namelist()
        return (ods.ods_sheet(archive, grid) if is_ods else xlsx.xlsx_sheet(archive, grid, zeros_are_results)).as_grid()


def _is_xls(file: InputFile) -> bool:
    if file.size > limits.WORKBOOK_BYTES:
        raise file.refusal("unreadable-file/workbook-size", limit=limits.WORKBOOK_BYTES // limits.MIB)

    def has_signature() -> bool:
        with file.path.open("rb", buffering=0) as stream:
            return stream.read(len(xls.SIGNATURE)) == xls.SIGNATURE

    return file.fact("is xls", has_signature)


def refuse_if_it_unpacks_too_large(file: InputFile, archive: ZipFile) -> None:
    most = unpacked_limit(file.size, limits.WORKBOOK_UNPACKED_BYTES)
    if sum(part.file_size for part in archive.infolist()) > most:
        raise file.refusal("unreadable-file/unpacked-size", limit=most // limits.MIB)


@contextmanager
def _unzipped(file: InputFile) -> Iterator[ZipFile]:
    try:
        with ZipFile(io.BytesIO(file.path.read_bytes()) if file.size < limits.MIB else file.path) as archive:
            refuse_if_it_unpacks_too_large(file, archive)
            yield archive
    except (DataError, MemoryError):
        raise
    except BaseException as error:
        # A panic in calamine is no Exception. Nor is an interruption, which says nothing of the file.
        if isinstance(error, Exception) or type(error).__name__ == "PanicException":
            raise file.damaged_workbook(error) from None
        raise
