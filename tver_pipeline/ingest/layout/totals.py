"""Rows that are no records: blank ones, totals, repeated headers, closing notes and stray cells."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import pyarrow.compute as pc

from methodologies.core.table import Table
from tver_pipeline.ingest.formats.coded_text import NO_ROWS
from tver_pipeline.ingest.layout.header_by_shape import kind_of
from tver_pipeline.ingest.layout.headers import LENT
from tver_pipeline.ingest.layout.named_columns import NamedColumns
from tver_pipeline.ingest.layout.vocabulary import known_heading
from tver_pipeline.notation.dates import read_date
from tver_pipeline.notation.text import EMPTY_MARKS, cleaned, folded

TOTAL = re.compile(
    r"(?i)(?:(?:ยอด|ผล)?รวม(?:ทั้งสิ้น|ทั้งหมด|ทั้งปี|ยอด|สุทธิ|(?:ราย|ประจำ)?(?:วัน|เดือน|ปี).*)?"
    r"|(?:grand |sub ?-?|daily |monthly )?totals?|sum)(?:[ :(].*)?"
)
STATISTIC = re.compile(
    r"(?i)(?:\S*(?:เฉลี่ย|สูงสุด|ต่ำสุด)\S*|average|avg\.?|mean|max(?:imum)?\.?|min(?:imum)?\.?)(?:[ :(].*)?"
)
_LAST_ROWS = 3
_MOST_TOTALS = 0.8  # on more of the rows than this, the word is a supplier's or a channel's name


def anchors(table: Table) -> list[str]:
    """The columns that say what a row is about."""
    referring = {name for reference in table.references for name in reference.columns}
    return [
        c.name
        for c in table.columns
        if c.kind in ("text", "date", "time") and (c.required or c.name in referring or c.name == table.dated_by)
    ]


def other_rows(
    named: NamedColumns, incomplete: np.ndarray, amounts: Sequence[np.ndarray], near: range
) -> dict[str, list[int]]:
    """By kind. Only an `incomplete` row, one that says total, or one at the very end can be one."""
    labelled = _labelled(named)
    rows = np.unique(np.concatenate([incomplete, labelled, np.arange(max(named.size - _LAST_ROWS, 0), named.size)]))
    written = list(named.rows_as_written(rows))
    anchored = {
        name: s.places[0] for name in anchors(named.mapped.table) for s in named.mapped.of(name)[:1] if s.places
    }
    headed = {*named.mapped.places, *named.header.names}
    found: defaultdict[str, list[int]] = defaultdict(list)
    dated: dict[int, dict[int, str]] = {}
    closing, following = True, named.size
    for row, texts in reversed(list(zip(rows.tolist(), written, strict=True))):
        closing, following = closing and row == following - 1, row
        cells = {p: t for p, t in zip(named.own_places, texts, strict=True) if t not in EMPTY_MARKS and t != "\x1a"}
        labels = [place for place, text in cells.items() if TOTAL.fullmatch(text)]
        is_summary = any(map(STATISTIC.fullmatch, cells.values()))
        if not cells:
            found["blank"].append(row)
        elif (labels or is_summary) and not _names_a_record(named.mapped.table, anchored, cells):
            found["statistic" if not labels else "total" if closing else "subtotal"].append(row)
        elif _is_header(named, cells):
            found["header-again"].append(row)
        elif not cells.keys() & headed:
            found["stray-cell"].append(row)
        elif closing and _is_note(list(cells.values()), near):
            found["closing-note"].append(row)
        else:
            closing = False
            dated |= {row: cells} if labels and len(labelled) else {}
    for kind, row in _dated_subtotals(named, dict(reversed(dated.items())), amounts, found):
        found[kind].append(row)
    return found


def _labelled(named: NamedColumns) -> np.ndarray:
    """The rows that say total in a column of text. In any other, the word leaves its row incomplete."""
    typed = {p for source in named.sources if source.column.kind not in ("text", "code") for p in source.places}
    found = [NO_ROWS]
    for cells in (named.coded(place) for place in named.own_places if place not in typed):
        maybe = pc.match_substring_regex(cells.texts, "(?i)รวม|total|sum").to_numpy(zero_copy_only=False).copy()
        maybe[maybe] = [bool(TOTAL.fullmatch(cleaned(text))) for text in cells.texts.filter(maybe).to_pylist()]
        found.append(cells.cells(maybe))
    rows = np.unique(np.concatenate(found))
    return rows if len(rows) <= named.size * _MOST_TOTALS else NO_ROWS


def _names_a_record(table: Table, anchored: dict[str, int], cells: dict[int, str]) -> bool:
    """By a date, even a mistyped one; or, where the file has none, by its whole key."""
    texts = {name: cells.get(place, "") for name, place in anchored.items()}
    texts = {name: "" if TOTAL.fullmatch(text) or STATISTIC.fullmatch(text) else text for name, text in texts.items()}
    if dates := [name for name in anchored if table[name].kind != "text"]:
        return any(re.search(r"\d", texts[name]) or kind_of(texts[name]) == "date" for name in dates)
    return bool(anchored) and all(texts.values())


def _dated_subtotals(
    named: NamedColumns,
    labelled: dict[int, dict[int, str]],
    amounts: Sequence[np.ndarray],
    others: dict[str, list[int]],
) -> Iterator[tuple[str, int]]:
    """Of the rows that say total and name a record: each that equals the rows above it, and each that is in doubt."""
    if not labelled:
        return
    table, records = named.mapped.table, np.ones(named.size, bool)
    records[[row for rows in others.values() for row in rows]] = False
    numbered = [place for source in named.mapped.of(table.block_id) for place in source.places]
    # Total is also an oil company. Its invoice has a number of its own, or at most equals one row above.
    names = {
        p for s in named.sources if s.column.kind == "text" and s.column.name not in anchors(table) for p in s.places
    }
    labelled = {
        row: cells for row, cells in labelled.items() if all(TOTAL.fullmatch(cells.get(p, "รวม")) for p in numbered)
    }
    records[list(labelled)] = False
    sums = [np.r_[0, np.cumsum(np.nan_to_num(column[records]))] for column in amounts]
    above = np.cumsum(records)
    for row, cells in labelled.items():
        is_a_name = all(place in names - {*numbered} for place, text in cells.items() if TOTAL.fullmatch(text))
        starts = max(above[row] - is_a_name, 0)
        if any(
            _is_a_sum(column[row], each[above[row]], each[:starts]) for column, each in zip(amounts, sums, strict=True)
        ):
            yield "subtotal", row
        elif not is_a_name:
            yield "total-counts", row


def _is_a_sum(amount: float, so_far: float, before: np.ndarray) -> bool:
    """Whether it is the sum of the last rows, given the running sums before each row that may be their first."""
    nearest = np.searchsorted(before, so_far - amount)
    return bool(np.isclose(so_far - before[max(nearest - 1, 0) : nearest + 1], amount, rtol=1e-4, atol=0.005).any())


def _is_header(named: NamedColumns, cells: dict[int, str]) -> bool:
    header, table = named.header, named.mapped.table

    def repeats(place: int, text: str) -> bool:
        known = known_heading(table, text)
        return folded(text) in map(folded, header.levels[place]) or bool(
            known and known == known_heading(table, header.names[place])
        )

    read = [place for place in named.mapped.places if place in header.names and place < LENT]
    return bool(read) and all(repeats(place, cells.get(place, "")) for place in read)


def _is_note(texts: list[str], near: range) -> bool:
    """One cell of prose, or several that are each a label and its value."""
    if texts[1:]:
        return all(re.match(r"[^\d:]{3,}:", text) for text in texts)
    is_prose = " " in texts[0] or ":" in texts[0] or texts[0].startswith("*") or len(texts[0]) > 25
    return is_prose and bool(re.search(r"[^\W\d]{3}", texts[0])) and not read_date(texts[0], near)


def total_disagrees(amounts: np.ndarray, totals: np.ndarray) -> bool:
    """A total row may also give a column's mean, or a register's last reading less its first; and it is rounded."""
    amounts = amounts[~np.isnan(amounts)]
    if not len(amounts):
        return False
    meant = [amounts.sum(), amounts.mean(), np.ptp(amounts)]
    return not np.isclose(totals[:, None], meant, rtol=1e-3, atol=0.05).any()


def ends_in_a_sum(amounts: Iterable[np.ndarray]) -> bool:
    return any(len(a) > 2 and a[-1] > 0 and np.isclose(np.nansum(a[:-1]), a[-1], rtol=1e-4) for a in amounts)
