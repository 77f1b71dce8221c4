"""Against its own series: rows that overlapping exports repeat, whatever other columns they carry."""

import numpy as np
import pandas as pd

from methodologies.core.keys import first_alike
from methodologies.core.records import Records
from methodologies.core.table import Table, extra_columns, filled_names
from methodologies.messages.findings import Findings, places_of
from methodologies.messages.language import phrase
from methodologies.messages.rules import threshold


def repeated_rows(table: Table, records: Records, findings: Findings) -> None:
    """For a table with no key, whose rows add up."""
    rows = records[table]
    several = any(len(rows[name].array.categories) > 1 for name in ("source_file", "source_sheet"))
    if not several and not extra_columns(rows):  # `identical-rows` then says it all
        return
    first = first_alike(rows, filled_names(rows, [column.name for column in table.columns]))
    numbers = [column.name for column in table.columns if column.is_amount]
    again = (first != np.arange(len(rows))) & (rows[numbers] > 0).any(axis=1).to_numpy()
    if not again.any():
        return
    file = first_alike(rows, ["source_file", "source_sheet"])
    subject = first_alike(rows, filled_names(rows, [c.name for c in table.columns if c.kind != "number"]))
    elsewhere = again & (file != file[first])
    for key, found in (
        ("rows-in-two-files", _overlaps(elsewhere, file, file[first], subject)),
        ("rows-repeated", _in_a_run(again & ~elsewhere, first) & bool(extra_columns(rows))),
    ):
        originals = places_of(rows.iloc[first[found]])
        remarks = (phrase("the same as {place}", place=place) for place in originals)
        findings.add(key, rows[found], values=remarks, table=table.name)


def _overlaps(repeats: np.ndarray, file: np.ndarray, original: np.ndarray, subject: np.ndarray) -> np.ndarray:
    """Two weighbridges now and then agree on a day. Two exports agree on most of what both cover."""
    found, sizes = np.zeros(len(file), bool), pd.Series(1, [file, subject]).groupby(level=[0, 1]).size()
    for one, other in np.unique(np.column_stack([file[repeats], original[repeats]]), axis=0):
        own = repeats & (file == one) & (original == other)
        shared = np.minimum(*sizes[one].align(sizes[other], join="inner")).sum()
        found |= own & (own.sum() >= threshold("rows-in-two-files", "share") * shared)
    return found


def _in_a_run(repeats: np.ndarray, first: np.ndarray) -> np.ndarray:
    """Those that repeat several earlier rows in their order."""
    follows = np.r_[False, repeats[1:] & repeats[:-1] & (np.diff(first) == 1)]
    run = np.cumsum(~follows)
    return repeats & (np.bincount(run)[run] >= threshold("rows-repeated", "rows"))
