"""The job that builds a period. Its steps run in one process; it is runs that spread over cores and machines."""

from collections.abc import Iterable

import dagster as dg

from assets import figures, inputs, outputs
from tver_pipeline.warehouse.drafts import STAGES

ASSETS = [
    inputs.source_files,
    *inputs.tables,
    figures.prepared_tables,
    figures.baseline_emissions,
    figures.project_emissions,
    figures.leakage,
    figures.net_reductions,
    outputs.verification_package,
    outputs.catalog,
]
build_period = dg.define_asset_job("build_period", ASSETS, description="Builds one project's monitoring period.")
refresh_catalog = dg.define_asset_job("refresh_catalog", [outputs.catalog], description="Derives tver.duckdb again.")


def steps_of(tables: Iterable[str]) -> list[dg.AssetKey]:
    """Every event costs time, so a period materializes only the tables that its methodology reads."""
    return [dg.AssetKey(name) for name in ("source_files", *tables, "prepared_tables", *STAGES)]
