"""What Dagster loads."""

import dagster as dg

from methodologies.tables import TABLES

from .automation import changed_periods, ended_periods
from .jobs import build_period, refresh_catalog
from .outputs import catalog, verification_package
from .partitions import WorkspaceResource, default_workspace
from .period_assets import period_assets

defs = dg.Definitions(
    assets=[period_assets(TABLES), verification_package, catalog],
    jobs=[build_period, refresh_catalog],
    sensors=[changed_periods],
    schedules=[ended_periods],
    resources={"workspace": WorkspaceResource(path=str(default_workspace()))},
    executor=dg.in_process_executor,
)
