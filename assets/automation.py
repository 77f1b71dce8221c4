"""The sensor that rebuilds what has changed, and the schedule that exports what has ended.

Dagster gives a tick 60 seconds, so neither reads any records. It is the run that finds out what needs building.
"""

import json
import os
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import dagster as dg

from methodologies.core.window import today
from methodologies.messages.findings import DataError, in_one_line
from methodologies.tables import TABLES
from tver_pipeline.build.checked import is_checked, stamp_of
from tver_pipeline.build.plan import ended_periods_of, retire_removed_projects, tables_with_files
from tver_pipeline.digests import digest_of
from tver_pipeline.export.package.exporting import is_exported
from tver_pipeline.warehouse.catalog import state_if_behind
from tver_pipeline.warehouse.periods import StoredPeriod
from tver_pipeline.warehouse.snapshots import seconds_since_changed
from tver_pipeline.warehouse.store import Warehouse

from .abandoned_runs import fail_abandoned_runs
from .jobs import build_period, console_level
from .outputs import catalog, verification_package
from .partitions import PARTITIONS, PERIODS_PER_RUN, WorkspaceResource
from .period_assets import STEP
from .ranges import not_shown_as_built, range_tags, ranges, remove_stale_partitions, under_way
from .specs import steps_of

# A project is left alone until none of its files has changed for this long.
SETTLE_SECONDS = int(os.environ.get("TVER_SETTLE_SECONDS", "30"))
# The next tick goes on with the first project that this one did not reach.
TICK_SECONDS = 30
# A run that fails for another reason than its data, such as a full disk, is asked for again this often.
RETRY_SECONDS = 3600
Context = dg.SensorEvaluationContext | dg.ScheduleEvaluationContext
Steps = tuple[dg.AssetKey, ...]


@contextmanager
def _alone(context: Context, what: str) -> Iterator[None]:
    """Whatever goes wrong with it, the rest goes on."""
    try:
        yield
    except Exception as error:
        context.log.warning(f"{what}: {error if isinstance(error, DataError) else in_one_line(error)}")


def _registered(context: Context, warehouse: Warehouse, project: str, known: set[str]) -> list[StoredPeriod]:
    ended = ended_periods_of(warehouse, project)
    if new := [str(period) for period in ended if str(period) not in known]:
        context.instance.add_dynamic_partitions(PARTITIONS, new)
    return ended


def _request(keys: list[str], steps: Steps, run_key: str, **config: Any) -> dg.RunRequest:
    return dg.RunRequest(
        f"{keys[0]} {keys[-1]} {run_key}",
        console_level("WARNING") | ({"ops": {STEP: {"config": config}}} if config else {}),
        range_tags(keys) if keys[1:] else None,
        asset_selection=list(steps),
        partition_key=None if keys[1:] else keys[0],
    )


@dg.sensor(
    job=build_period,
    minimum_interval_seconds=max(SETTLE_SECONDS // 2, 1),
    default_status=dg.DefaultSensorStatus.RUNNING,
)
def changed_periods(context: dg.SensorEvaluationContext, workspace: WorkspaceResource) -> dg.SensorResult:
    """Registers new projects and periods, and builds each ended period whose fingerprint has changed."""
    warehouse, instance, began = workspace.warehouse, context.instance, time.time()
    with _alone(context, "Tidying up"):
        fail_abandoned_runs(instance)
        for removed in retire_removed_projects(warehouse):
            context.log.warning(str(removed))
        remove_stale_partitions(instance, warehouse)
    busy, known = under_way(instance), set(instance.get_dynamic_partitions(PARTITIONS))
    # Each project's stamp and since when it has stood, the one looked at longest ago first.
    before, present = json.loads(context.cursor or "{}"), warehouse.workspace.project_ids()
    seen = {name: ["", began] for name in present if name not in before} | {
        n: before[n] for n in before if n in present
    }
    unchecked, sound = [], []
    for project in list(seen):
        last = seen[project] = seen.pop(project)
        with _alone(context, project):
            if (stamp := stamp_of(warehouse, project)) != last[0]:
                seen[project] = [stamp, began]
            if began - seen[project][1] >= SETTLE_SECONDS:
                for period in _registered(context, warehouse, project, known):
                    if str(period) not in (busy or ()):
                        unchecked += [period] * (not is_checked(period, stamp))
                        sound += [period] * bool(period.current() and not period.failure())
        if time.time() - began > TICK_SECONDS:
            break
    attempt = str(int(began // RETRY_SECONDS))
    requests = list(
        _checks(context, unchecked, sound, {name: f"{each[0]} {each[1]} {attempt}" for name, each in seen.items()})
    )
    with _alone(context, "The catalog"):
        if busy is None and not requests and (state := state_if_behind(warehouse)):
            requests.append(
                dg.RunRequest(f"{state} {attempt}", console_level("WARNING"), asset_selection=[catalog.key])
            )
    return dg.SensorResult(requests, None if requests else "Nothing has changed.", json.dumps(seen))


def _checks(
    context: Context, unchecked: list[StoredPeriod], sound: list[StoredPeriod], run_keys: Mapping[str, str]
) -> Iterator[dg.RunRequest]:
    """For the periods whose files have changed, and those that are built but do not look it."""
    unshown = not_shown_as_built(context.instance, {*map(str, (*unchecked, *sound))})
    wanted = dict.fromkeys([*unchecked, *(period for period in sound if str(period) in unshown)])
    tables = {(p.warehouse, p.project): None for p in wanted}
    with_files = {project: tables_with_files(warehouse, project) for warehouse, project in tables}
    steps = {
        str(period): tuple(
            steps_of([t for t in TABLES if t in {*with_files[period.project], *unshown.get(str(period), ())}])
        )
        for period in wanted
    }
    for keys in ranges(context.instance, steps, PERIODS_PER_RUN):
        run_key = digest_of([run_keys[key.partition("/")[0]] for key in keys])[:16]
        yield _request(keys, steps[keys[0]], run_key, only_changed=True, show_again=[k for k in keys if k in unshown])


@dg.schedule(
    job=build_period,
    cron_schedule=os.environ.get("TVER_SCHEDULE", "0 2 * * *"),
    execution_timezone="Asia/Bangkok",
    default_status=dg.DefaultScheduleStatus.RUNNING,
)
def ended_periods(context: dg.ScheduleEvaluationContext, workspace: WorkspaceResource) -> Iterator[dg.RunRequest]:
    """Builds and exports each period once it has ended, and again if its result changes."""
    warehouse, busy = workspace.warehouse, under_way(context.instance) or ()
    known, steps = set(context.instance.get_dynamic_partitions(PARTITIONS)), {}
    for project in warehouse.workspace.project_ids():
        with _alone(context, project):
            if seconds_since_changed(warehouse.workspace.folder(project)) < SETTLE_SECONDS:
                context.log.warning(f"{project}: its files are still changing, so it waits for the next time.")
                continue
            stamp = stamp_of(warehouse, project)
            for period in (each for each in _registered(context, warehouse, project, known) if str(each) not in busy):
                if not is_checked(period, stamp):
                    steps[str(period)] = (*steps_of(tables_with_files(warehouse, project)), verification_package.key)
                elif (build := period.current()) and not period.failure() and not is_exported(build):
                    steps[str(period)] = (verification_package.key,)
    for keys in ranges(context.instance, steps, PERIODS_PER_RUN):
        config = {"only_changed": True, "show_again": keys} if steps[keys[0]][1:] else {}
        yield _request(keys, steps[keys[0]], str(today()), **config)
