"""CSV that a spreadsheet opens safely: text that looks like a formula stays text."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from types import SimpleNamespace

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from tver_pipeline.warehouse.parquet import arrow_column

_BATCH_ROWS = 500_000
_LIKE_A_FORMULA = r"^(\s*[=+\-@]|[\t\r])"


def csv_lines(rows: Iterable[Sequence[object]]) -> Iterator[str]:
    """For cells of any type at all; `csv_blocks` is far quicker on our own tables."""
    writer = csv.writer(SimpleNamespace(write=str), lineterminator="\n")  # `writerow` returns what `write` does
    for row in rows:
        yield writer.writerow(re.sub(_LIKE_A_FORMULA, r"'\1", cell) if isinstance(cell, str) else cell for cell in row)


def as_text(cells: pa.Array) -> pa.Array:
    """With an apostrophe before whatever a spreadsheet would run, and quotes where CSV needs them."""
    cells = pc.replace_substring_regex(cells, _LIKE_A_FORMULA, r"'\1")
    quoted = pc.binary_join_element_wise('"', pc.replace_substring(cells, '"', '""'), '"', "")
    return pc.if_else(pc.match_substring_regex(cells, '[",;\t\r\n]'), quoted, cells)


def csv_blocks(frame: pd.DataFrame) -> Iterator[bytes]:
    yield ",".join(as_text(pa.array(map(str, frame.columns), pa.string())).to_pylist()).encode() + b"\n"
    columns = [arrow_column(frame.iloc[:, place]) for place in range(frame.shape[1])]
    for place, column in enumerate(columns):
        if pa.types.is_dictionary(column.type):
            columns[place] = pa.DictionaryArray.from_arrays(column.indices, as_text(column.dictionary), safe=False)
        elif (
            pa.types.is_timestamp(column.type)
            and pc.all(pc.equal(column, pc.floor_temporal(column, unit="day"))).as_py()
        ):
            columns[place] = column.cast(pa.date32())
    for start in range(0, len(frame), _BATCH_ROWS):
        texts = [column[start : start + _BATCH_ROWS].cast(pa.string()).fill_null("") for column in columns]
        lines = pc.binary_join_element_wise(*texts, ",")
        yield pc.binary_join(pa.ListArray.from_arrays([0, len(lines)], lines), "\n")[0].as_buffer().to_pybytes() + b"\n"


def dated_as_written(rows: pd.DataFrame, column: str) -> pd.DataFrame:
    """With a day, a month or 24:00 shown as such, since a meter's log reads them otherwise than their midnight."""
    if not column or rows.date_precision.isin(["day", "midnight"]).all():
        return rows
    text = pd.Series(arrow_column(rows[column]).cast(pa.string()).to_pandas().array, rows.index)
    for precision, length in (("day", len("2024-06-15")), ("month", len("2024-06"))):
        text = text.mask(rows.date_precision == precision, text.str[:length])
    if (closing := rows.date_precision == "day_end").any():
        text = text.mask(closing, (rows[column][closing] - pd.Timedelta(days=1)).dt.strftime("%Y-%m-%d 24:00:00"))
    return rows.assign(**{column: text})
