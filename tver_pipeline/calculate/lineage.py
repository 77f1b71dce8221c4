"""Names the input rows behind a value as ranges of `file:row`."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np
import pandas as pd

from methodologies.findings import Place


def row_ranges(rows: pd.DataFrame, mask: np.ndarray) -> pd.DataFrame:
    """The masked rows of an input table, as runs of neighbouring rows of one file and sheet."""
    numbers = rows.source_row.to_numpy()
    follows = np.zeros(len(mask) + 1, bool)
    follows[1:-1] = mask[1:] & mask[:-1] & (np.diff(numbers) == 1)
    places = {name: rows[name].array for name in ("source_file", "source_sheet")}
    for place in (place for place in places.values() if len(place.categories) > 1):
        follows[1:-1] &= place.codes[1:] == place.codes[:-1]
    first, last = np.flatnonzero(mask & ~follows[:-1]), np.flatnonzero(mask & ~follows[1:])
    runs = {name: place[first] for name, place in places.items()}
    return _joined(pd.DataFrame(runs | {"first_row": numbers[first], "last_row": numbers[last]}, copy=False))


def _joined(runs: pd.DataFrame) -> pd.DataFrame:
    """Each row of a file once, though `across` or a second entry makes several of it."""
    sheet = runs.source_file.array.codes.astype(np.int64) * 2**32 + runs.source_sheet.array.codes + 1
    # Each sheet gets a stretch of the number line to itself, in the order in which they first come.
    offset = pd.factorize(sheet)[0].astype(np.int64) << 32
    first, last = offset + runs.first_row.to_numpy(), offset + runs.last_row.to_numpy()
    if (first[1:] > last[:-1] + 1).all():
        return runs
    order = np.argsort(first, kind="stable")
    reach = np.maximum.accumulate(last[order])
    begins = np.flatnonzero(np.r_[True, first[order][1:] > reach[:-1] + 1])
    ends = (reach - offset[order])[np.r_[begins[1:], len(order)] - 1]
    return runs.iloc[order[begins]].assign(last_row=ends.astype(np.int32)).reset_index(drop=True)


def ranges_as_text(ranges: pd.DataFrame, most: int | None = None) -> Iterator[str]:
    """A line for each file, such as `inputs/fuel_invoices.csv:2-5,9`."""
    shown = ranges if most is None else ranges.head(most)
    for (file, sheet), runs in groupby(shown.itertuples(), lambda run: (run.source_file, str(run.source_sheet))):
        rows = ",".join(f"{r.first_row}" + (f"-{r.last_row}" if r.last_row > r.first_row else "") for r in runs)
        yield str(Place(f"{file}:{rows}", sheet="" if sheet == "nan" else sheet))
    if len(rest := ranges[len(shown) :]):
        yield f"and {(rest.last_row - rest.first_row + 1).sum():,} more rows"
