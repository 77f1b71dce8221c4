"""Parquet files, as text like any other. A column that nothing reads may be of any type."""

from collections.abc import Mapping
from dataclasses import dataclass

import pyarrow as pa
import pyarrow.compute as pc

from tver_pipeline import limits
from tver_pipeline.ingest.formats.grid import HEAD_ROWS, Grid
from tver_pipeline.ingest.input_files import InputFile


@dataclass
class _ParquetGrid(Grid):
    """Its first row holds the columns' names."""

    table: pa.Table = None

    def body(self, first: int, kinds: Mapping[int, str]) -> list[pa.ChunkedArray]:
        for place in (place for place in kinds if pa.types.is_nested(self.table.field(place).type)):
            field = self.table.field(place)
            raise self.file.refusal("unreadable-file/nested-column", name=field.name, kind=field.type)
        return [_as_text(column)[max(first - 1, 0) :] for column in self.table.columns]


def _as_text(column: pa.ChunkedArray) -> pa.ChunkedArray:
    if pa.types.is_nested(column.type):
        return pa.chunked_array([pa.nulls(len(column), pa.string())])
    if pa.types.is_floating(column.type):
        column = pc.if_else(pc.is_nan(column), None, column)
    elif pa.types.is_timestamp(column.type):
        column = pc.round_temporal(column, unit="second").cast(pa.timestamp("s", column.type.tz and "UTC"))
        if not column.type.tz and pc.all(pc.equal(column, pc.floor_temporal(column, unit="day"))).as_py():
            column = column.cast(pa.date32())
    try:
        return column.cast(pa.string())
    except pa.ArrowException:  # such as a UUID, or bytes
        cells = (cell.hex() if isinstance(cell, bytes) else cell for cell in column.to_pylist())
        return pa.chunked_array([[None if cell is None else str(cell) for cell in cells]], pa.string())


def parquet_grid(file: InputFile) -> Grid:
    import pyarrow.parquet as pq

    try:
        with pq.ParquetFile(file.path) as source:
            if source.metadata.num_rows * source.metadata.num_columns > limits.PARQUET_CELLS:
                raise file.refusal("unreadable-file/parquet-size", limit=limits.PARQUET_CELLS)
            table = source.read()
    except MemoryError:
        raise
    except (pa.ArrowException, OSError) as error:
        raise file.refusal("unreadable-file/parquet", reason=error) from None
    firsts = (_as_text(column[:HEAD_ROWS]).fill_null("").to_pylist() for column in table.columns)
    return _ParquetGrid(file, [table.column_names, *zip(*firsts, strict=True)], typed=True, table=table)
