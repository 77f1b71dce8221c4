"""The headers that a table understands with no help, and those that come close."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache, lru_cache

from methodologies.core.table import Column, Heading, Table
from methodologies.core.units import UNITS, conversion
from methodologies.messages.language import phrase
from methodologies.subjects.meters.tables import UNITS_OF
from tver_pipeline.notation.text import cleaned, folded
from tver_pipeline.notation.time_zones import header_zone
from tver_pipeline.notation.units import header_unit, unit_named, unit_of

# Land documents give an area in three columns, which add up.
AREA_PARTS = {"งาน": "ngan", "ngan": "ngan"} | dict.fromkeys(["วา", "ตารางวา", "ตรว", "wa"], "sq_wa")
UNIT_HEADER = re.compile(r"(?i)[ _.]*(?<!per )(?<!per_)(?<!/)(?<!ต่อ)(?:units?(?: of measure)?|uom|หน่วย(?:นับ|วัด)?)$")
_METERED = {UNITS[unit].family for units in UNITS_OF.values() for unit in units}
_FAMILIES = {
    "value": _METERED,
    "quantity": {UNITS[unit].family for unit in ("l", "kg", "scf", "Nm3", "MMBtu")},
    "ncv_mj_per_unit": {unit.family for unit in UNITS.values() if unit.family.startswith("heat per")},
}


def takes_unit(column: Column) -> bool:
    return column.kind == "number" and (column.unit_varies or bool(unit_of(column)))


def can_be_in(column: Column, unit: str) -> bool:
    if column.unit_varies:
        return UNITS[unit].family in _FAMILIES[column.name]
    return bool(own := unit_of(column)) and conversion(unit, own) is not None


@cache
def _known(table: Table) -> dict[str, Heading]:
    return {folded(header): heading for header, heading in table.headers.items()}


@lru_cache(8192)
def known_heading(table: Table, header: str) -> Heading | None:
    """A header may give two names, as in `date / วันที่`, if they agree."""
    known = _known(table)
    if found := known.get(folded(header)):
        return found
    for halves in (header.splitlines(), header.split(" / "), re.split(r"[(]", header, maxsplit=1)):
        named = {known.get(folded(half)) for half in halves}
        if len(named) == 1 and None not in named:
            return named.pop()
    return None


@lru_cache(8192)
def headings_by_stem(table: Table, header: str) -> list[Heading]:
    """For a column's name with a unit or time zone added, as `value [Wh]`; or with its unit left off, as `weight`."""
    found = []
    for column in table.columns:
        stem, unit = header_unit(header, unit_of(column))[:2] if takes_unit(column) else (header_zone(header)[0], "")
        scale = _stems(column).get(folded(stem))
        if scale and (takes_unit(column) or column.kind in ("date", "time")) and (not unit or can_be_in(column, unit)):
            found.append(Heading(column, unit, scale))
    return found


@cache
def _stems(column: Column) -> dict[str, float]:
    stems = {header_unit(stem, unit_of(column)).stem: scale for stem, scale in column.stems().items()}
    return {folded(stem): scale for stem, scale in stems.items() if stem}


def nearest_header(column: Column, headers: Iterable[str]) -> str:
    """A hint at a misspelling of the column's name. A header of another meaning, or kind of unit, is never one."""
    stems = {}
    for header in headers:
        stem, unit, *_ = header_unit(header[:80], unit_of(column))
        if not unit or can_be_in(column, unit):
            stems[folded(re.sub(r"\(.*\)", "", stem))] = header
    for name in (name for name, scale in _stems(column).items() if scale == 1 and not unit_named(name)):
        if close := get_close_matches(
            name, [s for s in stems if s[:1] == name[0] and abs(len(s) - len(name)) <= 1], 1, 0.82
        ):
            return phrase(' (is it "{header}"?)', header=cleaned(stems[close[0]])[:40])
    return ""
