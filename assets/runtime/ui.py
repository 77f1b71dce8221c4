"""Starts Dagster's web server and daemon on a workspace."""

import os
import signal
import socket
import subprocess
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import yaml
from filelock import FileLock, Timeout

from methodologies.messages.findings import refusal
from tver_pipeline.workspace.folders import Workspace

from ..abandoned_runs import IN_PROGRESS, PROCESS_TAG
from ..partitions import WORKSPACE_VARIABLE
from .instance import open_instance, settings_of
from .team import DEFINITIONS_VARIABLE, refuse_unloadable

LOOPBACK = "127.0.0.1"


def serve(workspace: Workspace, port: int, definitions: Path | None, announce: Callable[[str], None]) -> int:
    """Runs until it is interrupted, and returns Dagster's exit status. `definitions` is a team's own file."""
    with socket.socket() as probe:
        if probe.connect_ex((LOOPBACK, port)) == 0:
            raise refusal("port-in-use", port=port)
    if definitions:
        refuse_unloadable(definitions.resolve())
    try:
        with open_instance(workspace) as instance, FileLock(workspace.dagster_home / "ui.lock", timeout=0):
            if type(instance.run_launcher).__name__ == "DefaultRunLauncher":
                for run in (run for run in instance.get_runs(IN_PROGRESS) if PROCESS_TAG not in run.tags):
                    instance.report_run_failed(run, "The daemon that started it was stopped.")
            announce(f"http://{LOOPBACK}:{port}")
            with tempfile.TemporaryDirectory(prefix="tver-", ignore_cleanup_errors=True) as home:
                return _run_dagster(workspace, port, definitions, Path(home))
    except Timeout:
        raise refusal("ui-running") from None


def _run_dagster(workspace: Workspace, port: int, definitions: Path | None, home: Path) -> int:
    """`home` holds only the settings. They point at the workspace's own .dagster."""
    location = {
        "module_name": "tver_assets.runtime.with_team" if definitions else "tver_assets.definitions",
        "location_name": "assets.definitions",
        "working_directory": str(workspace.dagster_home),
        "attribute": "defs",
    }
    for name, settings in {
        "dagster": settings_of(workspace),
        "workspace": {"load_from": [{"python_module": location}]},
    }.items():
        (home / f"{name}.yaml").write_text(yaml.safe_dump(settings), encoding="utf-8")
    environment = {"DAGSTER_HOME": str(home), WORKSPACE_VARIABLE: str(workspace.root.resolve())}
    environment |= {DEFINITIONS_VARIABLE: str(definitions.resolve())} if definitions else {}
    command = [
        sys.executable,
        "-W",
        "ignore",
        "-m",
        "tver_assets.runtime.dev_server",
        "dev",
        "-h",
        LOOPBACK,
        "-p",
        str(port),
    ]
    # Before Dagster starts: were it to inherit an ignored SIGINT, as in the background, it could not be stopped.
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.default_int_handler)
    with FileLock(home / "wanted.lock"):
        server = subprocess.Popen(
            [*command, "--log-level", "warning"], cwd=home, env=os.environ | environment, start_new_session=True
        )
        with suppress(KeyboardInterrupt):
            while True:
                with suppress(subprocess.TimeoutExpired):  # on Windows, Ctrl-C does not end a wait that has no limit
                    return server.wait(0.5)
    server.wait()
    return 0
