"""What is derived from published results: the DuckDB catalog, and each period's verification package."""

import dagster as dg
from pydantic import Field

from assets.figures import net_reductions
from assets.partitions import WorkspaceResource, faults_as_failure, periods
from tver_pipeline.export.package.exporting import (
    export,
    last_language,
    locked_language,
    project_language,
    usual_folder,
)
from tver_pipeline.export.package.personal_data import personal_data
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.warehouse.catalog import refresh


class PackageConfig(dg.Config):
    language: str = Field("", description="en or th. By default the project's, or the last export's. A lock's holds.")


@dg.asset(deps=[net_reductions], partitions_def=periods, group_name="outputs")
def verification_package(
    context: dg.AssetExecutionContext, config: PackageConfig, workspace: WorkspaceResource
) -> dg.MaterializeResult:
    """The report, the workbook, the original files and their manifest, in exports/."""
    with faults_as_failure():
        build = workspace.period(context).require()
        language = locked_language(build) or config.language or project_language(build) or last_language(build.period)
        digest = export(build, usual_folder(build.period), "th" if language == "th" else "en")
        for warning in personal_data(ProjectFiles.of(usual_folder(build.period))).warnings:
            context.log.warning(str(warning))
    folder = dg.MetadataValue.path(usual_folder(build.period))
    return dg.MaterializeResult(metadata={"folder": folder, "digest": digest, "build": build.id})


@dg.asset(deps=[net_reductions], group_name="outputs")
def catalog(workspace: WorkspaceResource) -> dg.MaterializeResult:
    """tver.duckdb, with every project's inputs, terms, lineage, results and ledger."""
    with faults_as_failure():
        changed = refresh(warehouse := workspace.warehouse)
    return dg.MaterializeResult(
        metadata={
            "path": dg.MetadataValue.path(warehouse.catalog),
            "changed": changed,
            "projects": len(warehouse.project_ids()),
        }
    )
