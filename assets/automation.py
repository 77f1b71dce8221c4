"""The sensor that rebuilds what has changed, and the schedule that exports what has ended."""

import json
import os
import time
from collections.abc import Iterator

import dagster as dg

from assets.instance import fail_abandoned_runs
from assets.jobs import build_period, steps_of
from assets.outputs import catalog, verification_package
from assets.partitions import PARTITIONS, WorkspaceResource
from methodologies.core.window import today
from methodologies.findings import DataError
from tver_pipeline.export.package.exporting import is_exported
from tver_pipeline.warehouse.catalog import refresh
from tver_pipeline.warehouse.plan import Task, plan, retire_removed_projects
from tver_pipeline.warehouse.snapshots import file_times
from tver_pipeline.warehouse.store import Warehouse
from tver_pipeline.workspace.periods import Selection

# A project is left alone until none of its files has changed for this long.
SETTLE_SECONDS = int(os.environ.get("TVER_SETTLE_SECONDS", "30"))
# Dagster gives a tick 60 seconds. What is not reached waits for the next.
TICK_SECONDS = 30
# A run that fails for another reason than its data, such as a full disk, is asked for again this often.
RETRY_SECONDS = 3600
_UNDER_WAY = [dg.DagsterRunStatus[name] for name in ("QUEUED", "NOT_STARTED", "STARTING", "STARTED")]
Context = dg.SensorEvaluationContext | dg.ScheduleEvaluationContext


def _tasks(context: Context, warehouse: Warehouse, project: str) -> list[Task]:
    """The project's periods that no run is working on, each registered as a partition."""
    runs = context.instance.get_runs(dg.RunsFilter(statuses=_UNDER_WAY))
    busy = {run.tags.get("dagster/partition") for run in runs}
    try:
        tasks = plan(warehouse, project, Selection())
    except DataError as error:
        context.log.warning(f"{project}: {error}")
        return []
    context.instance.add_dynamic_partitions(PARTITIONS, [str(task.stored) for task in tasks if task.state != "open"])
    return [task for task in tasks if str(task.stored) not in busy]


@dg.sensor(
    job=build_period,
    minimum_interval_seconds=max(SETTLE_SECONDS // 2, 1),
    default_status=dg.DefaultSensorStatus.RUNNING,
)
def changed_periods(context: dg.SensorEvaluationContext, workspace: WorkspaceResource) -> dg.SensorResult:
    """Registers new projects and periods, and builds each ended period whose fingerprint has changed."""
    fail_abandoned_runs(context.instance)
    warehouse, began = workspace.warehouse, time.time()
    for removed in retire_removed_projects(warehouse):
        context.log.warning(str(removed))
    before, requests = json.loads(context.cursor or "{}"), []
    seen: dict[str, tuple[str, float]] = {}  # each project's file times, and since when they have stood
    for project in warehouse.workspace.project_ids():
        times = file_times(warehouse.workspace.root / "projects" / project)
        seen[project] = before[project] if before.get(project, [""])[0] == times else (times, began)
        if began - seen[project][1] < SETTLE_SECONDS or time.time() - began > TICK_SECONDS:
            continue
        for task in (task for task in _tasks(context, warehouse, project) if task.state == "stale"):
            current = task.stored.current()
            key = f"{task.stored} {times} {current and current.id} {int(began // RETRY_SECONDS)}"
            steps = [*steps_of(task.tables), catalog.key]
            requests.append(dg.RunRequest(key, partition_key=str(task.stored), asset_selection=steps))
    if warehouse.catalog.exists() and not context.instance.get_runs(dg.RunsFilter(statuses=_UNDER_WAY), limit=1):
        refresh(warehouse)  # a failed run never reaches the catalog, which must still mark its period
    return dg.SensorResult(requests, None if requests else "Nothing has changed.", json.dumps(seen))


@dg.schedule(
    job=build_period,
    cron_schedule=os.environ.get("TVER_SCHEDULE", "0 2 * * *"),
    execution_timezone="Asia/Bangkok",
    default_status=dg.DefaultScheduleStatus.RUNNING,
)
def ended_periods(context: dg.ScheduleEvaluationContext, workspace: WorkspaceResource) -> Iterator[dg.RunRequest]:
    """Builds and exports each period once it has ended, and again if its result changes."""
    warehouse = workspace.warehouse
    for project in warehouse.workspace.project_ids():
        for task in _tasks(context, warehouse, project):
            steps = [verification_package.key]
            if task.state == "stale":
                steps += [*steps_of(task.tables), catalog.key]
            elif task.state in ("open", "failed") or is_exported(task.stored.require()):
                continue
            yield dg.RunRequest(f"{task.stored} {today()}", partition_key=str(task.stored), asset_selection=steps)
