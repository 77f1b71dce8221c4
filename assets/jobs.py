"""The job that builds a period. Its steps run in one process; it is runs that spread over cores and machines."""

from collections.abc import Collection
from typing import Any

import dagster as dg

from assets import figures, inputs, outputs
from methodologies.tables import TABLES
from tver_pipeline.warehouse.drafts import STAGES


def console_level(level: str) -> dict[str, Any]:
    """The event log keeps everything; this is only what is also printed."""
    return {"loggers": {"console": {"config": {"log_level": level}}}}


_FIGURES = (figures.baseline_emissions, figures.project_emissions, figures.leakage, figures.net_reductions)
build_period = dg.define_asset_job(
    "build_period", config=console_level("WARNING"), description="Builds one project's monitoring period."
)
refresh_catalog = dg.define_asset_job("refresh_catalog", [outputs.catalog], description="Derives tver.duckdb again.")


def period_assets(tables: Collection[str]) -> list[dg.AssetsDefinition]:
    """Every event costs time, so a period materializes only the tables that its methodology reads."""
    validated = [inputs.table_asset(TABLES[name]) for name in tables]
    return [inputs.source_files, *validated, figures.prepared_from(tables), *_FIGURES]


def steps_of(tables: Collection[str]) -> list[dg.AssetKey]:
    return [dg.AssetKey(name) for name in ("source_files", *tables, "prepared_tables", *STAGES)]
