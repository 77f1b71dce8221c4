"""A period's fingerprint: all that its result depends on, but not the order of rows or the names of files."""

from collections import defaultdict
from functools import cache

import numpy as np

from methodologies.core import Records
from methodologies.findings import Finding
from tver_pipeline.build.calculation import Calculation
from tver_pipeline.build.component_calculation import ComponentCalculation
from tver_pipeline.calculate.prepare import cited_rows
from tver_pipeline.calculate.results import ComponentResult, PeriodResult, describe_component
from tver_pipeline.ingest.rows.row_hashes import row_hashes
from tver_pipeline.warehouse.snapshots import Snapshot, code_version, digest_of
from tver_pipeline.workspace.periods import Period


def _input_hashes(records: Records) -> dict[str, np.ndarray]:
    return {table: row_hashes(records.tables[table]) for table in records.provided}


def fingerprint(calculation: Calculation, period: Period) -> str:
    """Raises DataError if the period's records have a fault."""
    project = calculation.project
    calculation.prepared(period)
    components = {each.id: _of_component(each, period) for each in calculation.components_in(period.window)}
    estimate = [project.estimate(vintage) for vintage in period.window.by_year()]
    # The crediting period acts only through the sheets and the warnings, and a renewal changes neither.
    return digest_of(code_version(), project.name, project.file.gwp, period.window, estimate, components)


def _of_component(calculation: ComponentCalculation, period: Period) -> str:
    component, prepared = calculation.component, calculation.prepared(period)
    hashes = calculation.inputs.records().derived(_input_hashes)
    cited = {
        table: int(each.sum(where=cited_rows(prepared.vintages, table, len(each)))) for table, each in hashes.items()
    }
    vintages = []
    for vintage in prepared.vintages:
        derived = {}
        for name, sheet in component.model.tree.sheets.items():
            rows = vintage.sheets[name]
            copied = {
                column.name
                for cited_from in rows.citations[:1]
                for column in component.model.tables[cited_from.table].columns
            }
            own = [
                column for column in component.model.tree.columns[name] if column not in copied or column in sheet.notes
            ]
            derived[name] = int(row_hashes(rows.frame, own).sum()) if own else len(rows)
        vintages.append((vintage.window, vintage.parameters, derived))
    warnings = sorted((finding.rule, finding.message, finding.count) for finding in prepared.findings)
    corrections = sorted(
        [text for name, text in effect.correction.stated.items() if name not in ("file", "sheet", "row")]
        for effect in calculation.effects(period)
        if effect.bears
    )
    rows_cited = {table: digest for table, digest in cited.items() if digest}
    return digest_of(describe_component(component), rows_cited, vintages, warnings, corrections)


def findings_digest(result: PeriodResult, snapshot: Snapshot) -> str:
    """Of its evidence, and what its report says beside the figures, but for what concerns only other periods' rows."""

    read: defaultdict[str, list[tuple[ComponentResult, str]]] = defaultdict(list)
    for each in result.components:
        for name, rows in each.tables.items():
            for file in rows.source_file.array.categories:
                read[file].append((each, name))
    cited = cache(ComponentResult.cited)

    @cache
    def rows_of(file: str) -> list[tuple[np.ndarray, np.ndarray]]:
        """For each table with rows from the file: their numbers, and which of them the period rests on."""
        masks = ((each, name, (each.tables[name].source_file == file).to_numpy()) for each, name in read[file])
        return [(each.tables[name].source_row.to_numpy()[mask], cited(each, name)[mask]) for each, name, mask in masks]

    def concerns_it(found: Finding) -> bool:
        for file in dict.fromkeys(place.file for place in found.places):
            named = [place.row or 0 for place in found.places if place.file == file]
            if not rows_of(file):
                return True
            for numbers, used in rows_of(file):
                if np.isin(numbers[used], named).any() or (used.any() and not np.isin(named, numbers).all()):
                    return True
        return not found.places

    told = {
        (f.rule, f.message, f.cure if f.rule == "confirmed" else "")
        for f in (*result.warnings, *result.notes)
        if concerns_it(f)
    }
    return digest_of(sorted(told), result.about["estimate_source"], result.about["registration"], snapshot.evidence)
