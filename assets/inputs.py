"""The first assets: a snapshot of the project's files, and each input table with its blocking check."""

from collections.abc import Iterable, Iterator

import dagster as dg

from assets.partitions import WorkspaceResource, faults_as_failure, periods
from methodologies.core.table import Table
from methodologies.findings import Finding

CHECK = "pandera"
_MOST_LISTED = 50


def as_text(lines: Iterable[object]) -> dg.MetadataValue:
    """In a code block, in which nothing from a user's file is read as markup."""
    text = "\n".join(str(line) for line, _ in zip(lines, range(_MOST_LISTED), strict=False))
    return dg.MetadataValue.md("\n".join(f"    {line}" for line in text.splitlines()) or "none")


def findings_text(findings: Iterable[Finding]) -> dg.MetadataValue:
    return as_text(f"{finding.severity}: {finding}" for finding in findings)


@dg.asset(partitions_def=periods, group_name="inputs")
def source_files(context: dg.AssetExecutionContext, workspace: WorkspaceResource) -> dg.MaterializeResult:
    """project.yaml and every input file, kept under their SHA-256. The later steps read only these copies."""
    with faults_as_failure():
        draft = workspace.draft(context, begin=True)
    files = draft.snapshot.inputs
    return dg.MaterializeResult(
        metadata={
            "methodology": ", ".join({each.methodology.name: None for each in draft.calculation.project.components}),
            "build": draft.folder.name,
            "bytes": sum(size for _, _, size in files),
            "source_files": as_text(f"{name}  sha256:{digest}" for name, digest, _ in files),
        }
    )


def table_asset(table: Table) -> dg.AssetsDefinition:
    check = dg.AssetCheckSpec(CHECK, asset=table.name, blocking=True, description="Types, ranges, keys and references")

    @dg.asset(
        name=table.name,
        description=table.meaning,
        deps=[source_files],
        check_specs=[check],
        partitions_def=periods,
        group_name="inputs",
    )
    def validated(
        context: dg.AssetExecutionContext, workspace: WorkspaceResource
    ) -> Iterator[dg.MaterializeResult | dg.AssetCheckResult]:
        with faults_as_failure():
            draft = workspace.draft(context)
            if not (readers := draft.readers(table.name)):
                # As when all assets are selected by hand. Dagster would skip all that follows a silent asset.
                yield dg.MaterializeResult(metadata={"note": "This project's methodology does not read it."})
                yield dg.AssetCheckResult(passed=True)
                return
            findings = draft.validate(table.name)
        files = as_text(
            f"{part.file.name} {part.sheet}" for inputs in readers for part in inputs.matched.by_table[table.name]
        )
        yield dg.MaterializeResult(
            metadata={
                "dagster/partition_row_count": sum(len(inputs.rows[table.name]) for inputs in readers),
                "source_files": files,
            }
        )
        yield dg.AssetCheckResult(
            passed=not findings.errors,
            description=f"{context.partition_key}: {findings.errors[0].message}" if findings.errors else None,
            metadata={"partition": context.partition_key, "findings": findings_text(findings)},
        )

    return validated
