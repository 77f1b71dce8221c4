"""Units that stand above a header, as in a title. They may be its columns', so they are never read, nor ignored."""

import re
from collections.abc import Sequence

from methodologies.core.units import UNITS
from tver_pipeline.ingest.layout.headers import Header
from tver_pipeline.notation.text import cleaned
from tver_pipeline.notation.units import header_unit, unit_named

_LABELLED = re.compile(r"(?i)(?:units?|หน่วย\S*?) ?[:=] ?([^\s)\]]+)")
# Thai puts no spaces between words. Longest first, since the kilowatt-hour holds the kilowatt.
_IN_THAI_PROSE = re.compile(r"(?<!\d)(?<!\d )(?:กิโล|เมกะ)(?:วัตต์|วาร์)(?:-?ชั่วโมง)?|(?<!\d)(?<!\d )กิโลกรัม")


def units_above(header: Header) -> set[str]:
    return units_in_titles(header.grid.head[: min(header.rows, default=0)])


def units_in_titles(rows: Sequence[Sequence[str]]) -> set[str]:
    cells = {cleaned(cell)[:300] for row in rows for cell in row}
    words = (word for cell in cells for pattern in (_LABELLED, _IN_THAI_PROSE) for word in pattern.findall(cell))
    found = {*map(unit_named, words), *(header_unit(cell).unit for cell in cells if not _LABELLED.search(cell))}
    return {unit for unit in found if unit in UNITS and unit}
