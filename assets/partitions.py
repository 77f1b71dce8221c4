"""One partition for each project and period, and the resource that finds it in a workspace."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import dagster as dg

from methodologies.findings import DataError
from tver_pipeline.warehouse.drafts import Draft
from tver_pipeline.warehouse.periods import StoredPeriod
from tver_pipeline.warehouse.store import Warehouse
from tver_pipeline.workspace.folders import Workspace

PARTITIONS = "project_period"
periods = dg.DynamicPartitionsDefinition(name=PARTITIONS)  # keys are project/period
WORKSPACE_VARIABLE = "TVER_WORKSPACE"
_draft_of_run: dict[str, Draft] = {}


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

    def period(self, context: dg.AssetExecutionContext) -> StoredPeriod:
        project, _, period = context.partition_key.partition("/")
        return StoredPeriod(self.warehouse, project, period)

    def draft(self, context: dg.AssetExecutionContext, *, begin: bool = False) -> Draft:
        """A run keeps to the draft that it began, even while another run builds the same period."""
        run = context.run.run_id
        if begin or run not in _draft_of_run:
            _draft_of_run.clear()
            _draft_of_run[run] = (Draft.begin if begin else Draft.latest)(self.period(context))
        return _draft_of_run[run]


@contextmanager
def faults_as_failure() -> Iterator[None]:
    """A fault in the data is told in its own words, and retrying cannot cure it."""
    try:
        yield
    except DataError as error:
        raise dg.Failure(str(error), allow_retries=False) from None
