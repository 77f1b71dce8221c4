"""A file's header: one row, stacked rows or none, as a name for each column."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from methodologies.messages.findings import Place
from methodologies.messages.language import phrase
from tver_pipeline import limits
from tver_pipeline.ingest.formats.grid import Grid
from tver_pipeline.notation.text import cleaned, folded
from tver_pipeline.notation.units import header_unit, unit_named

LENT = 100_000  # the places of the columns that a parent file lends start here
_LONGEST_NAME = 300
_HAS_A_LETTER = re.compile(r"[^\W\d]")


@dataclass
class Header:
    """`rows` are positions in the grid, and the records start at `first`. A column is known by its place."""

    grid: Grid
    rows: Sequence[int]
    first: int
    lent: Mapping[int, str] = field(default_factory=dict)

    @classmethod
    def stated(cls, grid: Grid, numbers: Sequence[int]) -> "Header":
        """By the rows' numbers in a spreadsheet."""
        first = min(bisect_right(grid.row_numbers, max(numbers, default=0)), len(grid.head))
        return cls(grid, [row for row in range(first) if grid.row_numbers[row] in numbers], first)

    @cached_property
    def _cells(self) -> list[list[tuple[int, int]]]:
        """For each column, the cells that name it, from the top. A merged one names each of its columns, once."""
        head = self.grid.head
        self.grid.refuse_wide(width := max((len(head[row]) for row in self.rows), default=0))
        merged = {
            (row, place): (top, left)
            for top, left, bottom, right in self.grid.merged
            for row in (self.rows if top < self.first else ())
            for place in range(left, min(right + 1, width) * (top <= row <= bottom))
        }
        columns = (dict.fromkeys(merged.get((row, p), (row, p)) for row in self.rows) for p in range(width))
        return [[(row, p) for row, p in cells if p < len(head[row]) and head[row][p].strip()] for cells in columns]

    @cached_property
    def levels(self) -> list[list[str]]:
        """For each column, its texts from the top."""
        return [[self.grid.head[row][place][:_LONGEST_NAME] for row, place in cells] for cells in self._cells]

    @cached_property
    def twins(self) -> dict[int, int]:
        """Each column whose name is repeated only by a merge, and the first that has it."""
        found: dict[int, int] = {}
        for place, (left, own) in enumerate(pairwise(self._cells), 1):
            if own and own == left:
                found[place] = found.get(place - 1, place - 1)
        return found

    @cached_property
    def names(self) -> dict[int, str]:
        """Of the columns that have one. A parent's column is left out where the file has its own."""
        own = {p: " ".join(texts) for p, texts in enumerate(self.levels) if texts and p not in self.twins}
        taken = set(map(folded, own.values())) if self.lent else set()
        return own | {place: name for place, name in self.lent.items() if folded(name) not in taken}

    def name(self, place: int) -> str:
        return cleaned(self.names.get(place, "")) or f"column {self.grid.letter(place % LENT)}"

    def lowest(self, place: int) -> str:
        """The lowest of a column's texts that is more than a unit."""
        texts = [cleaned(text) for text in self.levels[place]] if place < len(self.levels) else []
        return next((text for text in reversed(texts) if not unit_named(text)), "".join(texts[-1:]))

    def find(self, name: str) -> list[int]:
        """The places of that header: as written; else whatever its case and spacing; else without its unit."""
        alike = [place for place, own in self.names.items() if folded(own) == folded(name)]
        if alike:
            return [place for place in alike if cleaned(self.names[place]) == cleaned(name)] or alike
        worded = (place for place, own in self.names.items() if folded(own).startswith(folded(name)))
        return [place for place in worded if folded(header_unit(self.names[place]).stem) == folded(name)]

    def place_of(self, number: int) -> int | None:
        """Of the column that a spreadsheet numbers so, if the file has it."""
        place = bisect_right(self.grid.column_numbers, number) - 1
        inside = 0 <= place < max(map(len, self.grid.head[: self.first + limits.TITLE_ROWS]), default=0)
        return place if inside and self.grid.column_numbers[place] == number else None

    def at(self, remark: str = "") -> Place:
        return self.grid.place(self.grid.row_numbers[self.rows[0]] if self.rows else 1, remark)

    def shown(self) -> Place:
        return self.at(
            phrase("seen: {names}", names=", ".join([cleaned(name)[:40] for name in self.names.values()][:12]))
        )


def possible_headers(grids: Sequence[Grid], stacked: int = 1) -> Iterator[Header]:
    """Each row that has words in it; then each two such rows, and so on up to `stacked`."""
    for height in range(1, stacked + 1):
        for grid in grids:
            for row, cells in enumerate(grid.head[: min(limits.TITLE_ROWS + 1, len(grid.head) + 1 - height)]):
                if _HAS_A_LETTER.search("".join(cells)):
                    yield Header(grid, range(row, row + height), row + height)
