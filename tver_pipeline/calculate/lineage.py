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
    return pd.DataFrame(runs | {"first_row": numbers[first], "last_row": numbers[last]}, copy=False)


def ranges_as_text(ranges: pd.DataFrame, most: int | None = None) -> Iterator[str]:
    """A line for each file, such as `inputs/fuel_invoices.csv:2-5,9`."""
    shown = ranges if most is None else ranges.head(most)
    for (file, sheet), runs in groupby(shown.itertuples(), lambda run: (run.source_file, str(run.source_sheet))):
        rows = ",".join(f"{r.first_row}" + (f"-{r.last_row}" if r.last_row > r.first_row else "") for r in runs)
        yield str(Place(f"{file}:{rows}", sheet="" if sheet == "nan" else sheet))
    if len(rest := ranges[len(shown) :]):
        yield f"and {(rest.last_row - rest.first_row + 1).sum():,} more rows"
