"""What became of each period in a run, and how Dagster is told: each period for itself."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import dagster as dg

from methodologies.messages.findings import DataError, Finding, Findings, in_one_line

from .dagster_internals import AssetCheckEvaluation, add_partition_metadata, withdraw_plan
from .specs import CHECK

_MOST_LISTED = 50


@dataclass
class PeriodOutcome:
    """By asset: the metadata of each that was made, and the findings of each table that was checked."""

    made: dict[str, Mapping[str, Any]] = field(default_factory=dict)
    checked: dict[str, Findings] = field(default_factory=dict)
    failed: dict[str, Exception] = field(default_factory=dict)

    @contextmanager
    def making(self, asset: str) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # whatever it is, the run's other periods go on
            self.failed[asset] = error.with_traceback(None) if isinstance(error, DataError | MemoryError) else error


def as_text(lines: Iterable[object]) -> dg.MetadataValue:
    """In a code block, in which nothing from a user's file is read as markup."""
    text = "\n".join(str(line) for line, _ in zip(lines, range(_MOST_LISTED), strict=False))
    return dg.MetadataValue.md("\n".join(f"    {line}" for line in text.splitlines()) or "none")


def findings_text(findings: Iterable[Finding]) -> dg.MetadataValue:
    return as_text(f"{finding.severity}: {finding}" for finding in findings)


def reported(
    context: dg.AssetExecutionContext,
    assets: Sequence[str],
    outcomes: Mapping[str, PeriodOutcome],
    then: Iterable[Any] = (),
) -> Iterator[Any]:
    """The events of `assets` in order, and those of `then`. Last, it fails the step if any period failed."""
    for name in assets:
        key, made = (
            dg.AssetKey(name),
            {period: each.made[name] for period, each in outcomes.items() if name in each.made},
        )
        if key in context.selected_asset_keys:
            yield from _materializations(context, key, made, is_whole=len(made) == len(outcomes))
        if (check := dg.AssetCheckKey(key, CHECK)) in context.selected_asset_check_keys:
            yield from _evaluations(
                context, check, {p: o.checked[name] for p, o in outcomes.items() if name in o.checked}
            )
    yield from then
    if failures := [(period, error) for period, each in outcomes.items() for error in each.failed.values()]:
        _withdraw_plans(context, outcomes)
        cause = next((error for _, error in failures if not isinstance(error, DataError)), None)
        told = {period: "" for period, _ in failures}
        for period, error in failures:
            told[period] += f"{error if isinstance(error, DataError) else in_one_line(error)}\n"
        text = "".join(f"{period}: {said}" for period, said in list(told.items())[:_MOST_LISTED])
        raise dg.Failure(text.strip(), {"failed": told}, allow_retries=cause is not None) from cause


def _materializations(
    context: dg.AssetExecutionContext, key: dg.AssetKey, made: Mapping[str, Mapping[str, Any]], *, is_whole: bool
) -> Iterator[Any]:
    """An output stands for every period of the run, so unless all were made, each is told by itself."""
    if is_whole:
        for period, metadata in made.items():
            add_partition_metadata(context, key, period, metadata)
        yield dg.MaterializeResult(asset_key=key)
    else:
        tags = (
            {"dagster/code_version": version} if (version := context.assets_def.specs_by_key[key].code_version) else {}
        )
        yield from (dg.AssetMaterialization(key, None, metadata, period, tags) for period, metadata in made.items())


def _evaluations(
    context: dg.AssetExecutionContext, key: dg.AssetCheckKey, found: Mapping[str, Findings]
) -> Iterator[Any]:
    for period, findings in found.items():
        yield AssetCheckEvaluation(
            key.asset_key,
            key.name,
            passed=not findings.errors,
            metadata={"partition": period, "findings": findings_text(findings)},
            description=f"{period}: {findings.errors[0].message}" if findings.errors else None,
            blocking=True,
            partition=period,
        )
    yield dg.Output(None, context.assets_def.get_output_name_for_asset_check_key(key))


def _withdraw_plans(context: dg.AssetExecutionContext, outcomes: Mapping[str, PeriodOutcome]) -> None:
    """Dagster paints red all that a failed run planned and did not make, unless a later plan stands in its place.

    So what was never tried gets a plan of no run, and keeps the colour that it had.
    """
    graph, own = context.job_def.asset_layer.asset_graph, context.selected_asset_keys
    later = dg.AssetSelection.assets(*own).downstream(include_self=False).resolve(graph) if own else set()
    for key in (key for key in {*own, *later} & graph.executable_asset_keys if graph.get(key).is_partitioned):
        for period, outcome in outcomes.items():
            if key not in map(dg.AssetKey, {*outcome.made, *outcome.failed}):
                withdraw_plan(context.instance, key, period)
