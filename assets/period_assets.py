"""A period's assets, from its files to its credits.

They share one step, because Dagster hands a range of partitions from one step to the next all or none.
"""

import warnings
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import cache
from typing import Any

import dagster as dg
from pydantic import Field

from methodologies.messages.findings import DataError
from tver_pipeline.build.checked import record_checked, stamp_of
from tver_pipeline.build.plan import plan
from tver_pipeline.warehouse.leases import in_use
from tver_pipeline.warehouse.periods import StoredPeriod
from tver_pipeline.warehouse.store import Warehouse
from tver_pipeline.workspace.periods import Selection

from .io_manager import published_io_manager
from .outcomes import PeriodOutcome, reported
from .outputs import packages_of_a_partial_run
from .partitions import WorkspaceResource, backfill_policy
from .specs import IO_MANAGER, NET_REDUCTIONS, SOURCE_FILES, asset_specs, check_specs, steps_of
from .stages import as_published, built, passed

STEP = "period_stages"


class StagesConfig(dg.Config):
    only_changed: bool = Field(False, description="Leave out the periods that are up to date.")
    show_again: list[str] = Field(
        [], description="Partitions to materialize from their published build, if up to date."
    )


def period_assets(tables: Collection[str]) -> dg.AssetsDefinition:
    def period_stages(context: dg.AssetExecutionContext, config: StagesConfig) -> Iterator[Any]:
        workspace: WorkspaceResource = context.resources.workspace
        chosen = {*context.selected_asset_keys, *(check.asset_key for check in context.selected_asset_check_keys)}
        run = _Run([key.path[-1] for key in steps_of(tables) if key in chosen], config, context.log)
        with in_use(workspace.warehouse):
            outcomes = {key: run.outcome(workspace.period_of(key)) for key in context.partition_keys}
        yield from reported(context, run.assets, outcomes, then=packages_of_a_partial_run(context, outcomes))

    # With the IO manager bound here, definitions that give only `workspace` still load.
    with warnings.catch_warnings(action="ignore", category=dg.BetaWarning):
        return dg.multi_asset(
            name=STEP,
            specs=asset_specs(tables),
            check_specs=check_specs(tables),
            can_subset=True,
            backfill_policy=backfill_policy,
            resource_defs={IO_MANAGER: published_io_manager},
            required_resource_keys={"workspace"},
        )(period_stages)


class _Run:
    def __init__(self, assets: list[str], config: StagesConfig, log: Any) -> None:
        self.assets, self.config, self.log = assets, config, log
        self._unchanged = cache(self._unchanged_in)

    def outcome(self, stored: StoredPeriod) -> PeriodOutcome:
        failure = PeriodOutcome()
        with failure.making(self.assets[0]):
            return self._without_work(stored) or self._built(stored)
        return failure

    def _without_work(self, stored: StoredPeriod) -> PeriodOutcome | None:
        config, is_locked = self.config, stored.lock()
        if not is_locked and stored.warehouse.workspace.has_left(stored.project):
            self.log.warning(f"{stored} is left out: its project has left projects/.")
            return PeriodOutcome()
        is_unchanged = config.only_changed and stored.id in self._unchanged(stored.warehouse, stored.project)
        if config.only_changed and (is_unchanged or is_locked) and str(stored) not in config.show_again:
            return PeriodOutcome(checked=passed(self.assets))
        if is_locked or is_unchanged or (str(stored) in config.show_again and not config.only_changed):
            return as_published(stored.require(), self.assets, "Locked." if is_locked else "Up to date.")
        return None

    @staticmethod
    def _unchanged_in(warehouse: Warehouse, project: str) -> set[str]:
        with suppress(DataError):  # each period's build will tell
            return {task.stored.id for task in plan(warehouse, project, Selection()) if task.state == "unchanged"}
        return set()

    def _built(self, stored: StoredPeriod) -> PeriodOutcome:
        stamp, outcome = stamp_of(stored.warehouse, stored.project), built(stored, self.assets)
        has_faults = any(isinstance(error, DataError) for error in outcome.failed.values())
        if SOURCE_FILES in self.assets and (has_faults or NET_REDUCTIONS in outcome.made):
            record_checked(stored, stamp)
        return outcome
