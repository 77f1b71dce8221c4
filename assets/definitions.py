"""What Dagster loads."""

import dagster as dg

from assets.automation import changed_periods, ended_periods
from assets.jobs import build_period, period_assets, refresh_catalog
from assets.outputs import catalog, verification_package
from assets.partitions import WorkspaceResource, default_workspace
from methodologies.tables import TABLES

defs = dg.Definitions(
    assets=[*period_assets(TABLES), verification_package, catalog],
    jobs=[build_period, refresh_catalog],
    sensors=[changed_periods],
    schedules=[ended_periods],
    resources={"workspace": WorkspaceResource(path=str(default_workspace()))},
    executor=dg.in_process_executor,
)
