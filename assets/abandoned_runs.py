"""Finds the runs whose command was killed, and marks them as failed."""

import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import dagster as dg
from filelock import FileLock

from tver_pipeline.warehouse.leases import is_held
from tver_pipeline.workspace.folders import Workspace

PROCESS_TAG = "tver/process"
IN_PROGRESS = dg.RunsFilter(statuses=[dg.DagsterRunStatus[name] for name in ("NOT_STARTED", "STARTING", "STARTED")])


@contextmanager
def process_lock(workspace: Workspace) -> Iterator[str]:
    """The name of a lock that is held meanwhile, to tag runs with."""
    with FileLock(path := workspace.dagster_home / "processes" / secrets.token_hex(8)):
        yield path.name
    path.unlink(missing_ok=True)


def fail_abandoned_runs(instance: dg.DagsterInstance) -> None:
    """A killed command's run would stay `started`, and hold a place in the queue for ever."""
    processes = Path(instance.root_directory, "processes")
    for run in instance.get_runs(IN_PROGRESS):
        is_gone = (name := run.tags.get(PROCESS_TAG)) and not is_held(processes / Path(name).name)
        if is_gone and not (instance.get_run_by_id(run.run_id) or run).is_finished:
            instance.report_run_failed(run, "The command that ran it was stopped.")
    for path in processes.glob("*"):
        with suppress(FileNotFoundError):
            if time.time() - path.stat().st_mtime > 1:  # a new one may not be locked yet
                is_held(path)
