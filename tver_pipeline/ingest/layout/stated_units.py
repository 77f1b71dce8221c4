"""What a file and its entry state of its columns: units, the time zone, and the order of day and month."""

import re
from dataclasses import replace
from datetime import tzinfo
from typing import Any

from methodologies.messages.findings import Finding, Findings, finding
from methodologies.messages.language import all_of, phrase
from tver_pipeline.ingest.layout.column_sources import ColumnSource, ColumnSources
from tver_pipeline.ingest.layout.headers import LENT
from tver_pipeline.ingest.layout.units_nearby import units_above
from tver_pipeline.ingest.layout.vocabulary import can_be_in, known_heading, takes_unit
from tver_pipeline.notation.dates import Order
from tver_pipeline.notation.text import folded
from tver_pipeline.notation.time_zones import can_be_one, header_zone, zone_named
from tver_pipeline.notation.units import header_unit, unit_named, unit_of

# A gas meter's export often says m3 for normal cubic metres. Only the entry can say that it does.
_SETTLED_BY_THE_ENTRY = ("m3", "Nm3")
_IN_HEADER, _IN_UNITS_ROW = phrase("its header"), phrase("the row of units")


def with_units(mapped: ColumnSources, findings: Findings) -> list[ColumnSource]:
    """The sources, each with the unit and the measure that is stated for it."""
    return [
        _measured(mapped, _with_unit(mapped, source, findings), findings) if takes_unit(source.column) else source
        for source in mapped.sources
    ]


def _with_unit(mapped: ColumnSources, source: ColumnSource, findings: Findings) -> ColumnSource:
    column, header = source.column, mapped.header
    given = mapped.given_for(column, source.key)
    if source.unit:  # a part of an area
        return source
    said: dict[str, str] = {}
    unknown, changed = "", False
    for place in source.places:
        name = header.names.get(place, "")
        written, known = header_unit(name, unit_of(column)), known_heading(mapped.table, name)
        if known and known.column is column:
            said[_IN_HEADER] = known.unit or (written.unit and unit_of(column))
        else:
            said[_IN_HEADER], unknown, changed = written[1:]
        if below := mapped.units_row.get(place):
            said[_IN_UNITS_ROW] = unit_named(below) or ""
            if not said[_IN_UNITS_ROW]:
                unknown, changed = below, True
    if source.key not in ("", column.name):
        said[phrase("the name {key}", key=source.key)] = mapped.table.headers[source.key].unit
    if given.unit:
        said = {where: unit for where, unit in said.items() if (unit, given.unit) != _SETTLED_BY_THE_ENTRY}
        said[phrase("its entry")] = given.unit
    said = {where: unit for where, unit in said.items() if unit}
    if len(set(said.values())) > 1:
        units = [phrase("{unit} in {where}", unit=unit, where=where) for where, unit in said.items()]
        findings.append(_about(mapped, source, "units-disagree/stated", first=units[0], others=all_of(units[1:])))
    elif unknown and not given.unit and (changed or not said):
        rule = "unit-not-understood" if changed else "unit-not-understood/unconverted"
        findings.append(_about(mapped, source, rule, text=unknown))
    return replace(source, unit=next(iter(said.values()), ""))


def _measured(mapped: ColumnSources, source: ColumnSource, findings: Findings) -> ColumnSource:
    """A header that says girth is one, though it is mapped to a diameter."""
    column, name = source.column, folded(" ".join(mapped.header.names.get(place, "") for place in source.places))
    word = next((word for word in column.siblings if folded(word) in name), None)
    if word is None or source.scale != 1:
        return source
    sibling = f"{next(iter(column.siblings))}_{column.unit}"
    rule = "another-measure/vague" if word in column.ambiguous_aliases else "another-measure"
    findings.append(_about(mapped, source, rule, word=word, sibling=sibling))
    return source if word in column.ambiguous_aliases else replace(source, scale=column.siblings[word])


def units_nearby(mapped: ColumnSources) -> dict[str, set[str]]:
    """For each column with a source that states no unit: those that a title, or its other sources, state."""
    above, nearby = units_above(mapped.header), {}
    for source in (source for source in mapped.sources if source.places and takes_unit(source.column)):
        if not source.unit and source.unit_place is None:
            beside = {other.unit for other in mapped.of(source.column.name) if other.role == "across" and other.unit}
            nearby[source.column.name] = {unit for unit in above | beside if can_be_in(source.column, unit)}
    return {name: units for name, units in nearby.items() if units}


def with_unit_column(sources: list[ColumnSource], place: int, units: set[str]) -> list[ColumnSource]:
    """Gives a column of `units` to the numbers that it is about, if that is certain."""
    numbers = [source for source in sources if takes_unit(source.column) and source.unit_place is None]
    about = [source for source in numbers if any(can_be_in(source.column, unit) for unit in units)] or numbers
    wanted = {(source.column.name if source.column.unit_varies else unit_of(source.column)) for source in about}
    if len(wanted) > 1:  # as a diameter in cm and a height in m
        about = [source for source in about if not source.unit]
    if len(wanted) > 1 and len({source.column for source in about}) != 1:
        return sources
    return [replace(source, unit_place=place) if source in about else source for source in sources]


def stated_zone(mapped: ColumnSources, year: int, findings: Findings) -> tzinfo | None:
    """That of the file's times, if it is stated."""
    zones = [zone_named(mapped.entry.timezone)] if mapped.entry.timezone else []
    for source in (source for source in mapped.sources if source.column.kind in ("date", "time")):
        texts = (text for p in source.places for text in (mapped.header.name(p), mapped.units_row.get(p, "")))
        for zone in filter(None, (header_zone(text)[1] for text in texts)):
            if (first := next(iter(zones), None)) and not can_be_one(first, zone, year):
                findings.append(_about(mapped, source, "zones-disagree", stated=first, found=zone))
            zones.append(zone)
    return next(iter(zones), None)


def stated_order(mapped: ColumnSources) -> Order | None:
    """That of the file's dates, if the entry states it, or a pattern such as MM/dd/yyyy in or under their header."""
    if mapped.entry.dates:
        return "day" if mapped.entry.dates == "day_first" else "month"
    dated = (
        p for source in mapped.sources if source.column.kind in ("date", "time") for p in source.places if p < LENT
    )
    below = mapped.header.grid.head[mapped.header.first] if mapped.units_row else ()
    texts = " ".join(text for place in dated for text in (mapped.header.name(place), *below[place : place + 1]))
    found = re.search(r"(?i)\b(?:(mm?)[./-]dd?|dd?[./-]mm?)[./-]yy", texts)
    return None if found is None else "month" if found[1] else "day"


def _about(mapped: ColumnSources, source: ColumnSource, rule: str, **arguments: Any) -> Finding:
    found = finding(rule, table=mapped.table.name, name=source.column.name, **arguments)
    header = mapped.header.at(" ".join(map(mapped.header.name, source.places)))
    return found.at([header, *(mapped.entry.places("columns", source.key) if found.severity == "error" else ())])
