"""Finds the header row, and which column each of its cells names."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, cached_property
from typing import NamedTuple

from methodologies.core.table import Column, Table
from methodologies.findings import Finding, Place
from tver_pipeline.ingest.formats.grid import HEAD_ROWS, Grid
from tver_pipeline.notation.dates import read_date
from tver_pipeline.notation.numbers import NGAN_PER_RAI, WA_PER_RAI
from tver_pipeline.notation.text import cleaned, folded

# Land documents give an area in three columns, which add up.
_AREA_PARTS = {"งาน": 1 / NGAN_PER_RAI, "ngan": 1 / NGAN_PER_RAI} | dict.fromkeys(
    ["วา", "ตารางวา", "ตรว", "wa"], 1 / WA_PER_RAI
)
_ANY_YEAR = range(2020, 2030)


class Heading(NamedTuple):
    column: Column
    factor: float = 1.0
    adds: bool = False


@cache
def _built_in(table: Table) -> dict[str, Heading]:
    known = {folded(header): Heading(*found) for header, found in table.headers().items()}
    for column in (column for column in table.columns if column.name == "area_rai"):
        known |= {name: Heading(column, factor, adds=True) for name, factor in _AREA_PARTS.items()}
    return known


class Vocabulary:
    """The headers understood for a table: its own, and those that project.yaml adds."""

    def __init__(self, table: Table, renamed: Mapping[str, str]) -> None:
        self.table = table
        own = {folded(header): _built_in(table)[folded(name)] for name, header in renamed.items()}
        self.own, self.known = own, _built_in(table) | own

    def heading(self, cell: str) -> Heading | None:
        """A header may give two names, as in `date / วันที่`, if they agree."""
        if len(cell) > 200 or not cell:
            return None
        if found := self.known.get(folded(cell)):
            return found
        for halves in (cell.splitlines(), cell.split(" / "), re.split(r"[(]", cell, maxsplit=1)):
            named = {self.known.get(folded(half)) for half in halves}
            if len(named) == 1 and None not in named:
                return named.pop()
        return None


@dataclass
class Header:
    grid: Grid
    row: int
    vocabulary: Vocabulary

    @cached_property
    def cells(self) -> Sequence[str]:
        return self.grid.head[self.row] if self.grid.head else []

    @cached_property
    def headings(self) -> dict[int, Heading]:
        """By the cell's place. A header named in project.yaml takes its column from any other."""
        found = {place: h for place, cell in enumerate(self.cells[:1000]) if (h := self.vocabulary.heading(cell))}
        own = {place for place in found if folded(self.cells[place]) in self.vocabulary.own}
        taken = {found[place].column for place in own}
        return {place: h for place, h in found.items() if place in own or h.column not in taken or h.adds}

    @cached_property
    def places(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for place, heading in self.headings.items():
            found[heading.column.name].append(place)
        return {name: places for name, places in found.items() if not all(self.headings[p].adds for p in places)}

    def missing(self, supplied: str) -> list[Column]:
        columns = self.vocabulary.table.columns
        return [c for c in columns if c.required and c.name not in self.places and c.name != supplied]

    def faults(self, supplied: str) -> list[Finding]:
        table, seen = self.vocabulary.table, [cleaned(cell)[:40] for cell in self.cells if cell.strip()]
        shown = Place(self.grid.file.name, self.row + 1, "seen: " + ", ".join(seen[:12]), self.grid.sheet)
        wanted = ", ".join(f"{column.name} ({column.thai_heading})" for column in table.columns if column.required)

        def fault(rule: str, message: str, cure: str) -> list[Finding]:
            return [Finding("error", rule, f"{table.name}: {message}", cure, (shown,))]

        if not seen:
            return fault("empty-file", "a file is empty", f"Give it a header row, even with no records: {wanted}.")
        if self._dates_across():
            cure = f"Give each date a row of its own, under the headers: {wanted}."
            return fault("dates-across", "months or dates run across the columns", cure)
        spelt = [(folded(self.cells[place])) for place in self.headings]
        if twice := [cleaned(self.cells[p]) for p in self.headings if spelt.count(folded(self.cells[p])) > 1]:
            message = f"the header {twice[0]} stands twice, as when two tables are side by side"
            return fault("side-by-side", message, f"Put the rows one below another, under one set of: {wanted}.")
        if missing := self.missing(supplied):
            names = ", ".join(f"{column.name} ({column.thai_heading}){self._nearest(column)}" for column in missing)
            cure = (
                "Add or rename it in the header row; or map your own header in project.yaml, "
                f'like: columns: {{{table.name}: {{{missing[0].name}: "your header"}}}}'
            )
            return fault("column-missing", f"no column is found for {names}", cure)
        return []

    def doubts(self) -> list[Finding]:
        """Unknown headers that are close to an optional column's, whose values would go unread."""
        absent = (c for c in self.vocabulary.table.columns if c.name not in self.places and not c.required)
        near = [f"{column.name}{hint}" for column in absent if (hint := self._nearest(column, 0.8))]
        places = tuple(Place(self.grid.file.name, self.row + 1, value, self.grid.sheet) for value in near)
        message = f"{self.vocabulary.table.name}: a header is close to a column's name, and is not read"
        cure = "If it is that column, rename it, or map it under `columns` in project.yaml."
        return [Finding("warning", "header-near-miss", message, cure, places)] if near else []

    def _nearest(self, column: Column, cutoff: float = 0.6) -> str:
        others = {folded(cell[:80]): cell for place, cell in enumerate(self.cells) if place not in self.headings}
        for name in map(folded, (column.name, column.thai_heading)):
            prefixed = [
                other for other in others if len(other) > 3 and (other.startswith(name) or name.startswith(other))
            ]
            if close := get_close_matches(name, others, 1, cutoff) or prefixed:
                return f' (is it "{cleaned(others[close[0]])[:40]}"?)'
        return ""

    def _dates_across(self) -> bool:
        def is_date(cell: str) -> bool:
            return any(read_date(text, _ANY_YEAR) for text in (cell, f"{cell} 2024")) and not cell.isdigit()

        return sum(is_date(cell) for place, cell in enumerate(self.cells) if place not in self.headings) >= 3


def find_header(grids: list[Grid], vocabulary: Vocabulary) -> Header:
    """The first row that names the most columns; failing any, the fullest."""
    rows = (Header(grid, row, vocabulary) for grid in grids for row in range(min(len(grid.head), HEAD_ROWS)))
    best, best_score = Header(grids[0], 0, vocabulary), (0, 0)
    for header in rows:
        if not header.missing("") and header.places:
            return header
        score = (len(header.places), 0 if header.places else sum(1 for cell in header.cells if cell.strip()))
        if score > best_score:
            best, best_score = header, score
    return best
