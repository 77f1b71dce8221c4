"""DataFrames to Parquet and back, with the types that ingest gives them."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from methodologies.core.frames import Columns
from methodologies.core.table import PRECISIONS, varies
from tver_pipeline import limits
from tver_pipeline.ingest.rows.parsing import categorical
from tver_pipeline.warehouse.store import atomic_write


def arrow_column(values: Any) -> pa.Array | pa.ChunkedArray:
    """Text is always coded the same way, and a missing value is null."""
    data = values.array if isinstance(values, pd.Series) else values
    if not isinstance(data, pd.Categorical) and data.dtype.kind not in "fiubM":
        data = pd.Categorical(data)
    if not isinstance(data, pd.Categorical):
        array = np.asarray(data)
        if len(array) and not varies(array):
            return pa.repeat(pa.array(array[:1].copy(), from_pandas=True)[0], len(array))
        return pa.array(array, from_pandas=array.dtype.kind in "fM" and bool(np.isnan(array).any()))
    names = pa.array(data.categories.astype("str"), pa.large_string()).cast(pa.string())
    names = names.combine_chunks() if isinstance(names, pa.ChunkedArray) else names
    if len(data) and not varies(data.codes):
        places = pa.repeat(pa.scalar(None if data.codes[0] < 0 else int(data.codes[0]), pa.int32()), len(data))
    else:
        codes = data.codes.astype(np.int32, copy=False)
        places = pa.array(codes, mask=codes < 0 if len(codes) and codes.min() < 0 else None)
    return pa.DictionaryArray.from_arrays(places, names, safe=False)


def same_text(text: str, size: int) -> pa.Array:
    return pa.DictionaryArray.from_arrays(np.zeros(size, np.int32), pa.array([text]), safe=False)


def repeated_texts(texts: Sequence[str], sizes: Sequence[int]) -> pa.Array:
    """Make a column in which each text stands so many times."""
    coded = pa.array(texts, pa.string()).dictionary_encode()
    return pa.DictionaryArray.from_arrays(np.repeat(coded.indices.to_numpy(), sizes), coded.dictionary, safe=False)


def arrow_table(rows: pd.DataFrame | Mapping[str, Any]) -> pa.Table:
    return pa.table({name: arrow_column(rows[name]) for name in rows})


def write_parquet(path: Path, table: pa.Table, *, sync_now: bool = True) -> None:
    def named(*tests: Any) -> list[str]:
        return [field.name for field in table.schema if any(test(field.type) for test in tests)]

    steady: Mapping[str, str] = dict.fromkeys(named(pa.types.is_integer, pa.types.is_timestamp), "DELTA_BINARY_PACKED")
    with atomic_write(path, sync_now=sync_now) as beside:
        pq.write_table(
            table,
            beside,
            use_dictionary=named(pa.types.is_dictionary),
            column_encoding=steady,
            compression={
                field.name: "none" if pa.types.is_floating(field.type) else "snappy" for field in table.schema
            },
            write_statistics=False,
            dictionary_pagesize_limit=64 * limits.MIB,
        )


def read_columns(path: Path, stored_as: Mapping[str, str] | None = None) -> Columns:
    """Leave out the columns that are only for the catalog, unless `stored_as` gives one a name of its own."""
    renamed = dict(stored_as or {})
    with pq.ParquetFile(path) as file:
        names = [name for name in file.schema_arrow.names if name in renamed or not name.startswith("_stored_")]
        table = file.read(names)
    columns = {renamed.get(name, name): _plain_column(table[name]) for name in names}
    if "date_precision" in columns:
        columns["date_precision"] = columns["date_precision"].set_categories(PRECISIONS)
    return columns


def read_frame(path: Path, stored_as: Mapping[str, str] | None = None) -> pd.DataFrame:
    return pd.DataFrame(read_columns(path, stored_as), copy=False)


def _plain_column(column: pa.ChunkedArray) -> Any:
    if pa.types.is_dictionary(column.type):
        coded = column.combine_chunks()
        return categorical(np.array(coded.indices.fill_null(-1)), coded.dictionary)
    if pa.types.is_timestamp(column.type):
        return column.to_numpy().astype("datetime64[s]")
    if pa.types.is_string(column.type) or pa.types.is_large_string(column.type):
        return column.to_pandas().array
    return np.array(column.to_numpy())
