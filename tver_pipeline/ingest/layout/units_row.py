"""A row of units between the header and the records."""

import re

from tver_pipeline.ingest.layout.headers import Header
from tver_pipeline.notation.text import EMPTY_MARKS, cleaned
from tver_pipeline.notation.units import unit_named

_IN_BRACKETS = re.compile(r"[(\[].*[)\]]")
_DATE_PATTERN = re.compile(r"(?i)[dmyhs]{1,4}(?:[ ./:-]+[dmyhs]{1,4})+|ว/ด/ป")
_MOST_CHARACTERS = 20


def units_row(header: Header) -> dict[int, str]:
    """Its texts by place; nothing if the row under the header names no unit, or holds anything like a record."""
    below = header.grid.head[header.first : header.first + 1] if header.rows else []
    cells = {
        place: text for row in below for place, cell in enumerate(row) if (text := cleaned(cell)) not in EMPTY_MARKS
    }
    units = {place: text for place, text in cells.items() if not _DATE_PATTERN.fullmatch(text)}
    others = [text for text in units.values() if not unit_named(text)]
    if len(others) == len(units) or any(len(text) > _MOST_CHARACTERS or _has_a_number(text) for text in others):
        return {}
    # An invoice with its date and quantity left out would also have a unit, and no number.
    bare = [text for text in others if not _IN_BRACKETS.fullmatch(text)]
    return units if len(bare) < len(units) - len(others) else {}


def _has_a_number(text: str) -> bool:
    return bool(re.search(r"(?<![A-Za-z])\d", text))
