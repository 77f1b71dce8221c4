"""A row of units between the header and the records."""

import re

from tver_pipeline.ingest.layout.headers import Header
from tver_pipeline.notation.text import EMPTY_MARKS, NOT_AVAILABLE, cleaned
from tver_pipeline.notation.units import unit_named

_IN_BRACKETS = re.compile(r"[(\[].*[)\]]")
_NO_RECORD = re.compile(r"(?i)[(\[].*[)\]]|[dmyhs]{1,4}(?:[ ./:-]+[dmyhs]{1,4})+")  # brackets, or a date's pattern
_NUMBER = re.compile(r"(?<![A-Za-z])\d")
_ROWS_LOOKED_AT = 30


def units_row(header: Header) -> dict[int, str]:
    """Its units and bracketed words, by place. It has no number in it, and its units stand over numbers."""
    if not header.rows or not (rows := header.grid.head[header.first : header.first + _ROWS_LOOKED_AT]):
        return {}
    cells = {place: text for place, cell in enumerate(rows[0]) if (text := cleaned(cell)) not in EMPTY_MARKS}
    units = [place for place, text in cells.items() if unit_named(text)]
    if not units or any(_NUMBER.search(text) for place, text in cells.items() if place not in units):
        return {}
    under = {place: [cell for row in rows[1:] for cell in row[place : place + 1] if cell.strip()] for place in units}
    # A row of `meters` also has a unit and no number, but it stands over other units, or beside plain words.
    if not all(
        any(_NUMBER.search(cell) or cell.casefold() in NOT_AVAILABLE for cell in own) for own in under.values() if own
    ):
        return {}
    words = [text for place, text in cells.items() if place not in units and not _NO_RECORD.fullmatch(text)]
    if words and not all(under.values()):
        return {}
    return {place: text for place, text in cells.items() if place in units or _IN_BRACKETS.fullmatch(text)}
