"""The row that a person would call the header, when none of its words is known: the one over the dates and numbers."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import Literal

from tver_pipeline.ingest.formats.grid import HEAD_ROWS, Grid
from tver_pipeline.ingest.layout.headers import Header
from tver_pipeline.notation.dates import CLOCK_ALONE, lacks_only_a_year, read_date, span_ends
from tver_pipeline.notation.numbers import read_number, read_rai
from tver_pipeline.notation.text import EMPTY_MARKS, NOT_AVAILABLE, cleaned
from tver_pipeline.notation.units import header_unit

CellKind = Literal["", "date", "clock", "number", "text"]
ANY_YEAR = range(2020, 2030)
_MOST_STACKED = 4


@lru_cache(8192)
def kind_of(cell: str) -> CellKind:
    text = cleaned(cell)
    if text in EMPTY_MARKS or text.casefold() in NOT_AVAILABLE:
        return ""
    if not re.fullmatch(r"20\d{6}|25\d{6}", text) and any(
        read_number(text, decimal_comma=comma) is not None for comma in (False, True)
    ):
        return "number"
    if re.fullmatch(CLOCK_ALONE, text):
        return "clock"
    start = span_ends(text)[0]
    if read_date(start, ANY_YEAR) or read_date(start, ANY_YEAR, month_first=True) or lacks_only_a_year(text):
        return "date"
    return "text" if read_rai(text) is None else "number"


def usual_kind(cells: Iterable[str]) -> CellKind:
    counts: Counter[CellKind] = Counter(filter(None, map(kind_of, cells)))
    return counts.most_common(1)[0][0] if counts else ""


def likely_header(grids: Sequence[Grid]) -> Header:
    """It has no rows if the records start at once."""
    grid = likely_grid(grids)
    rows = [list(map(kind_of, cells)) for cells in grid.head[:HEAD_ROWS]]
    typed = _typed_columns(rows)
    first = next((row for row, kinds in enumerate(rows) if _is_record(kinds, typed)), min(len(rows), 3))
    fullness = [len({cleaned(cell) for cell in cells} - {""}) for cells in grid.head[:first]]
    if not any(fullness):
        return Header(grid, [], 0)
    last = max(
        row for row in range(first) if fullness[row] > 1 or fullness[row] == max(fullness) or rows[row][1:2] == ["text"]
    )
    block = takewhile(fullness.__getitem__, range(last, -1, -1))  # titles stand apart, above a blank row
    top = bottom = max(block, key=fullness.__getitem__)
    numbers = [place for place, kind in typed.items() if kind == "number"]

    def names_the_numbers(row: int) -> bool:
        texts = [grid.head[row][place] for place in numbers if rows[row][place : place + 1] == ["text"]]
        return len(texts) * 2 >= max(len(numbers), 1) or any(header_unit(text).unit for text in texts)

    def leaves_doubt() -> bool:
        names = [" ".join(texts) for texts in Header(grid, range(top, bottom + 1), bottom + 1).levels]
        named = [names[place] if place < len(names) else "" for place in typed]
        return "" in named[1:] or len(set(named)) < len(named) or any(m.top == top - 1 < m.bottom for m in grid.merged)

    while bottom + 1 < min(first, top + _MOST_STACKED) and names_the_numbers(bottom + 1):
        bottom += 1
    if top and fullness[top - 1] > 1 and leaves_doubt():
        top -= 1
    return Header(grid, range(top, bottom + 1), bottom + 1)


def likely_grid(grids: Sequence[Grid]) -> Grid:
    """The way of splitting a file that gives the most dates and numbers, and then the most rows of one width."""

    def score(grid: Grid) -> tuple[int, int]:
        rows = grid.head[:HEAD_ROWS]
        kinds = Counter(kind_of(cell) for cells in rows for cell in cells)
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        return kinds["date"] + kinds["number"], max(widths.values(), default=0)

    return max(grids, key=score) if grids[1:] else grids[0]


def _typed_columns(rows: list[list[CellKind]]) -> dict[int, CellKind]:
    """Those that hold dates or numbers, as the later rows show."""
    filled = [kinds for kinds in rows if {"date", "number"} & set(kinds)]
    counts: dict[int, Counter[CellKind]] = {}
    for kinds in reversed(filled[len(filled) // 2 :]):
        for place, kind in enumerate(kinds):
            counts.setdefault(place, Counter()).update([kind] if kind else [])
    usual = {place: seen.most_common(1)[0][0] for place, seen in counts.items() if seen}
    return {place: kind for place, kind in usual.items() if kind != "text"}


def _is_record(kinds: list[CellKind], typed: dict[int, CellKind]) -> bool:
    given = [(kinds[place], kind) for place, kind in typed.items() if place < len(kinds) and kinds[place]]
    fitting = sum(own == kind for own, kind in given)
    return len(kinds) > 1 and (fitting > len(given) - fitting or (("date", "date") in given and "" not in kinds[:2]))
