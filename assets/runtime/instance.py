"""The workspace's own Dagster instance, shared by the command line and the web UI."""

import shutil
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

import dagster as dg
import yaml

from methodologies.messages.findings import refusal
from tver_pipeline.warehouse.store import atomic_write, file_lock
from tver_pipeline.workspace.folders import Workspace

from ..dagster_internals import ARTIFACT_STORAGE, RUN_STORAGE, SCHEDULE_STORAGE, instance_with_settings

_STORAGE = {
    "run_storage": (*RUN_STORAGE, "history"),
    "event_log_storage": ("tver_assets.event_log", "KeptOpenEventLog", "history/runs"),
    "schedule_storage": (*SCHEDULE_STORAGE, "schedules"),
}


def settings_of(workspace: Workspace) -> dict[str, Any]:
    """Its dagster.yaml, with the folders spelt out. Dagster would read a path with [2568] in it as a pattern."""
    home = workspace.dagster_home
    try:
        stated = {"telemetry": {"enabled": False}} | (yaml.safe_load((home / "dagster.yaml").read_bytes()) or {})
    except (yaml.YAMLError, TypeError) as error:
        raise refusal("unreadable-settings/syntax", file=home / "dagster.yaml", reason=error) from None
    places = {"local_artifact_storage": (*ARTIFACT_STORAGE, "")}
    places |= {} if stated.keys() & {"storage", *_STORAGE} else _STORAGE
    if stated.get("run_launcher", {}).get("class") == "CeleryRunLauncher":
        stated["run_launcher"] |= {"module": "tver_assets.launcher", "class": "RunLauncher"}
    return {
        key: {"module": module, "class": name, "config": {"base_dir": str(home / folder)}}
        for key, (module, name, folder) in places.items()
    } | stated


def open_instance(workspace: Workspace) -> dg.DagsterInstance:
    home = workspace.dagster_home
    with file_lock(home / "setup.lock"):  # two first builds would both create its tables
        if not (home / "dagster.yaml").exists():
            with atomic_write(home / "dagster.yaml") as beside:
                shutil.copyfile(Path(__file__).with_name("local.yaml"), beside)
        if not (is_ready := (home / "history/ready").exists()) and not _has_runs(home):
            for folder in ("history", "schedules"):  # a killed first build may have left them half made
                shutil.rmtree(home / folder, ignore_errors=True)
        instance = instance_with_settings(home, settings_of(workspace))
        if not is_ready:
            instance.get_dynamic_partitions("")  # storage is set up on first use
            instance.get_runs(limit=1)
            instance.all_instigator_state()
            (home / "history").mkdir(exist_ok=True)
            (home / "history/ready").touch()
    return instance


def _has_runs(home: Path) -> bool:
    with suppress(sqlite3.Error), closing(sqlite3.connect(home / "history/runs.db")) as runs:
        return bool(runs.execute("select 1 from runs limit 1").fetchall())
    return False
