"""A published build as DataFrames, one for each of its assets. Each begins with `project` and `period`."""

import pandas as pd

from methodologies.core.table import SOURCE_COLUMNS
from methodologies.tables import TABLES
from tver_pipeline.build.drafts import STAGES
from tver_pipeline.build.stored_results import result_of
from tver_pipeline.figures import FIGURES
from tver_pipeline.ingest.rows.file_rows import no_rows
from tver_pipeline.warehouse.periods import Build

FILE_COLUMNS = {"source_file": "string", "sha256": "string", "bytes": "int"}
SHEET_COLUMNS = {"component": "string", "year": "int", "sheet": "string", "rows": "int"}


def figures_of(stage: str) -> tuple[str, ...]:
    return tuple(FIGURES) if stage == list(STAGES)[-1] else STAGES[stage]


def frame_of(build: Build, asset: str) -> pd.DataFrame:
    if asset in TABLES:
        rows = _rows_used(build, asset)
    elif asset in STAGES:
        rows = pd.DataFrame(build.record.summary["vintages"], columns=["year", *figures_of(asset)])
    elif asset == "source_files":
        rows = pd.DataFrame(build.snapshot.inputs, columns=list(FILE_COLUMNS))
    else:
        sizes = [
            (each.id, vintage.year, name, len(sheet))
            for each in result_of(build).components
            for vintage in each.vintages
            for name, sheet in vintage.sheets.items()
        ]
        rows = pd.DataFrame(sizes, columns=list(SHEET_COLUMNS))
    return rows.assign(project=build.period.project, period=build.period.id)[["project", "period", *rows.columns]]


def _rows_used(build: Build, table: str) -> pd.DataFrame:
    """Those that the period rests on, with the declared columns. A table with no file has none."""
    names = [*(column.name for column in TABLES[table].columns), *SOURCE_COLUMNS]
    parts = [
        each.tables[table][each.cited(table)].reindex(columns=names).assign(component=each.id)
        for each in result_of(build).components
        if table in each.tables
    ]
    none = pd.DataFrame(no_rows(TABLES[table]).columns).assign(component="")
    return pd.concat(parts or [none], ignore_index=True)[["component", *names]]
