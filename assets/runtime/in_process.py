"""Runs a range of periods in this process, for `tver build`."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, cast

import dagster as dg

from methodologies.messages.findings import in_one_line
from methodologies.tables import TABLES
from tver_pipeline.build.plan import Task, stopped
from tver_pipeline.warehouse.store import Warehouse
from tver_pipeline.workspace.folders import Workspace

from ..abandoned_runs import PROCESS_TAG, fail_abandoned_runs, process_lock
from ..dagster_internals import without_failure_prefix
from ..jobs import build_period, console_level, refresh_catalog
from ..outputs import catalog
from ..partitions import PARTITIONS, PERIODS_PER_RUN, WorkspaceResource
from ..period_assets import STEP, period_assets
from ..ranges import not_shown_as_built, range_tags, ranges, remove_stale_partitions
from .instance import open_instance


def batches(warehouse: Warehouse, tasks: list[Task], workers: int) -> Iterator[list[Task]]:
    """The stale periods, and those that are built but do not look it, in runs that keep the workers equally busy."""
    with open_instance(warehouse.workspace) as instance:
        fail_abandoned_runs(instance)
        remove_stale_partitions(instance, warehouse)
        by_key = {str(task.stored): task for task in tasks if task.state in ("stale", "unchanged", "locked")}
        known = set(instance.get_dynamic_partitions(PARTITIONS))
        instance.add_dynamic_partitions(PARTITIONS, [key for key in by_key if key not in known])
        unshown = not_shown_as_built(instance, by_key)
        wanted = {
            key: replace(task, tables=tuple(name for name in TABLES if name in {*task.tables, *unshown.get(key, ())}))
            for key, task in by_key.items()
            if task.state == "stale" or key in unshown
        }
        runs = workers * math.ceil(len(wanted) / workers / PERIODS_PER_RUN)
        tables = {key: task.tables for key, task in wanted.items()}
        for keys in ranges(instance, tables, math.ceil(len(wanted) / runs)) if wanted else ():
            yield [wanted[key] for key in keys]


def build_batch(tasks: list[Task]) -> list[Task]:
    """Each one's outcome."""
    workspace, keys = tasks[0].stored.warehouse.workspace, [str(task.stored) for task in tasks]
    before = [task.stored.failure() for task in tasks]
    # Dagster looks up every upstream asset for each run, so the tables without files are left out altogether.
    job = dg.define_asset_job(build_period.name)
    config = {"ops": {STEP: {"config": {"show_again": [str(task.stored) for task in tasks if task.state != "stale"]}}}}
    try:
        reasons = _execute(workspace, job, period_assets(tasks[0].tables), config, range_tags(keys))
    except Exception as error:  # Dagster's own storage can fail too, as on a full disk
        reasons = {"": in_one_line(error)}
    return [
        _outcome(task, reasons.get(str(task.stored)) or reasons.get(""), failure)
        for task, failure in zip(tasks, before, strict=True)
    ]


def _outcome(task: Task, reason: str | None, failure_before: Any) -> Task:
    stored = task.stored
    if task.state != "stale":
        return task
    if stored.lock():
        return Task(stored, "locked")
    if reason is None and (build := stored.current()):
        return Task(stored, "built", findings=build.warnings)
    return (
        Task(stored, "failed", findings=stored.faults())
        if stored.failure() != failure_before
        else stopped(task, reason or "")
    )


def build_catalog(workspace: Workspace) -> str | None:
    """Why it failed, if it did."""
    return _execute(workspace, refresh_catalog, catalog, {}, {}).get("")


def _execute(
    workspace: Workspace, job: Any, asset: dg.AssetsDefinition, config: dict[str, Any], tags: dict[str, str]
) -> dict[str, str]:
    """Why each period failed that did; under "", why the whole run did."""
    resources = {"workspace": WorkspaceResource(path=str(workspace.root))}
    resolved = dg.Definitions([asset], jobs=[job], resources=resources).resolve_job_def(job.name)
    with open_instance(workspace) as instance, process_lock(workspace) as process:
        tags = tags | {PROCESS_TAG: process, "dagster/max_retries": "0", "dagster/max_runtime": "0"}
        result = resolved.execute_in_process(
            console_level("CRITICAL") | config, instance, tags.get("dagster/partition"), raise_on_error=False, tags=tags
        )
    for failure in (event.step_failure_data for event in result.get_step_failure_events()):
        if failure.user_failure_data and (each := failure.user_failure_data.metadata.get("failed")):
            return {key: said.strip() for key, said in cast(dict[str, str], each.value).items()}
        if error := failure.error:
            return {"": without_failure_prefix((error.cause or error).message.strip())}
    return {} if result.success else {"": "interrupted"}
