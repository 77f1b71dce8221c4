"""The workspace's own Dagster instance, shared by the command line and the web UI."""

import atexit
import secrets
import shutil
from contextlib import suppress
from functools import cache
from pathlib import Path

import dagster as dg
from filelock import BaseFileLock, FileLock, Timeout

from tver_pipeline.warehouse.store import one_at_a_time, written_whole
from tver_pipeline.workspace.folders import Workspace

PROCESS_TAG = "tver/process"
IN_PROGRESS = dg.RunsFilter(statuses=[dg.DagsterRunStatus[name] for name in ("NOT_STARTED", "STARTING", "STARTED")])


def home_of(workspace: Workspace) -> Path:
    """It holds only Dagster's history of runs, and may be deleted."""
    return workspace.root.resolve() / ".dagster"


def open_instance(workspace: Workspace) -> dg.DagsterInstance:
    home = home_of(workspace)
    with one_at_a_time(home / "setup.lock"):  # two first builds would both create its tables
        if not (home / "dagster.yaml").exists():
            with written_whole(home / "dagster.yaml") as beside:
                shutil.copyfile(Path(__file__).with_name("local.yaml"), beside)
        instance = dg.DagsterInstance.from_config(str(home))
        instance.get_dynamic_partitions("")  # storage is set up on first use
        instance.get_runs(limit=1)
        instance.all_instigator_state()
    return instance


@cache
def sign_of_life(home: str) -> BaseFileLock:
    """A lock that this process holds until it ends. Its runs are tagged with the lock's name."""
    lock = FileLock(Path(home, "processes", secrets.token_hex(8)), thread_local=False)
    lock.acquire()
    atexit.register(Path(lock.lock_file).unlink, missing_ok=True)
    atexit.register(lock.release)
    return lock


def fail_abandoned_runs(instance: dg.DagsterInstance) -> None:
    """A killed command's run would stay `started`, and hold a place in the queue for ever."""
    for run in instance.get_runs(IN_PROGRESS):
        if name := run.tags.get(PROCESS_TAG):
            with suppress(Timeout), FileLock(Path(instance.root_directory, "processes", Path(name).name), timeout=0):
                instance.report_run_failed(run, "The command that ran it was stopped.")
