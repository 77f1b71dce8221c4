"""What Dagster loads."""

import dagster as dg

from assets.automation import changed_periods, ended_periods
from assets.jobs import ASSETS, build_period, refresh_catalog
from assets.partitions import WorkspaceResource, default_workspace

defs = dg.Definitions(
    assets=ASSETS,
    jobs=[build_period, refresh_catalog],
    sensors=[changed_periods],
    schedules=[ended_periods],
    resources={"workspace": WorkspaceResource(path=str(default_workspace()))},
    executor=dg.in_process_executor,
)
