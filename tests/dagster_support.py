"""Runs the Dagster definitions on a workspace, and reads what its UI would show."""

import warnings
from contextlib import contextmanager

import dagster as dg

from assets.definitions import defs
from assets.partitions import PARTITIONS, WorkspaceResource, periods
from assets.ranges import range_tags
from assets.runtime.instance import open_instance
from assets.specs import steps_of
from tver_pipeline.workspace.folders import Workspace

INVOICES = "projects/p1/inputs/fuel_invoices.csv"
STEPS = steps_of(("fuel_invoices", "meters", "meter_logs"))
BOTH = ["p1/2023", "p1/2024"]


@contextmanager
def instance_of(workspace, keys=BOTH):
    with open_instance(Workspace(workspace)) as instance:
        instance.add_dynamic_partitions(PARTITIONS, keys)
        yield instance


def resources_of(workspace):
    return {"workspace": WorkspaceResource(path=str(workspace))}


def run(workspace, instance, steps=STEPS, keys=("p1/2024",), config=None, more=()):
    """`more` are a team's assets. Only `workspace` is given, as programs of the first release do."""
    job = dg.define_asset_job("job", dg.AssetSelection.assets(*steps) if steps else None)
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # of a team's other backfill policy
        job = dg.Definitions([*defs.assets, *more], jobs=[job], resources=resources_of(workspace)).resolve_job_def(
            "job"
        )
    tags = range_tags(list(keys)) if keys else {}
    config = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}} | (config or {})
    return job.execute_in_process(config, instance, tags.get("dagster/partition"), raise_on_error=False, tags=tags)


def metadata(result, partition="p1/2024"):
    events = (event.materialization for event in result.get_asset_materialization_events())
    own = (event for event in events if event.partition == partition)
    return {event.asset_key.path[0]: {key: entry.value for key, entry in event.metadata.items()} for event in own}


def colours(instance, partition):
    """Of each asset that is not green."""
    shown = {key.path[0]: instance.get_status_by_partition(key, [partition], periods)[partition] for key in STEPS}
    return {
        name: status and status.name for name, status in shown.items() if not status or status.name != "MATERIALIZED"
    }
