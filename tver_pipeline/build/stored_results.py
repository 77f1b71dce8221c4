"""A stored build as a result, with the equations, rows and parameters that made it."""

from methodologies.findings import Finding
from tver_pipeline.build.tables import BuildTables
from tver_pipeline.calculate.results import ComponentResult, PeriodResult
from tver_pipeline.warehouse.periods import Build
from tver_pipeline.warehouse.sheets import load_prepared
from tver_pipeline.warehouse.store import read_json
from tver_pipeline.warehouse.stored_tree import tree_from_data
from tver_pipeline.workspace.periods import Period


def result_of(build: Build) -> PeriodResult:
    stored, record = build.period, build.record
    period = Period(stored.id, build.window)
    components = [
        ComponentResult(
            each.id,
            each.record["about"],
            tree_from_data(read_json(each.folder / "tree.json")),
            load_prepared(each.folder, period).vintages,
            BuildTables(stored.warehouse, stored.project, each.record["tables"]),
        )
        for each in build.components
    ]
    notes = [Finding.from_data(note) for note in record.get("notes", [])]
    return PeriodResult(stored.project, period, record["about"], components, build.warnings, notes)
