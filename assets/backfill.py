"""Runs periods through the assets from the command line, in this process or in several."""

import multiprocessing
import os
import threading
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from functools import cache
from pathlib import Path
from typing import Any

import dagster as dg

from assets.instance import PROCESS_TAG, fail_abandoned_runs, open_instance, sign_of_life
from assets.jobs import build_period, console_level, period_assets, refresh_catalog
from assets.outputs import catalog
from assets.partitions import PARTITIONS, WorkspaceResource
from methodologies.findings import Findings, finding, in_one_line
from methodologies.language import phrase
from tver_pipeline.warehouse.plan import Task
from tver_pipeline.workspace.folders import Workspace

_instance = cache(open_instance)


@cache
def _job(workspace: Workspace, tables: tuple[str, ...] | None) -> dg.JobDefinition:
    """For a period with these tables, or with None for the catalog.

    Dagster looks up every upstream asset for each run, so the tables that are not read are left out altogether.
    """
    job, assets = (refresh_catalog, [catalog]) if tables is None else (build_period, period_assets(tables))
    resources = {"workspace": WorkspaceResource(path=str(workspace.root))}
    return dg.Definitions(assets, jobs=[job], resources=resources).resolve_job_def(job.name)


def _execute(workspace: Workspace, job: dg.JobDefinition, **arguments: Any) -> str | None:
    """Why the run failed, if it did."""
    instance = _instance(workspace)
    tags = {PROCESS_TAG: Path(sign_of_life(instance.root_directory).lock_file).name, "dagster/max_retries": "0"}
    result = job.execute_in_process(console_level("CRITICAL"), instance, raise_on_error=False, tags=tags, **arguments)
    if result.success:
        return None
    for event in result.get_step_failure_events():
        if error := event.step_failure_data.error:
            if "Interrupted" in (error.cls_name or ""):
                raise KeyboardInterrupt
            return (error.cause or error).message.strip().removeprefix("dagster._core.definitions.events.Failure: ")
    raise KeyboardInterrupt


def _build(task: Task) -> Task:
    stored, workspace = task.stored, task.stored.warehouse.workspace
    failure_before = stored.failure()
    try:
        reason = _execute(workspace, _job(workspace, task.tables), partition_key=str(stored))
    except Exception as error:  # Dagster's own storage can fail too, as on a full disk
        reason = in_one_line(error)
    if reason is None:
        return Task(stored, "built", findings=stored.require().warnings)
    if stored.lock():
        return Task(stored, "locked")
    return Task(
        stored, "failed", findings=stored.faults() if stored.failure() != failure_before else _broke(task, reason)
    )


def _broke(task: Task, reason: str) -> Findings:
    return Findings([finding("build-stopped/period", period=task.stored, reason=reason)])


def _end_with_parent() -> None:
    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def build_all(workspace: Workspace, tasks: list[Task], jobs: int) -> Iterator[Task]:
    """Yields each task's outcome as it ends."""
    instance = _instance(workspace)
    fail_abandoned_runs(instance)
    instance.add_dynamic_partitions(PARTITIONS, [str(task.stored) for task in tasks])
    if min(jobs, len(tasks)) <= 1:
        yield from map(_build, tasks)
        return
    pool = ProcessPoolExecutor(min(jobs, len(tasks)), multiprocessing.get_context("spawn"), _end_with_parent)
    try:
        running = {pool.submit(_build, task): task for task in tasks}
        for done in as_completed(running):
            try:
                yield done.result()
            except BrokenProcessPool:
                yield Task(
                    running[done].stored, "failed", findings=_broke(running[done], phrase("a worker process died"))
                )
    finally:
        pool.shutdown(cancel_futures=True)


def build_catalog(workspace: Workspace) -> str | None:
    """Why it failed, if it did."""
    return _execute(workspace, _job(workspace, None))
