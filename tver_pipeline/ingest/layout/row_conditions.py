"""An entry's `where`: which rows it leaves out, and what is said of them."""

from collections.abc import Iterator
from difflib import get_close_matches

import numpy as np

from methodologies.messages.findings import Finding, Findings, finding
from methodologies.messages.language import listed, phrase
from tver_pipeline.ingest.formats.coded_text import NO_ROWS
from tver_pipeline.ingest.formats.grid import SPREADSHEET_ERRORS
from tver_pipeline.ingest.layout.named_columns import NamedColumns
from tver_pipeline.notation.text import caseless, cleaned
from tver_pipeline.workspace.entries import RowCondition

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


def _rows(count: int) -> str:
    return phrase("1 row") if count == 1 else phrase("{count:,} rows", count=count)


class _Judged:
    def __init__(self, named: NamedColumns, place: int, condition: RowCondition) -> None:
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
        about = {"table": self.named.mapped.table.name, "name": self.named.header.name(self.place)}
        broken = np.isin(self.texts, SPREADSHEET_ERRORS)[self.codes]
        yield from self._by_value(finding("error-cell/where", **about), rows & broken)
        yield from self._by_value(finding("rows-left-out", **about), rows & ~self.holds)
        yield from self._by_value(finding("rows-kept-in-doubt", **about), rows & self.holds & self._in_doubt())

    def _in_doubt(self) -> np.ndarray:
        texts = list(map(caseless, self.texts))
        unmatched = set(map(caseless, self.condition.left_out)) - set(texts)
        near = [text for word in unmatched for text in get_close_matches(word, texts[:10_000], cutoff=0.85)]
        is_empty = (np.array(self.texts) == "")[self.codes]
        # People often name a site only in the first row of its block. A flag that is empty unless set is no such name.
        is_named_once = bool((self.holds & ~is_empty).any())
        return np.isin(texts, near)[self.codes] | (is_empty & np.r_[False, ~self.holds[:-1]] & is_named_once)

    def _by_value(self, found: Finding, rows: np.ndarray) -> Iterator[Finding]:
        """At the first row of each value, with its count."""
        positions = np.flatnonzero(rows)
        codes, firsts, counts = np.unique(self.codes[positions], return_index=True, return_counts=True)
        if len(codes):
            order = np.argsort(firsts)[:_MOST_NAMED]
            remarks = (listed([f'"{self.texts[codes[n]]}"', _rows(counts[n])], ": ") for n in order)
            yield found.at(self.named.places_of(positions[firsts[order]], remarks), len(codes) - len(order))
