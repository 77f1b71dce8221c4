"""`lock`, `unlock` and `diff`."""

import getpass
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from methodologies.messages.findings import Finding, finding, refusal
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
from tver_pipeline.cli.output import Number, print_json, print_table, say, speak
from tver_pipeline.cli.packages import behind, say_issuable
from tver_pipeline.cli.print_findings import tell
from tver_pipeline.cli.reading import calculated_now, stored_period, told_beside

if TYPE_CHECKING:
    from tver_pipeline.ledger.rule import Line
    from tver_pipeline.warehouse.periods import Build

Who = Annotated[str | None, typer.Option("--by", help="Who it is; by default, the user's login name.")]


def lock(
    project: ProjectId,
    period: PeriodId,
    folder: Folder = HERE,
    by: Who = None,
    accept_warnings: Annotated[
        bool, typer.Option("--accept-warnings", help="The warnings have been reviewed.")
    ] = False,
    lang: Annotated[
        Language | None,
        typer.Option(help="The package's language; by default the last export's, or the project's.", callback=speak),
    ] = None,
) -> None:
    """Freeze a verified period, and record who verified it and its package's digest."""
    from tver_pipeline.build.locks import as_locked
    from tver_pipeline.build.staleness import double_counted
    from tver_pipeline.compat.migration import upgrade
    from tver_pipeline.export.package.exporting import keep_package, ledger_to_lock, locked_language
    from tver_pipeline.warehouse.file_hashes import forget_hashes
    from tver_pipeline.warehouse.store import file_lock

    stored = stored_period(folder, project, period)
    made = stored.require()
    with file_lock(stored.warehouse.root / "ledger.lock"):  # two locks at once would not see each other
        stored.refuse_if_locked()
        upgrade(stored.warehouse)
        forget_hashes(stored.warehouse, stored.project)
        ledger = ledger_to_lock(made)
        warnings = [*_judged_by_the_ledger(made, ledger[-1]), *told_beside(made, is_current=True), *made.warnings]
        warnings += double_counted(stored.warehouse).get(project, [])
        if warnings and not accept_warnings:
            tell({project: warnings})
            raise refusal("has-warnings", period=stored)
        digest = keep_package(made, lang, ledger)
        stored.record_lock(made, by or getpass.getuser(), digest, as_locked(ledger[-1], made, digest).as_data())
    _refresh_catalog(folder)
    say(f"Locked {stored} at {made.record.summary['credits']:,} credits. Language: {locked_language(made)}.")
    say_issuable(ledger[-1])
    say(f"Digest: {digest}")


def _judged_by_the_ledger(build: "Build", stated: "Line") -> list[Finding]:
    """Its warnings. Raises DataError if locking it would issue a tonne twice."""
    from tver_pipeline.build.ledgers import line_today
    from tver_pipeline.build.lock_conflicts import holders_of
    from tver_pipeline.build.locks import locks_on

    period = build.period
    held = list(holders_of(period.warehouse, [build]))
    holders = [lock.name for lock in locks_on(period.warehouse, period.project) if lock.window.overlap(build.window)]
    if holders := [*holders, *(str(each.holder.period) for each in held if each.shares_days)]:
        tell({period.project: [each.why for each in held]})
        raise refusal("days-held/refused", period=period, holder=", ".join(holders))
    today, warnings = line_today(build)
    if today.issuable is not None and (stated.issuable is None or stated.issuable > today.issuable):
        raise refusal("ledger-behind", **behind(build, stated, today))
    return [
        *warnings,
        *(each.why for each in held),
        *[finding("no-issuable", period=period)] * (stated.issuable is None),
    ]


def unlock(
    project: ProjectId,
    period: PeriodId,
    reason: Annotated[str, typer.Option(help="Why; it is recorded.")],
    folder: Folder = HERE,
    by: Who = None,
    lang: InLanguage = None,
) -> None:
    """Let a locked period be built again. The locked build stays readable."""
    from tver_pipeline.compat.migration import upgrade

    if not reason.strip():
        raise refusal("wrong-call/unlock")
    stored = stored_period(folder, project, period)
    upgrade(stored.warehouse)
    stored.record_unlock(by or getpass.getuser(), reason)
    _refresh_catalog(folder)
    say(f"Unlocked {stored}. Its build {stored.require().id} stays readable with --build.")


def _refresh_catalog(folder: Path) -> None:
    from tver_pipeline.build.ledgers import all_published
    from tver_pipeline.warehouse.catalog import connect
    from tver_pipeline.warehouse.store import Warehouse
    from tver_pipeline.workspace.folders import Workspace

    connect(Warehouse(Workspace(folder)), all_published).close()


def diff(
    project: ProjectId,
    period: PeriodId,
    folder: Folder = HERE,
    build: BuildId = None,
    as_json: AsJson = False,
    lang: InLanguage = None,
) -> None:
    """Show what has changed since a period was built, and what that does to its credits."""
    from methodologies.revisions import REVISION, later_errors
    from tver_pipeline.build.diff import difference
    from tver_pipeline.release import VERSION

    made = stored_period(folder, project, period).require(build)
    now_found = calculated_now(made.period, lenient=True)  # what stops a new build need not stop a comparison
    tell({project: [each for each in now_found.warnings if each.rule in later_errors() and each not in made.warnings]})
    found = difference(made, now_found)
    code_changed = (made.record.release, made.record.revision) != (VERSION, REVISION)
    if as_json:
        print_json({"build": made.id, "code_changed": code_changed, **asdict(found)})
        return
    say(f"{made.period}: build {made.id}{' (locked)' if made.period.lock() else ''}, against the files as they are now")
    if code_changed:
        say(f"tool: its code has changed since release {made.record.release} built this")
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
