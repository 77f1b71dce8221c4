"""People name a field, plot or date only in the first row of its block. This carries it down the others."""

from typing import Any

import numpy as np
import pandas as pd

from methodologies.core.table import Table
from tver_pipeline.ingest.formats.coded_text import NO_ROWS
from tver_pipeline.ingest.layout.totals import anchors
from tver_pipeline.ingest.rows.parsing import empty_cells


def fill_blocks(columns: dict[str, Any], table: Table, faulty: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """Carries a block's name down its rows, and returns for each column the rows that were filled.

    A column with a meaning of its own when empty, such as scenario, is carried only inside a block.
    """
    leading = [name for name in anchors(table) if name in columns and table[name].fill_down]
    empty = {name: np.setdiff1d(empty_cells(columns[name]), faulty[name]) for name in faulty if table[name].fill_down}
    inside = np.unique(
        np.concatenate([NO_ROWS, *(empty[name] for name in leading if len(empty[name]) < len(columns[name]))])
    )
    if len(inside) and table.block_id in columns:
        ids = pd.Series(columns[table.block_id])
        inside = np.setdiff1d(inside, np.flatnonzero(ids.notna() & (ids != ids.ffill().shift())))
    filled = {}
    for name, rows in empty.items() if len(inside) else ():
        rows = np.intersect1d(rows, inside)
        above = np.arange(len(columns[name]))
        above[rows] = 0
        above = np.maximum.accumulate(above)
        columns[name] = columns[name][above]
        if name == table.dated_by:
            columns["date_precision"] = columns["date_precision"][above]
        filled[name] = np.setdiff1d(rows, empty_cells(columns[name]))
    return filled
