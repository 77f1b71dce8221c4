"""Tells a file's format from its first bytes, whatever its name ends in, and opens it."""

import re
from typing import Literal

from tver_pipeline.ingest.formats.delimited import delimited_grids
from tver_pipeline.ingest.formats.grid import Grid
from tver_pipeline.ingest.formats.html_tables import html_grid
from tver_pipeline.ingest.formats.parquet_files import parquet_grid
from tver_pipeline.ingest.formats.workbooks import sheet_names, workbook_grid
from tver_pipeline.ingest.formats.xls import SIGNATURE as XLS_SIGNATURE
from tver_pipeline.ingest.input_files import InputFile

WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xls", ".ods")
ENDINGS = (".csv.gz", ".tsv.gz", ".txt.gz", ".csv", ".tsv", ".txt", ".parquet", *WORKBOOK_ENDINGS)
Format = Literal["workbook", "parquet", "gzip", "html", "text"]
_SIGNS: dict[bytes, Format] = {
    b"PK\x03\x04": "workbook",
    XLS_SIGNATURE: "workbook",
    b"PAR1": "parquet",
    b"\x1f\x8b": "gzip",
}
_MARKUP = re.compile(rb"[\s\xef\xbb\xbf\xff\xfe]*<(?:!|\?xml|html|head|body|meta|table|div|style|form)", re.IGNORECASE)


def format_of(file: InputFile) -> Format:
    file.refuse_if_too_large()
    return file.fact("format", lambda: _format_by_first_bytes(file))


def _format_by_first_bytes(file: InputFile) -> Format:
    try:
        with file.path.open("rb", buffering=0) as stream:
            start = stream.read(1024)
    except OSError as error:
        raise file.unopened(error) from None
    known = next((found for sign, found in _SIGNS.items() if start.startswith(sign)), None)
    return known or ("html" if _MARKUP.match(start.replace(b"\0", b"")) else "text")


def grids_of(file: InputFile, sheet: str, encoding: str | None = None) -> list[Grid]:
    """The ways in which the file, or one sheet of it, can be read. Text shows its own encoding, unless one is given."""
    match format_of(file):
        case "workbook":
            return [workbook_grid(file, sheet)]
        case "html":
            return [html_grid(file, encoding)]
        case "parquet":
            return [parquet_grid(file)]
        case found:
            return delimited_grids(file, found == "gzip", encoding)


def sheets_of(file: InputFile) -> list[str]:
    """A file that is no workbook has one sheet, with no name."""
    return file.fact("sheets", lambda: sheet_names(file)) if format_of(file) == "workbook" else [""]
