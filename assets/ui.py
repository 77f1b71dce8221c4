"""Starts Dagster's web server and daemon on a workspace."""

import os
import signal
import socket
import subprocess
import sys
from collections.abc import Callable

from filelock import FileLock, Timeout

from assets.instance import IN_PROGRESS, PROCESS_TAG, home_of, open_instance
from assets.partitions import WORKSPACE_VARIABLE
from methodologies.findings import refusal
from tver_pipeline.workspace.folders import Workspace

LOOPBACK = "127.0.0.1"


def serve(workspace: Workspace, port: int, announce: Callable[[str], None]) -> int:
    """Runs until it is interrupted, and returns Dagster's exit status."""
    home = home_of(workspace)
    with socket.socket() as probe:
        if probe.connect_ex((LOOPBACK, port)) == 0:
            raise refusal("port-in-use", port=port)
    try:
        with open_instance(workspace) as instance, FileLock(home / "ui.lock", timeout=0):
            if type(instance.run_launcher).__name__ == "DefaultRunLauncher":
                for run in (run for run in instance.get_runs(IN_PROGRESS) if PROCESS_TAG not in run.tags):
                    instance.report_run_failed(run, "The daemon that started it was stopped.")
            announce(f"http://{LOOPBACK}:{port}")
            return _run_dagster(workspace, port)
    except Timeout:
        raise refusal("ui-running") from None


def _run_dagster(workspace: Workspace, port: int) -> int:
    home = home_of(workspace)
    command = [
        sys.executable,
        "-W",
        "ignore",
        "-m",
        "dagster",
        "dev",
        "-m",
        "assets.definitions",
        "-h",
        LOOPBACK,
        "-p",
        str(port),
    ]
    settings = {"DAGSTER_HOME": str(home), WORKSPACE_VARIABLE: str(workspace.root.resolve())}
    # Before Dagster starts: were it to inherit an ignored SIGINT, as in the background, it would ignore SIGTERM too.
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.default_int_handler)
    # From Dagster's own folder, since the workspace may have an assets/ of its own.
    server = subprocess.Popen([*command, "--log-level", "warning"], cwd=home, env=os.environ | settings)
    try:
        return server.wait()
    except KeyboardInterrupt:
        server.terminate()
        server.wait()
        return 0
