"""Units that stand above a header, as in a title. They may be its columns', so they are never read, nor ignored."""

import re
from collections.abc import Sequence
from functools import lru_cache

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
    return set().union(*(_units_in(cleaned(cell)[:300]) for row in rows for cell in row if cell))


@lru_cache(1024)
def _units_in(title: str) -> frozenset[str]:
    words = [word for pattern in (_LABELLED, _IN_THAI_PROSE) for word in pattern.findall(title)]
    found = {*map(unit_named, words), "" if _LABELLED.search(title) else header_unit(title).unit}
    return frozenset(unit for unit in found if unit in UNITS and unit)
