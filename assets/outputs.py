"""What is derived from published results: the DuckDB catalog, and each period's verification package."""

import warnings
from collections.abc import Iterator, Mapping
from typing import Any

import dagster as dg
from pydantic import Field

from tver_pipeline.build.ledgers import all_published
from tver_pipeline.export.package.exporting import (
    export,
    last_language,
    locked_language,
    project_language,
    usual_folder,
)
from tver_pipeline.warehouse.catalog import refresh
from tver_pipeline.warehouse.periods import Build

from .outcomes import PeriodOutcome, findings_text, reported
from .partitions import WorkspaceResource, backfill_policy, faults_as_failure, periods
from .specs import NET_REDUCTIONS

_PACKAGE = "verification_package"


class PackageConfig(dg.Config):
    language: str = Field("", description="en or th. By default the project's, or the last export's. A lock's holds.")


with warnings.catch_warnings(action="ignore", category=dg.BetaWarning):  # of the backfill policy
    _partitioned_output = dg.asset(
        deps=[NET_REDUCTIONS],
        partitions_def=periods,
        backfill_policy=backfill_policy,
        group_name="outputs",
        kinds={"file", "excel"},
        output_required=False,
    )


@_partitioned_output
def verification_package(
    context: dg.AssetExecutionContext, config: PackageConfig, workspace: WorkspaceResource
) -> Iterator[Any]:
    """The report, the Word draft, the workbook, the original files and their manifest, in exports/."""
    outcomes = {key: PeriodOutcome() for key in context.partition_keys}
    for key, outcome in outcomes.items():
        with outcome.making(_PACKAGE):
            outcome.made[_PACKAGE] = _exported(workspace.period_of(key).require(), config.language)
    yield from reported(context, [_PACKAGE], outcomes)


def packages_of_a_partial_run(
    context: dg.AssetExecutionContext, outcomes: Mapping[str, PeriodOutcome]
) -> Iterator[Any]:
    """Dagster runs the asset above only if all of a run's periods were built. Else this exports those that were."""
    built = {key: outcome for key, outcome in outcomes.items() if NET_REDUCTIONS in outcome.made}
    if len(built) == len(outcomes) or verification_package.key not in context.job_def.asset_layer.executable_asset_keys:
        return
    steps: Any = context.run.run_config.get("ops", {})
    config = PackageConfig(**steps.get(_PACKAGE, {}).get("config", {}))
    for key, outcome in built.items():
        with outcome.making(_PACKAGE):
            outcome.made[_PACKAGE] = _exported(context.resources.workspace.period_of(key).require(), config.language)
        if _PACKAGE in outcome.made:
            yield dg.AssetMaterialization(_PACKAGE, None, outcome.made[_PACKAGE], key)


def _exported(build: Build, asked: str) -> dict[str, Any]:
    from tver_pipeline.export.package.personal_data import personal_data
    from tver_pipeline.ingest.input_files import ProjectFiles

    language = locked_language(build) or asked or project_language(build) or last_language(build.period)
    digest = export(build, folder := usual_folder(build.period), "th" if language == "th" else "en")
    return {
        "folder": dg.MetadataValue.path(folder),
        "digest": digest,
        "build": build.id,
        "personal_data": findings_text(personal_data(ProjectFiles.of(folder)).warnings),
    }


@dg.asset(deps=[NET_REDUCTIONS], group_name="outputs", kinds={"duckdb"})
def catalog(workspace: WorkspaceResource) -> dg.MaterializeResult:
    """tver.duckdb, with every project's inputs, terms, lineage, results and ledger."""
    with faults_as_failure():
        changed = refresh(warehouse := workspace.warehouse, all_published)
    return dg.MaterializeResult(
        metadata={
            "path": dg.MetadataValue.path(warehouse.catalog),
            "changed": changed,
            "projects": len(warehouse.project_ids()),
        }
    )
