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
from tver_pipeline.notation.text import EMPTY_MARKS, folded

TOTAL = re.compile(
    r"(?i)(?:(?:ยอด|ผล)?รวม(?:ทั้งสิ้น|ทั้งหมด|ทั้งปี|ยอด|สุทธิ|(?:ราย|ประจำ)?(?:วัน|เดือน|ปี).*)?"
    r"|(?:grand |sub ?-?|daily |monthly )?totals?|sum)(?:[ :(].*)?"
)
STATISTIC = re.compile(r"(?i)(?:\S*(?:เฉลี่ย|สูงสุด|ต่ำสุด)\S*|average|avg|mean|max(?:imum)?|min(?:imum)?)[.:]?(?: ?\(.*)?")
# Such a row is a total only if its amount shows it: รวมปริมาณขยะ, Feb total.
_MENTIONS_A_TOTAL = r"(?i)^\s*(ยอด|ผล)?รวม|\b(sub)?totals?\b|^\s*sum\b"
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
) -> dict[str, np.ndarray]:
    """By kind. Only an `incomplete` row, one that mentions a total, or one at the very end can be one."""
    mentioned, last = rows_mentioning_a_total(named), np.arange(max(named.size - _LAST_ROWS, 0), named.size)
    rows = np.unique(np.concatenate([incomplete, mentioned, last]))
    table, headed = named.mapped.table, {*named.mapped.places, *named.header.names}
    anchored = {name: s.places[0] for name in anchors(table) for s in named.mapped.of(name)[:1] if s.places}
    across = {source.places[0] for source in named.sources if source.role == "across"}
    found = defaultdict(list, _under_merged_amounts(named, amounts))
    merged = {row for rows in found.values() for row in rows}
    perhaps_sums: dict[int, dict[int, str]] = {}
    closing, following, suspects = True, named.size, set(mentioned.tolist())
    for row, texts in reversed(list(zip(rows.tolist(), named.rows_as_written(rows), strict=True))):
        closing, following = closing and row == following - 1, row
        cells = {p: t for p, t in zip(named.own_places, texts, strict=True) if t not in EMPTY_MARKS and t != "\x1a"}
        is_record = _names_a_record(table, anchored, cells)
        if not cells:
            found["blank"].append(row)
        elif row in merged:
            continue
        elif not is_record and any(map(TOTAL.fullmatch, cells.values())):
            found["total" if closing else "subtotal"].append(row)
        elif not is_record and _is_a_statistic(list(cells.values())):
            found["statistic"].append(row)
        elif _is_header(named, cells):
            found["header-again"].append(row)
        elif not cells.keys() & headed:
            found["stray-cell"].append(row)
        elif closing and _is_note(list(cells.values()), near):
            found["closing-note"].append(row)
        else:
            is_unlabelled = closing and bool(across) and all(kind_of(text) == "number" for text in cells.values())
            perhaps_sums |= {row: cells} if row in suspects or is_unlabelled else {}
            closing = False
    for kind, row in _sums_of_rows_above(
        named, perhaps_sums, amounts, [row for rows in found.values() for row in rows]
    ):
        found[kind].append(row)
    return {kind: np.unique(rows) for kind, rows in found.items() if rows}


def rows_mentioning_a_total(named: NamedColumns, most_share: float = _MOST_TOTALS) -> np.ndarray:
    """In a column of text. In any other, the word leaves its row incomplete."""
    typed = {p for source in named.sources if source.column.kind not in ("text", "code") for p in source.places}
    columns = (named.coded(place) for place in named.own_places if place not in typed)
    found = (
        c.cells(pc.match_substring_regex(c.texts, _MENTIONS_A_TOTAL).to_numpy(zero_copy_only=False)) for c in columns
    )
    return np.unique(np.concatenate([NO_ROWS, *(rows for rows in found if len(rows) <= named.size * most_share)]))


def _under_merged_amounts(named: NamedColumns, amounts: Sequence[np.ndarray]) -> dict[str, list[int]]:
    """The rows whose only amount is read in the row above. One that is merged in all that is read says nothing new."""
    own = (place for s in named.sources if s.column.is_amount and s.role != "across" for place in s.places)
    below = np.unique(np.concatenate([NO_ROWS, *(named.merged_below.get(place, NO_ROWS) for place in own)]))
    rows = below[np.all([np.isnan(column[below]) for column in amounts], axis=0)] if len(below) else below
    repeats = np.ones(len(rows), bool)
    for place in named.mapped.places if len(rows) else ():
        repeats &= np.isin(rows, named.merged_below.get(place, NO_ROWS)) | (np.array(named.written(place, rows)) == "")
    return {"blank": rows[repeats].tolist(), "merged-amount": rows[~repeats].tolist()}


def _is_a_statistic(texts: list[str]) -> bool:
    words = [text for text in texts if kind_of(text) == "text"]
    return len(words) == 1 and bool(STATISTIC.fullmatch(words[0]))


def _names_a_record(table: Table, anchored: dict[str, int], cells: dict[int, str]) -> bool:
    """By a date, even a mistyped one; or, where the file has none, by its whole key."""
    texts = {name: cells.get(place, "") for name, place in anchored.items()}
    texts = {name: "" if TOTAL.fullmatch(text) or STATISTIC.fullmatch(text) else text for name, text in texts.items()}
    if dates := [name for name in anchored if table[name].kind != "text"]:
        return any(re.search(r"\d", texts[name]) or kind_of(texts[name]) == "date" for name in dates)
    return bool(anchored) and all(texts.values())


def _sums_of_rows_above(
    named: NamedColumns, rows: dict[int, dict[int, str]], amounts: Sequence[np.ndarray], no_records: list[int]
) -> Iterator[tuple[str, int]]:
    """Of rows that look like records: each that equals the rows above it, and each that says total and does not."""
    table = named.mapped.table
    numbered = [place for source in named.mapped.of(table.block_id) for place in source.places]
    suppliers = [place for source in named.mapped.of("supplier") for place in source.places]

    def is_an_invoice(cells: dict[int, str]) -> bool:
        """Total is also an oil company."""
        has_a_number = any(not re.search(_MENTIONS_A_TOTAL, cells[place]) for place in numbered if place in cells)
        return has_a_number or any("total" in cells.get(place, "").casefold() for place in suppliers)

    if not (rows := {row: cells for row, cells in sorted(rows.items()) if not is_an_invoice(cells)}):
        return
    records = np.ones(named.size, bool)
    records[[*no_records, *rows]] = False
    sums, above = [np.r_[0, np.cumsum(np.nan_to_num(column[records]))] for column in amounts], np.cumsum(records)
    for row, cells in rows.items():
        labels = [text for text in cells.values() if TOTAL.fullmatch(text)]
        is_plain = any(not (text.isascii() and "supplier" in table.headers) for text in labels)
        starts = max(above[row] - (not is_plain), 0)  # only a plain label makes a sum of one row
        columns = [(column[row], each) for column, each in zip(amounts, sums, strict=True) if column[row] > 0]
        agreeing = [_is_a_sum(amount, each[above[row]], each[:starts]) for amount, each in columns]
        if any(agreeing) if is_plain else all(agreeing) and agreeing:
            yield "subtotal", row
        elif is_plain and columns:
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
