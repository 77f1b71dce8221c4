"""What each asset of a period is, from our own declarations: its columns, its kinds and its code version."""

import warnings
from collections.abc import Collection, Iterable

import dagster as dg

from methodologies.core import Model
from methodologies.core.table import Table
from methodologies.revisions import REVISION
from methodologies.tables import TABLES
from tver_pipeline.build.drafts import STAGES
from tver_pipeline.build.published_frames import FILE_COLUMNS, SHEET_COLUMNS, figures_of

from .partitions import periods

CHECK = "pandera"
IO_MANAGER = "tver_published"
SOURCE_FILES, PREPARED_TABLES, NET_REDUCTIONS = "source_files", "prepared_tables", "net_reductions"
_TYPES = {"text": "string", "code": "string", "number": "float", "date": "timestamp", "time": "timestamp"}
_DESCRIPTIONS = {
    SOURCE_FILES: "project.yaml and every input file, kept under their SHA-256. Later stages read only these copies.",
    PREPARED_TABLES: "Each vintage's rows, picked and arranged for the equations. Each still names its source rows.",
    "baseline_emissions": "The baseline's emissions and removals, with every term.",
    "project_emissions": "The project's emissions and removals, with every term.",
    "leakage": "Emissions that the project causes outside its boundary.",
    NET_REDUCTIONS: "The deduction, the net and the credits, with their lineage. One rename then publishes the period.",
}


def steps_of(tables: Collection[str]) -> list[dg.AssetKey]:
    """The assets of a period with these tables, in order."""
    return [dg.AssetKey(name) for name in (SOURCE_FILES, *tables, PREPARED_TABLES, *STAGES)]


def asset_specs(tables: Collection[str]) -> list[dg.AssetSpec]:
    *parts, _ = STAGES
    return [
        _spec(SOURCE_FILES, [], "inputs", _plain_columns(FILE_COLUMNS.items()), "file"),
        *(_spec(name, [SOURCE_FILES], "inputs", _table_columns(TABLES[name]), "pandas") for name in tables),
        _spec(
            PREPARED_TABLES, tables or [SOURCE_FILES], "calculation", _plain_columns(SHEET_COLUMNS.items()), "pandas"
        ),
        *(_spec(name, [PREPARED_TABLES], "calculation", _figure_columns(name), "numpy") for name in parts),
        _spec(NET_REDUCTIONS, parts, "calculation", _figure_columns(NET_REDUCTIONS), "numpy"),
    ]


def check_specs(tables: Collection[str]) -> list[dg.AssetCheckSpec]:
    about = "Types, ranges, keys and references"
    with warnings.catch_warnings(action="ignore", category=dg.PreviewWarning):  # of checks with partitions
        return [
            dg.AssetCheckSpec(CHECK, asset=name, blocking=True, description=about, partitions_def=periods)
            for name in tables
        ]


def _spec(name: str, deps: Iterable[str], group: str, columns: list[dg.TableColumn], kind: str) -> dg.AssetSpec:
    return dg.AssetSpec(
        name,
        deps=list(deps),
        description=_DESCRIPTIONS.get(name) or TABLES[name].meaning,
        group_name=group,
        partitions_def=periods,
        kinds={kind} if name == SOURCE_FILES else {kind, "parquet"},
        code_version=f"revision {REVISION}",
        metadata={
            "dagster/column_schema": dg.TableSchema(
                [*_plain_columns([("project", "string"), ("period", "string")]), *columns]
            )
        },
        skippable=True,
    ).with_io_manager_key(IO_MANAGER)


def _plain_columns(columns: Iterable[tuple[str, str]]) -> list[dg.TableColumn]:
    return [dg.TableColumn(name, kind) for name, kind in columns]


def _table_columns(table: Table) -> list[dg.TableColumn]:
    declared = (
        dg.TableColumn(
            column.name,
            _TYPES[column.kind],
            column.meaning + (f" ({column.unit})" if column.unit else ""),
            dg.TableColumnConstraints(nullable=not column.required or column.logged),
        )
        for column in table.columns
    )
    source = [("source_file", "string"), ("source_sheet", "string"), ("source_row", "int")]
    return [*_plain_columns([("component", "string")]), *declared, *_plain_columns(source)]


def _figure_columns(stage: str) -> list[dg.TableColumn]:
    declared = Model().figures
    return [
        dg.TableColumn("year", "int", "The vintage"),
        *(
            dg.TableColumn(name, "int" if name == "credits" else "float", f"{declared[name].meaning} (tCO2e)")
            for name in figures_of(stage)
        ),
    ]
