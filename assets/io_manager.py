"""Gives an asset downstream of ours a DataFrame of the published period."""

import dagster as dg
import pandas as pd

from tver_pipeline.build.published_frames import frame_of
from tver_pipeline.warehouse.periods import StoredPeriod, periods_of

from .partitions import WorkspaceResource, faults_as_failure, periods


class PublishedIOManager(dg.IOManager):
    def __init__(self, workspace: WorkspaceResource) -> None:
        self.workspace = workspace

    def handle_output(self, context: dg.OutputContext, obj: object) -> None:
        raise TypeError("Only a build writes to the warehouse. Give this asset another IO manager.")

    def load_input(self, context: dg.InputContext) -> pd.DataFrame:
        """Of several periods, those that are not built are left out, with a warning."""
        stored = self._periods_asked_for(context)
        with faults_as_failure():
            builds = [build for period in stored if (build := period.current())] or [p.require() for p in stored[:1]]
            frames = [frame_of(build, context.asset_key.path[-1]) for build in builds]
        if missing := sorted({*map(str, stored)} - {str(build.period) for build in builds}):
            context.log.warning(f"Not built, so left out: {', '.join(missing)}")
        return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame(columns=["project", "period"])

    def _periods_asked_for(self, context: dg.InputContext) -> list[StoredPeriod]:
        """With no partition of ours, all: the warehouse may hold periods that Dagster has not been told of."""
        step = context.step_context
        if step.assets_def and any(spec.partitions_def == periods for spec in step.assets_def.specs):
            return list(map(self.workspace.period_of, context.asset_partition_keys))
        warehouse = self.workspace.warehouse
        every = (period for project in warehouse.project_ids() for period in periods_of(warehouse, project))
        return [period for period in every if period.current() or period.failure()]


@dg.io_manager(required_resource_keys={"workspace"})
def published_io_manager(context: dg.InitResourceContext) -> PublishedIOManager:
    return PublishedIOManager(context.resources.workspace)
