"""From validated tables to a published result."""

from collections.abc import Iterable, Iterator

import dagster as dg

from assets.inputs import as_text, findings_text
from assets.partitions import WorkspaceResource, faults_as_failure, periods
from tver_pipeline.figures import FIGURES, Summary


def prepared_from(tables: Iterable[str]) -> dg.AssetsDefinition:
    @dg.asset(deps=list(tables), partitions_def=periods, group_name="calculation")
    def prepared_tables(context: dg.AssetExecutionContext, workspace: WorkspaceResource) -> dg.MaterializeResult:
        """Each vintage's rows, picked and arranged for the equations. Every one still names its source rows."""
        with faults_as_failure():
            prepared = workspace.draft(context).prepare()
        sizes = {
            f"{component} {vintage.year} {name}".lstrip(): len(rows)
            for component, each in prepared.items()
            for vintage in each.vintages
            for name, rows in vintage.sheets.items()
            if len(rows)
        }
        return dg.MaterializeResult(
            metadata={
                "dagster/partition_row_count": sum(sizes.values()),
                "sheets": as_text(f"{name}: {size:,} rows" for name, size in sizes.items()),
                "warnings": findings_text(found for each in prepared.values() for found in each.findings),
            }
        )

    return prepared_tables


def _figures_asset(name: str, description: str) -> dg.AssetsDefinition:
    @dg.asset(
        name=name, description=description, deps=["prepared_tables"], partitions_def=periods, group_name="calculation"
    )
    def calculated(context: dg.AssetExecutionContext, workspace: WorkspaceResource) -> dg.MaterializeResult:
        with faults_as_failure():
            return dg.MaterializeResult(metadata=workspace.draft(context).calculate(name))

    return calculated


baseline_emissions = _figures_asset("baseline_emissions", "The baseline's emissions and removals, with every term.")
project_emissions = _figures_asset("project_emissions", "The project's emissions and removals, with every term.")
leakage = _figures_asset("leakage", "Emissions that the project causes outside its boundary.")


@dg.asset(deps=[baseline_emissions, project_emissions, leakage], partitions_def=periods, group_name="calculation")
def net_reductions(context: dg.AssetExecutionContext, workspace: WorkspaceResource) -> dg.MaterializeResult:
    """The deduction, the net and the credits, with their lineage. One rename then publishes the period."""
    with faults_as_failure():
        draft = workspace.draft(context)
        build = draft.publish()
    return dg.MaterializeResult(
        metadata={
            **{figure: build.record["summary"][figure] for figure in FIGURES},
            **({"components": as_text(_nets(build.record["summary"]))} if "components" in build.record else {}),
            **build.record.get("ledger", {}),
            "build": build.id,
            "fingerprint": build.record["fingerprint"],
            "source_files": as_text(name for name, _, _ in draft.snapshot.inputs),
            "warnings": findings_text(build.warnings),
        }
    )


def _nets(summary: Summary) -> Iterator[str]:
    for vintage in summary["vintages"]:
        yield from (f"{vintage['year']} {each['id']}: net {each['net']:,.3f}" for each in vintage["components"])
