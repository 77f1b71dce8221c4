"""Names the input rows behind a value as ranges of `file:row`."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies.core.frames import columns_of
from methodologies.core.table import SOURCE_COLUMNS
from methodologies.messages.findings import Place


class RowRuns(NamedTuple):
    """Runs of neighbouring rows of one file and sheet, with an element for each run."""

    source_file: pd.Categorical
    source_sheet: pd.Categorical
    first_row: np.ndarray
    last_row: np.ndarray

    @classmethod
    def none(cls) -> "RowRuns":
        text, numbers = pd.Categorical([], pd.Index([], dtype="str")), np.empty(0, np.int32)
        return cls(text, text, numbers, numbers)


def row_ranges(rows: pd.DataFrame, mask: np.ndarray) -> pd.DataFrame:
    return pd.DataFrame(row_runs(rows, mask)._asdict(), copy=False)


def row_runs(rows: pd.DataFrame, mask: np.ndarray) -> RowRuns:
    """Name the masked rows of an input table."""
    columns = columns_of(rows)
    files, sheets, numbers = (columns[name] for name in SOURCE_COLUMNS)
    follows = np.zeros(len(mask) + 1, bool)  # whether a row continues the run of the row before it
    follows[1:-1] = mask[1:] & mask[:-1] & (np.diff(numbers) == 1)
    for text in (text for text in (files, sheets) if len(text.categories) > 1):
        follows[1:-1] &= text.codes[1:] == text.codes[:-1]
    first, last = np.flatnonzero(mask & ~follows[:-1]), np.flatnonzero(mask & ~follows[1:])
    return _joined(RowRuns(files[first], sheets[first], numbers[first], numbers[last]))


def _joined(runs: RowRuns) -> RowRuns:
    """Name each row of a file once, although `across` or a second entry makes several rows of it."""
    sheet = runs.source_file.codes.astype(np.int64) * 2**32 + runs.source_sheet.codes + 1
    # Each sheet gets a stretch of the number line to itself, in the order in which they first come.
    offset = pd.factorize(sheet)[0].astype(np.int64) << 32
    first, last = offset + runs.first_row, offset + runs.last_row
    if (first[1:] > last[:-1] + 1).all():
        return runs
    order = np.argsort(first, kind="stable")
    reach = np.maximum.accumulate(last[order])
    begins = np.flatnonzero(np.r_[True, first[order][1:] > reach[:-1] + 1])
    ends = (reach - offset[order])[np.r_[begins[1:], len(order)] - 1]
    kept = order[begins]
    return RowRuns(runs.source_file[kept], runs.source_sheet[kept], runs.first_row[kept], ends.astype(np.int32))


def ranges_as_text(ranges: pd.DataFrame, most: int | None = None) -> Iterator[str]:
    """A line for each file, such as `inputs/fuel_invoices.csv:2-5,9`."""
    shown = ranges if most is None else ranges.head(most)
    for (file, sheet), runs in groupby(shown.itertuples(), lambda run: (run.source_file, str(run.source_sheet))):
        rows = ",".join(f"{r.first_row}" + (f"-{r.last_row}" if r.last_row > r.first_row else "") for r in runs)
        yield str(Place(f"{file}:{rows}", sheet="" if sheet == "nan" else sheet))
    if len(rest := ranges[len(shown) :]):
        yield f"and {(rest.last_row - rest.first_row + 1).sum():,} more rows"
