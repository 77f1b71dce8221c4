"""What stays out of a package: the files that no table reads, and the columns that none reads."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from methodologies.core import Rows
from methodologies.core.table import extra_columns, names_evidence
from methodologies.messages.findings import Finding, Findings, Place, finding
from tver_pipeline.build.engine import Engine
from tver_pipeline.calculate.prepare import PreparedVintage
from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.export.package.manifest import NotPacked
from tver_pipeline.ingest.rows.columns import in_standard_form


def files_read(engine: Engine) -> set[str]:
    """With those that an entry of `files` names, without which project.yaml would have a fault."""
    return {
        file.name
        for inputs in (each.inputs for each in engine.components)
        for table, matched in inputs.matched.by_table.items()
        for each in matched
        for file in (each.file, each.parent)
        if file and (table in inputs.tables or each.entry)
    }


def as_packed(result: PeriodResult, not_packed: Sequence[NotPacked]) -> PeriodResult:
    """As a verifier can make it again, who lacks those files."""
    components = [
        replace(
            each,
            vintages=list(map(_in_standard_form, each.vintages)),
            tables={name: in_standard_form(_read_columns(each.tables[name])) for name in sorted(each.tables)},
        )
        for each in result.components
    ]
    warnings = Findings(_warnings(result.warnings, {each.path for each in not_packed}))
    if not_packed:
        warnings.append(finding("unclaimed-file/not-packed", *(Place(f.path, value=f.hash) for f in not_packed)))
    return replace(result, components=components, warnings=warnings)


def _in_standard_form(vintage: PreparedVintage) -> PreparedVintage:
    """A stored sheet and a sheet that was just prepared must give the same documents."""
    sheets = {name: Rows(in_standard_form(rows.frame), rows.citations) for name, rows in vintage.sheets.items()}
    return PreparedVintage(vintage.window, sheets, vintage.parameters)


def _read_columns(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.drop(columns=[name for name in extra_columns(rows) if not names_evidence(name)])


def _warnings(warnings: Sequence[Finding], gone: set[str]) -> Iterator[Finding]:
    for each in warnings:
        places = [place for place in each.places if place.file not in gone]
        if each.rule == "column-changes-meaning":  # it quotes the cells of an unread column
            yield each.at((place._replace(value="") for place in places), each.unlisted)
        elif places or not each.places:
            yield each.at(places, each.unlisted)
