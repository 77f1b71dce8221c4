"""Tells a file's format from its first bytes, whatever its name ends in, and opens it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import pyarrow as pa
import pyarrow.compute as pc

from tver_pipeline import limits
from tver_pipeline.ingest.formats.delimited import delimited_grids
from tver_pipeline.ingest.formats.grid import Grid
from tver_pipeline.ingest.formats.html_tables import html_grid
from tver_pipeline.ingest.formats.workbooks import workbook_grid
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
    try:
        with file.path.open("rb") as stream:
            start = stream.read(1024)
    except OSError as error:
        raise file.unopened(error) from None
    known = next((found for sign, found in _SIGNS.items() if start.startswith(sign)), None)
    return known or ("html" if _MARKUP.match(start.replace(b"\0", b"")) else "text")


def grids_of(file: InputFile, sheet: str) -> list[Grid]:
    """The ways in which the file, or one sheet of it, can be read."""
    match format_of(file):
        case "workbook":
            return [workbook_grid(file, sheet)]
        case "html":
            return [html_grid(file)]
        case "parquet":
            return [_parquet_grid(file)]
        case found:
            return delimited_grids(file, packed=found == "gzip")


@dataclass
class _ParquetGrid(Grid):
    table: pa.Table = None

    def body(self, header: int, kinds: Mapping[int, str]) -> list[pa.ChunkedArray]:
        return [self._text(name, column) for name, column in zip(self.head[0], self.table.columns, strict=True)]

    def _text(self, name: str, column: pa.ChunkedArray) -> pa.ChunkedArray:
        if pa.types.is_floating(column.type):
            column = pc.if_else(pc.is_nan(column), None, column)
        elif pa.types.is_timestamp(column.type):
            column = pc.round_temporal(column, unit="second").cast(pa.timestamp("s", column.type.tz and "UTC"))
            if not column.type.tz and pc.all(pc.equal(column, pc.floor_temporal(column, unit="day"))).as_py():
                column = column.cast(pa.date32())
        try:
            return column.cast(pa.string())
        except pa.ArrowException:
            raise self.file.refusal(f"its column {name} holds {column.type}", "Leave that column out.") from None


def _parquet_grid(file: InputFile) -> Grid:
    import pyarrow.parquet as pq

    try:
        with pq.ParquetFile(file.path) as source:
            if source.metadata.num_rows * source.metadata.num_columns > limits.PARQUET_CELLS:
                raise file.refusal(f"it is over the limit of {limits.PARQUET_CELLS:,} cells", "Split it.")
            table = source.read()
    except (pa.ArrowException, OSError) as error:
        raise file.refusal(f"the Parquet file is damaged ({error})", "Copy it again.") from None
    return _ParquetGrid(file, [table.column_names], typed=True, table=table)
