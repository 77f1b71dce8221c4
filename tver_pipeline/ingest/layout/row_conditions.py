"""An entry's `where`: which rows it leaves out, and what is said of them."""

from collections.abc import Iterator
from difflib import get_close_matches

import numpy as np

from methodologies.findings import Finding, Findings
from tver_pipeline.ingest.formats.coded_text import NO_ROWS
from tver_pipeline.ingest.formats.grid import SPREADSHEET_ERRORS
from tver_pipeline.ingest.layout.named_columns import NamedColumns
from tver_pipeline.notation.text import caseless, cleaned
from tver_pipeline.workspace.entries import Condition

_MOST_NAMED = 50  # distinct values


def left_out_rows(named: NamedColumns, findings: Findings) -> np.ndarray:
    """Several conditions must all hold. A row is counted under the first that it fails."""
    if not named.mapped.conditions:
        return NO_ROWS
    filled = np.any(
        [named.cells[place].is_valid().to_numpy(zero_copy_only=False) for place in named.own_places], axis=0
    )
    kept = filled.copy()
    for place, condition in named.mapped.conditions.items():
        judged = _Judged(named, place, condition)
        findings += judged.findings(kept)
        kept &= judged.holds
    return np.flatnonzero(filled & ~kept)


class _Judged:
    def __init__(self, named: NamedColumns, place: int, condition: Condition) -> None:
        self.named, self.place, self.condition = named, place, condition
        cells = named.coded(place)
        self.texts = [*map(cleaned, cells.texts.to_pylist()), ""]
        self.codes = cells.spread(np.arange(len(cells.texts)), len(cells.texts))
        kept, left_out = (set(map(caseless, listed or ())) for listed in (condition.kept, condition.left_out))
        by_text = [
            (condition.kept is None or text in kept) and text not in left_out for text in map(caseless, self.texts)
        ]
        self.holds = np.array(by_text)[self.codes]

    def findings(self, rows: np.ndarray) -> Iterator[Finding]:
        """About those rows, given as a mask."""
        table, name = self.named.mapped.table.name, self.named.header.name(self.place)
        message = f'{table}: "{name}" holds a spreadsheet error, so `where` cannot judge the row'
        finding = Finding("error", "error-cell", message, "Open the workbook, mend the formula and save it.")
        yield from self._by_value(finding, rows & np.isin(self.texts, SPREADSHEET_ERRORS)[self.codes])
        message = f'{table}: `where` leaves out the rows with these values of "{name}"'
        yield from self._by_value(Finding("warning", "rows-left-out", message), rows & ~self.holds)
        message = (
            f'{table}: `where` keeps rows whose "{name}" is much like one that it leaves out, or is empty under one'
        )
        finding = Finding("warning", "rows-kept-in-doubt", message, "If they should go too, add their value to `not`.")
        yield from self._by_value(finding, rows & self.holds & self._in_doubt())

    def _in_doubt(self) -> np.ndarray:
        texts = list(map(caseless, self.texts))
        unmatched = set(map(caseless, self.condition.left_out)) - set(texts)
        near = [text for word in unmatched for text in get_close_matches(word, texts[:10_000], cutoff=0.85)]
        is_empty = (np.array(self.texts) == "")[self.codes]
        # People often name a site only in the first row of its block. A flag that is empty unless set is no such name.
        is_named_once = bool((self.holds & ~is_empty).any())
        return np.isin(texts, near)[self.codes] | (is_empty & np.r_[False, ~self.holds[:-1]] & is_named_once)

    def _by_value(self, finding: Finding, rows: np.ndarray) -> Iterator[Finding]:
        """At the first row of each value, with its count."""
        positions = np.flatnonzero(rows)
        codes, firsts, counts = np.unique(self.codes[positions], return_index=True, return_counts=True)
        if len(codes):
            order = np.argsort(firsts)[:_MOST_NAMED]
            remarks = (f'"{self.texts[codes[n]]}": {counts[n]:,} {"row" if counts[n] == 1 else "rows"}' for n in order)
            yield finding.at(self.named.places_of(positions[firsts[order]], remarks), len(codes) - len(order))
