"""One partition for each project and period, and the resource that finds it in a workspace."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import dagster as dg

from methodologies.messages.findings import DataError
from tver_pipeline.build.drafts import Draft
from tver_pipeline.warehouse.periods import StoredPeriod
from tver_pipeline.warehouse.store import Warehouse
from tver_pipeline.workspace.folders import Workspace

PARTITIONS = "project_period"
periods = dg.DynamicPartitionsDefinition(name=PARTITIONS)  # keys are project/period
WORKSPACE_VARIABLE = "TVER_WORKSPACE"
PERIODS_PER_RUN = max(int(os.environ.get("TVER_PERIODS_PER_RUN", "25")), 1)
backfill_policy = dg.BackfillPolicy.multi_run(PERIODS_PER_RUN)


def default_workspace() -> Path:
    """The one that the environment names; else the current folder; else, in a checkout, the example."""
    if named := os.environ.get(WORKSPACE_VARIABLE):
        return Path(named).resolve()
    example = Path(__file__).parents[1] / "data"
    return Path.cwd() if Path("projects").is_dir() or not (example / "projects").is_dir() else example


class WorkspaceResource(dg.ConfigurableResource):
    """The folder that holds projects/ and warehouse/."""

    path: str

    @property
    def warehouse(self) -> Warehouse:
        return Warehouse(Workspace(Path(self.path)))

    def period_of(self, partition_key: str) -> StoredPeriod:
        project, _, period = partition_key.partition("/")
        return StoredPeriod(self.warehouse, project, period)

    def period(self, context: dg.AssetExecutionContext) -> StoredPeriod:
        """For a run of one partition."""
        return self.period_of(context.partition_key)

    def draft(self, context: dg.AssetExecutionContext, *, begin: bool = False) -> Draft:
        """For a run of one partition."""
        return (Draft.begin if begin else Draft.latest)(self.period(context))


@contextmanager
def faults_as_failure() -> Iterator[None]:
    """A fault in the data is told in its own words, and retrying cannot cure it."""
    try:
        yield
    except DataError as error:
        raise dg.Failure(str(error), allow_retries=False) from None
