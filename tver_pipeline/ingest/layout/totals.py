"""Rows that are no records (blank, totals, repeated headers, closing notes), and blocks named only once."""

import re
from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core.table import Table
from tver_pipeline.ingest.rows.parsing import NO_ROWS, unit_words
from tver_pipeline.ingest.rows.typed_columns import TypedColumns
from tver_pipeline.notation.dates import read_date
from tver_pipeline.notation.text import EMPTY_MARKS, folded

_TOTAL = re.compile(
    r"(?i)(?:(?:ยอด|ผล)?รวม(?:ทั้งสิ้น|ทั้งหมด|ทั้งปี|ยอด|สุทธิ|(?:เดือน|ปี).*)?|(?:grand |sub ?-?)?totals?|sum)(?:[ :(].*)?"
)
_LAST_ROWS = 3


def empty_cells(data: Any) -> np.ndarray:
    if isinstance(data, pd.Categorical):
        return np.flatnonzero(data.codes < 0) if len(data) and data.codes.min() < 0 else NO_ROWS
    return np.flatnonzero(np.isnan(data))


def anchors(table: Table) -> list[str]:
    """The columns that say what a row is about."""
    referring = {name for reference in table.references for name in reference.columns}
    return [
        c.name
        for c in table.columns
        if c.kind in ("text", "date", "time") and (c.required or c.name in referring or c.name == table.dated_by)
    ]


def other_rows(body: TypedColumns, table: Table) -> dict[str, list[int]]:
    """By kind. Only a row with a missing or faulty value, or one at the very end, can be one."""
    needed = [name for name in body.columns if table[name].required or name in anchors(table)]
    doubtful = [empty_cells(body.columns[name]) for name in needed or body.columns]
    rows = np.unique(np.concatenate([*doubtful, np.arange(max(body.size - _LAST_ROWS, 0), body.size)]))
    written = list(body.rows_as_written(rows))
    found: defaultdict[str, list[int]] = defaultdict(list)
    closing, following = True, body.size
    for row, cells in reversed(list(zip(rows.tolist(), written, strict=True))):
        closing, following = closing and row == following - 1, row
        filled = [cell for cell in cells if cell not in EMPTY_MARKS and cell != "\x1a"]
        if not filled:
            found["blank"].append(row)
        elif any(map(_TOTAL.fullmatch, filled)) and not _names_a_record(body, table, cells):
            found["total" if closing else "subtotal"].append(row)
        elif row == 0 and _gives_units(body, cells):
            found["units"].append(row)
        elif _is_header(body, cells):
            found["header-again"].append(row)
        elif closing and len(filled) == 1 and _is_prose(filled[0]) and not read_date(filled[0], body.near):
            found["closing-note"].append(row)
        else:
            closing = False
    return found


def _names_a_record(body: TypedColumns, table: Table, cells: tuple[str, ...]) -> bool:
    """By a date, even a mistyped one; or, where the table has none, by its whole key."""
    named = [name for name in anchors(table) if name in body.places]
    texts = {name: text for name in named if not _TOTAL.fullmatch(text := cells[body.places[name][0]])}
    if dates := [name for name in named if table[name].kind != "text"]:
        return any(re.search(r"\d", texts.get(name, "")) for name in dates)
    return bool(named) and all(texts.get(name, "") not in EMPTY_MARKS for name in named)


def _is_header(body: TypedColumns, cells: tuple[str, ...]) -> bool:
    header = body.header
    return all(
        folded(cells[place]) == folded(header.cells[place]) or header.vocabulary.heading(cells[place]) == heading
        for place, heading in header.headings.items()
    )


def _gives_units(body: TypedColumns, cells: tuple[str, ...]) -> bool:
    """A row of units under the header. One that contradicts a header stays, and so is refused."""
    given = [(folded(cells[place]), heading) for place, heading in body.header.headings.items() if folded(cells[place])]
    return bool(given) and all(
        unit in map(folded, unit_words(heading.column, heading.factor)) for unit, heading in given
    )


def _is_prose(text: str) -> bool:
    return bool(re.search(r"[^\W\d]{3}", text)) and (" " in text or ":" in text or len(text) > 25)


def fill_blocks(columns: dict[str, Any], table: Table, faulty: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """Carries a block's name down its rows, and returns for each column the rows that were filled.

    A column with a meaning of its own when empty, such as scenario, is carried only inside a block.
    """
    leading = [name for name in anchors(table) if name in columns and table[name].blocks]
    empty = {name: np.setdiff1d(empty_cells(columns[name]), faulty[name]) for name in faulty if table[name].blocks}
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


def total_disagrees(amounts: np.ndarray, totals: np.ndarray) -> bool:
    """A total row may also give a column's mean, or a register's last reading less its first; and it is rounded."""
    amounts = amounts[~np.isnan(amounts)]
    if not len(amounts):
        return False
    meant = [amounts.sum(), amounts.mean(), np.ptp(amounts)]
    return not np.isclose(totals[:, None], meant, rtol=1e-3, atol=0.05).any()


def ends_in_a_sum(columns: dict[str, Any], table: Table) -> bool:
    amounts = [columns[column.name] for column in table.columns if column.kind == "number" and column.name in columns]
    return any(len(a) > 2 and a[-1] > 0 and np.isclose(np.nansum(a[:-1]), a[-1], rtol=1e-4) for a in amounts)
