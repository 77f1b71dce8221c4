"""`check` and `calc`, which store nothing and do not load Dagster."""

from pathlib import Path
from typing import TYPE_CHECKING

import typer

from methodologies.messages.language import and_more, phrase
from tver_pipeline.cli.options import (
    HERE,
    AsJson,
    FindingsFile,
    FirstYear,
    Folder,
    InLanguage,
    LastYear,
    Periods,
    Projects,
)
from tver_pipeline.cli.output import print_results, say, with_progress
from tver_pipeline.cli.print_findings import tell
from tver_pipeline.workspace.folders import Workspace

if TYPE_CHECKING:
    from tver_pipeline.build.portfolio import Calculated


def check(
    folder: Folder = HERE,
    project: Projects = None,
    period: Periods = None,
    first: FirstYear = None,
    last: LastYear = None,
    findings: FindingsFile = None,
    lang: InLanguage = None,
) -> None:
    """Validate the settings and records, say what to mend, and how each file was read."""
    calculated, has_errors = _calculated(Workspace(folder), project, period, first, last, findings, notes=True)
    for each in calculated:
        errors = len(each.findings.errors)
        line = phrase(
            "{project}: {state} (errors: {errors}, warnings: {warnings}, periods that can be built: {periods})",
            project=each.project,
            state=phrase("has faults") if errors else phrase("ok"),
            errors=errors,
            warnings=len(each.findings) - errors,
            periods=sum(not result["locked"] for result in each.results),
        )
        say(line)
    raise typer.Exit(has_errors)


def calc(
    folder: Folder = HERE,
    project: Projects = None,
    period: Periods = None,
    first: FirstYear = None,
    last: LastYear = None,
    as_json: AsJson = False,
    findings: FindingsFile = None,
    lang: InLanguage = None,
) -> None:
    """Validate and calculate, without storing anything."""
    calculated, has_errors = _calculated(Workspace(folder), project, period, first, last, findings)
    print_results([result for each in calculated for result in each.results], as_json=as_json)
    raise typer.Exit(has_errors)


def _calculated(
    workspace: Workspace,
    projects: Projects,
    periods: Periods,
    first: FirstYear,
    last: LastYear,
    save_to: Path | None,
    notes: bool = False,
) -> tuple[list["Calculated"], bool]:
    from tver_pipeline.build.portfolio import Portfolio
    from tver_pipeline.workspace.periods import Selection

    ids = workspace.chosen(projects)
    portfolio = Portfolio(workspace, Selection(tuple(periods or ()), first, last))
    calculated = list(with_progress(map(portfolio.calculate, ids), len(ids), "Calculating"))
    shared = portfolio.double_counted()
    for each in calculated:
        each.findings += shared.get(each.project, [])
    told = {each.project: [*each.findings, *(each.notes if notes else ())] for each in calculated}
    has_errors = tell(told, save_to, workspace)
    if not has_errors:
        portfolio.selection.require_named([period for each in calculated for period in each.period_ids])
    for state, listed_periods in (
        (phrase("open"), [f"{each.project}/{period.id}" for each in calculated for period in each.open]),
        (phrase("failed"), [f"{each.project}/{period.id}" for each in calculated for period in each.failed]),
    ):
        if listed_periods:
            more = and_more(listed_periods, 12)
            names = ", ".join(listed_periods[:12])
            say(phrase("{state}, so not calculated: {names}{more}", state=state, names=names, more=more), aside=True)
    return calculated, has_errors
