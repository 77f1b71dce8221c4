"""The jobs. A run's steps share one process; it is runs that spread over cores and machines."""

from typing import Any

import dagster as dg

from methodologies.tables import TABLES

from .outputs import catalog, verification_package
from .specs import steps_of


def console_level(level: str) -> dict[str, Any]:
    """The event log keeps everything; this is only what is also printed."""
    return {"loggers": {"console": {"config": {"log_level": level}}}}


build_period = dg.define_asset_job(
    "build_period",
    dg.AssetSelection.assets(*steps_of(TABLES), verification_package, catalog),
    config=console_level("WARNING"),
    description="Builds monitoring periods: one, or a range of them.",
)
refresh_catalog = dg.define_asset_job("refresh_catalog", [catalog], description="Derives tver.duckdb again.")
