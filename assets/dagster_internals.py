"""Every use of a private part of Dagster. Each has a test that fails if Dagster changes that part."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import dagster as dg
from dagster._core.events import AssetMaterializationPlannedData
from dagster._core.execution.backfill import BulkActionStatus
from dagster._core.instance.ref import InstanceRef
from dagster._core.launcher import CheckRunHealthResult, WorkerStatus
from dagster._core.storage.asset_check_execution_record import AssetCheckEvaluation
from dagster._core.storage.event_log.sqlite.sqlite_event_log import (
    INDEX_SHARD_NAME,
    SQLITE_BUSY_TIMEOUT_SECONDS,
    SqliteEventLogStorage,
)
from dagster._core.storage.partition_status_cache import AssetPartitionStatus

# The classes that we extend or create. event_log.py overrides two private methods of SqliteEventLogStorage.
__all__ = [
    "INDEX_SHARD_NAME",
    "SQLITE_BUSY_TIMEOUT_SECONDS",
    "AssetCheckEvaluation",
    "AssetPartitionStatus",
    "CheckRunHealthResult",
    "SqliteEventLogStorage",
    "WorkerStatus",
]

# Dagster's own storage classes, each as the module and the class that dagster.yaml would name.
ARTIFACT_STORAGE = ("dagster._core.storage.root", "LocalArtifactStorage")
RUN_STORAGE = ("dagster._core.storage.runs", "SqliteRunStorage")
SCHEDULE_STORAGE = ("dagster._core.storage.schedules", "SqliteScheduleStorage")


def instance_with_settings(home: Path, settings: Mapping[str, Any]) -> dg.DagsterInstance:
    """Open the instance in this folder with these settings, without letting Dagster look for dagster.yaml."""
    return dg.DagsterInstance.from_ref(InstanceRef.from_dir(str(home), config_filename="none", overrides=settings))


def has_waiting_backfill(instance: dg.DagsterInstance) -> bool:
    return bool(instance.get_backfills(status=BulkActionStatus.REQUESTED, limit=1))


def add_partition_metadata(
    context: dg.AssetExecutionContext, asset: dg.AssetKey, partition: str, metadata: Mapping[str, Any]
) -> None:
    """Do what `context.add_asset_metadata` does. That method lists every partition on each call, which is slow."""
    step = context.get_step_execution_context()
    step._metadata_accumulator = step._metadata_accumulator.with_additional_asset_metadata(asset, partition, metadata)


def withdraw_plan(instance: dg.DagsterInstance, asset: dg.AssetKey, partition: str) -> None:
    """Record a plan that belongs to no run, so that the UI does not show an untried asset as failed."""
    planned = AssetMaterializationPlannedData(asset, partition)
    event = dg.DagsterEvent.build_asset_materialization_planned_event("", "", planned)
    instance.report_dagster_event(event, "")


def without_failure_prefix(message: str) -> str:
    """Remove the class name that Dagster puts before the text of a `Failure`."""
    return message.removeprefix(f"{dg.Failure.__module__}.Failure: ")


def run_command_line() -> None:
    """Run the `dagster` command in this process, with this process's arguments."""
    from dagster._cli import main

    main()
