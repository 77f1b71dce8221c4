"""Dagster's own list of partitions: keeping it true, what it shows of each, and which of them one run can take."""

from collections.abc import Collection, Hashable, Iterator, Mapping
from itertools import groupby

import dagster as dg

from methodologies.tables import TABLES
from tver_pipeline.warehouse.periods import periods_of
from tver_pipeline.warehouse.store import Warehouse

from .dagster_internals import AssetPartitionStatus, has_waiting_backfill
from .partitions import PARTITIONS, periods
from .specs import NET_REDUCTIONS, steps_of

_START, _END = "dagster/asset_partition_range_start", "dagster/asset_partition_range_end"
_UNDER_WAY = dg.RunsFilter(statuses=[dg.DagsterRunStatus[n] for n in ("QUEUED", "NOT_STARTED", "STARTING", "STARTED")])


def ranges(instance: dg.DagsterInstance, kinds: Mapping[str, Hashable], longest: int) -> Iterator[list[str]]:
    """The partitions `kinds`, as runs of neighbours of one kind. A range follows the order in which they were added."""
    for kind, own in groupby(instance.get_dynamic_partitions(PARTITIONS), kinds.get):
        keys = list(own) if kind is not None else []
        yield from (keys[start : start + longest] for start in range(0, len(keys), longest))


def range_tags(keys: list[str]) -> dict[str, str]:
    return {_START: keys[0], _END: keys[-1]} if keys[1:] else {"dagster/partition": keys[0]}


def under_way(instance: dg.DagsterInstance) -> set[str] | None:
    """The partitions of the runs that have not ended; None if there is no such run."""
    if not (runs := instance.get_runs(_UNDER_WAY)):
        return None
    every = list(instance.get_dynamic_partitions(PARTITIONS))
    place, busy = {key: number for number, key in enumerate(every)}, set()
    for tags in (run.tags for run in runs):
        first, last = (place.get(tags.get(end) or tags.get("dagster/partition", "")) for end in (_START, _END))
        busy |= set() if first is None or last is None else {*every[first : last + 1]}
    return busy


def not_shown_as_built(instance: dg.DagsterInstance, keys: Collection[str]) -> dict[str, set[str]]:
    """Those with a red asset, or with no `net_reductions`; each with its red tables."""
    found: dict[str, set[str]] = {}
    known = {record.asset_entry.asset_key for record in instance.get_asset_records(steps_of(TABLES))} if keys else set()
    for asset in {*known, dg.AssetKey(NET_REDUCTIONS)} if keys else ():
        name, statuses = asset.path[-1], instance.get_status_by_partition(asset, list(keys), periods) or {}
        for key in keys:
            if statuses.get(key) == AssetPartitionStatus.FAILED or (name == NET_REDUCTIONS and not statuses.get(key)):
                found.setdefault(key, set()).update({name} & TABLES.keys())
    return found


def remove_stale_partitions(instance: dg.DagsterInstance, warehouse: Warehouse) -> None:
    """Those of periods that have left their project, or whose project has left. A run's range must keep its ends."""
    if under_way(instance) is not None or has_waiting_backfill(instance):
        return
    stored = set(warehouse.project_ids())
    for project, keys in groupby(
        sorted(instance.get_dynamic_partitions(PARTITIONS)), lambda key: key.partition("/")[0]
    ):
        if project in stored or warehouse.workspace.has_left(project):
            for key in {*keys} - {str(period) for period in periods_of(warehouse, project)}:
                instance.delete_dynamic_partition(PARTITIONS, key)
