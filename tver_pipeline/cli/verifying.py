"""`export`, `verify`, `lock`, `unlock` and `diff`."""

import getpass
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from methodologies.findings import finding, refusal
from methodologies.language import phrase
from tver_pipeline.cli.options import (
    HERE,
    AsJson,
    BuildId,
    Folder,
    InLanguage,
    Language,
    PeriodId,
    ProjectId,
)
from tver_pipeline.cli.output import Number, language, print_json, print_table, say, speak
from tver_pipeline.cli.reading import calculated_now, stored_period, told_beside
from tver_pipeline.cli.telling import tell

Who = Annotated[str | None, typer.Option("--by", help="Who it is; by default, the user's login name.")]
_PASS_ON = "The digest is no signature. Pass it on separately from the package, so that the two can be compared."


def export(
    project: ProjectId,
    period: PeriodId,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", file_okay=False, help="By default exports/PROJECT/PERIOD.")
    ] = None,
    folder: Folder = HERE,
    build: BuildId = None,
    lang: InLanguage = None,
) -> None:
    """Write a built period's verification package: report, workbook, original files and manifest."""
    from tver_pipeline.export import package
    from tver_pipeline.warehouse.plan import double_counted

    made = stored_period(folder, project, period).require(build)
    # Other projects are no part of the package, so its report cannot tell of them.
    shared = double_counted(made.period.warehouse).get(project, [])
    tell({project: [*told_beside(made, is_current=not build), *shared]})
    out = out or package.usual_folder(made.period)
    digest = package.export(made, out, language.get())
    say(f"Wrote {out}: open {package.REPORT} and {package.WORKBOOK}.\nDigest: {digest}\n{_PASS_ON}")


def verify(
    package: Annotated[Path, typer.Argument(metavar="DIR", exists=True, file_okay=False)],
    digest: Annotated[str | None, typer.Option(help="The digest that was passed on separately.")] = None,
    lang: InLanguage = None,
) -> None:
    """Check a package's hashes, and recompute it from its original files."""
    from tver_pipeline.export.verify import verify as verified

    verdict = verified(package)
    if digest is not None and digest.lower().removeprefix("sha256:") != verdict.digest:
        verdict.differences.insert(0, phrase("the package's digest is not {digest}", digest=digest))
    say(f"Digest: {verdict.digest}")
    if not verdict.same_code:
        say("It was built by another release, so tables/ was checked only against its hashes.", aside=True)
    differences = [finding("differs", difference=difference) for difference in verdict.differences]
    if tell({"": [*differences, *verdict.later_findings]}):
        raise typer.Exit(1)
    stated = verdict.stated
    say(
        f"Verified: {verdict.files} files match the manifest, "
        f"and {stated['project']}/{stated['period']} recomputes to {stated['credits']:,} credits."
    )
    if digest is None:
        say("Compare the digest with the one that you were given separately.")


def lock(
    project: ProjectId,
    period: PeriodId,
    folder: Folder = HERE,
    by: Who = None,
    accept_warnings: Annotated[
        bool, typer.Option("--accept-warnings", help="The warnings have been reviewed.")
    ] = False,
    lang: Annotated[
        Language | None, typer.Option(help="The package's language; by default, the last export's.", callback=speak)
    ] = None,
) -> None:
    """Freeze a verified period, and record who verified it and its package's digest."""
    from tver_pipeline.export.package import keep_package
    from tver_pipeline.warehouse.plan import double_counted

    stored = stored_period(folder, project, period)
    made = stored.require()
    stored.refuse_if_locked()
    warnings = [*told_beside(made, is_current=True), *made.warnings, *double_counted(stored.warehouse).get(project, [])]
    if warnings and not accept_warnings:
        tell({project: warnings})
        raise refusal("has-warnings", period=stored)
    digest = keep_package(made, lang)
    stored.record_lock(made, by or getpass.getuser(), digest)
    _refresh_catalog(folder)
    say(f"Locked {stored} at {made.record['summary']['credits']:,} credits.\nDigest: {digest}")


def unlock(
    project: ProjectId,
    period: PeriodId,
    reason: Annotated[str, typer.Option(help="Why; it is recorded.")],
    folder: Folder = HERE,
    by: Who = None,
    lang: InLanguage = None,
) -> None:
    """Let a locked period be built again. The locked build stays readable."""
    if not reason.strip():
        raise refusal("wrong-call/unlock")
    stored = stored_period(folder, project, period)
    stored.record_unlock(by or getpass.getuser(), reason)
    _refresh_catalog(folder)
    say(f"Unlocked {stored}. Its build {stored.require().id} stays readable with --build.")


def _refresh_catalog(folder: Path) -> None:
    from tver_pipeline.warehouse.catalog import connect
    from tver_pipeline.warehouse.store import Warehouse
    from tver_pipeline.workspace.folders import Workspace

    connect(Warehouse(Workspace(folder))).close()


def diff(
    project: ProjectId,
    period: PeriodId,
    folder: Folder = HERE,
    build: BuildId = None,
    as_json: AsJson = False,
    lang: InLanguage = None,
) -> None:
    """Show what has changed since a period was built, and what that does to its credits."""
    from tver_pipeline.calculate.later_rules import later_rules, of_later_rules
    from tver_pipeline.warehouse.diff import difference
    from tver_pipeline.warehouse.drafts import result_of
    from tver_pipeline.warehouse.snapshots import code_version

    made = stored_period(folder, project, period).require(build)
    now_found = calculated_now(made.period, later_rules())  # what stops a new build need not stop a comparison
    tell({project: of_later_rules(each for each in now_found.warnings if each not in made.warnings)})
    found = difference(result_of(made), now_found)
    code_changed = made.record["code"] != code_version()
    if as_json:
        print_json({"build": made.id, "code_changed": code_changed, **asdict(found)})
        return
    say(f"{made.period}: build {made.id}{' (locked)' if made.period.lock() else ''}, against the files as they are now")
    if code_changed:
        say(f"tool: its code has changed since release {made.record['release']} built this")
    for each in found.settings:
        say(f"setting {each['setting']}: {each['before']} -> {each['after']}")
    for each in found.parameters:
        say(f"parameter {each['name']} in {each['year']}: {_given(each['before'])} -> {_given(each['after'])}")
    for each in found.rows:
        before, after = each["before"], each["after"]
        if each["change"] == "changed":
            cells = (f"{name} {before.get(name, '(empty)')} -> {after.get(name, '(empty)')}" for name in before | after)
        else:
            cells = (f"{name} {value}" for name, value in (before | after).items())
        say(f"{each['change']} {each['place']}: {', '.join(cells)}")
    if found.rows_unlisted:
        say(f"and {found.rows_unlisted:,} more rows")
    if found.figures:
        rows = [
            [str(f["year"]), f["figure"], *(Number(f"{f[k]:,.3f}") for k in ("before", "after", "change"))]
            for f in found.figures
        ]
        print_table(("Year", "Figure", "Built", "Now", "Change"), rows)
    elif not (found.settings or found.parameters or found.rows):
        say("No row, parameter or setting that it uses has changed.")
    was, now = found.credits_before, found.credits_after
    say(f"credits: {was:,} -> {now:,} ({now - was:+,})")


def _given(parameter: dict[str, Any] | None) -> str:
    if not parameter or parameter["value"] is None:
        return "(not given)"
    return f"{parameter['value']:.12g} ({parameter['source']})"
