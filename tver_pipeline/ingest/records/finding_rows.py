"""Connects findings with the rows that they name, so that a finding concerns only the periods of those rows."""

from collections.abc import Collection, Iterable, Iterator

import numpy as np

from methodologies.messages.findings import Finding, Findings, Place
from tver_pipeline.ingest.layout.table_files import SheetKey
from tver_pipeline.ingest.rows.table_rows import TableRows


def findings_of_files(rows: TableRows, chosen: np.ndarray) -> Findings:
    """Return what reading the files found in the chosen rows, and in the headers of the files that have one."""
    findings = Findings()
    for part, own, numbers in rows.split_with_numbers(chosen):
        file, parsed = part.request.file, part.parsed
        if not parsed.findings or not own.any():
            continue
        if part.positions is None and own.all():
            findings += parsed.findings
        else:
            wanted = {file.sheet_key: np.append(numbers[own], parsed.other_rows)}
            findings += _narrowed(parsed.findings, wanted)
    return findings


def findings_in_rows(findings: Collection[Finding], rows: TableRows, chosen: np.ndarray) -> Findings:
    """Narrow each finding to the chosen rows. One that names no row of this table stays as it is."""
    if not findings or chosen.all():
        return Findings(findings)
    wanted: dict[SheetKey, np.ndarray] = {}
    for part, own, numbers in rows.split_with_numbers(chosen):
        sheet = part.request.file.sheet_key
        wanted[sheet] = np.append(wanted.get(sheet, numbers[:0]), numbers[own])
    return Findings(_narrowed(findings, wanted))


def rows_named(findings: Iterable[Finding], rows: TableRows) -> np.ndarray:
    """Return a mask of the rows that any of the findings names."""
    named = _numbers_by_sheet(place for found in findings for place in found.places)
    mask = np.zeros(len(rows), bool)
    for part, own, numbers in rows.split_with_numbers(mask):
        sheet = part.request.file.sheet_key
        if sheet in named:
            own[:] = np.isin(numbers, named[sheet])
    return mask


def _numbers_by_sheet(places: Iterable[Place]) -> dict[SheetKey, list[int]]:
    numbers: dict[SheetKey, list[int]] = {}
    for place in places:
        if place.row:
            numbers.setdefault((place.file, place.sheet), []).append(place.row)
    return numbers


def _narrowed(findings: Iterable[Finding], wanted: dict[SheetKey, np.ndarray]) -> Iterator[Finding]:
    """`wanted` holds the row numbers to keep, for each of the table's own sheets."""
    for found in findings:
        named = {sheet: numbers for sheet, numbers in _numbers_by_sheet(found.places).items() if sheet in wanted}
        kept = {sheet: set(np.intersect1d(numbers, wanted[sheet]).tolist()) for sheet, numbers in named.items()}
        if not named or found.unlisted:  # nobody knows where its unlisted rows are
            yield found
        elif any(kept.values()):
            yield found.at(
                place
                for place in found.places
                if not place.row or place.row in kept.get((place.file, place.sheet), (place.row,))
            )
