"""`export` and `verify`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from methodologies.messages.findings import PLACES_SHOWN, Place, finding
from methodologies.messages.language import and_more, listed, phrase
from tver_pipeline.cli.options import HERE, BuildId, FindingsFile, Folder, InLanguage, Language, PeriodId, ProjectId
from tver_pipeline.cli.output import asked_language, language, progress_bar, say, speak
from tver_pipeline.cli.print_findings import tell
from tver_pipeline.cli.reading import stored_period, told_beside
from tver_pipeline.figures import whole

if TYPE_CHECKING:
    from tver_pipeline.export.verify.package import Verdict
    from tver_pipeline.ledger.rule import Line
    from tver_pipeline.warehouse.periods import Build


def export(
    project: ProjectId,
    period: PeriodId,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", file_okay=False, help="By default exports/PROJECT/PERIOD.")
    ] = None,
    folder: Folder = HERE,
    build: BuildId = None,
    lang: Annotated[
        Language | None,
        typer.Option(help="By default the lock's language, or the project's, or TVER_LANG, or en.", callback=speak),
    ] = None,
) -> None:
    """Write a built period's verification package: report, Word draft, workbook, original files and manifest."""
    from tver_pipeline.build.ledgers import line_today
    from tver_pipeline.build.lock_conflicts import holders_of
    from tver_pipeline.build.staleness import double_counted
    from tver_pipeline.export.package import exporting
    from tver_pipeline.export.package.manifest import REPORT, WORD_DRAFT, WORKBOOK
    from tver_pipeline.release import VERSION

    made = stored_period(folder, project, period).require(build)
    # Other projects are no part of the package, so its report cannot tell of them.
    shared = double_counted(made.period.warehouse).get(project, [])
    ledger, (today, warnings) = exporting.ledger_of(made), line_today(made)
    if not build and today.kind != "locked" and today.issuable != ledger[-1].issuable:
        warnings.add("ledger-behind/export", **behind(made, ledger[-1], today))
    held = [] if today.kind == "locked" else [each.why for each in holders_of(made.period.warehouse, [made])]
    usual, locked = exporting.usual_folder(made.period), exporting.locked_language(made)
    out, chosen = out or usual, asked_language.get() or locked or exporting.project_language(made) or language.get()
    if locked and chosen != locked:
        is_usual = out.resolve() == usual.resolve()
        warnings.add("lock-language" if is_usual else "lock-language/copy", period=made.period, language=locked)
        chosen = locked if is_usual else chosen
    if not locked and made.record.release != VERSION:
        warnings.add("built-by-other-code", period=made.period)
    tell({project: [*told_beside(made, is_current=not build), *shared, *warnings, *held]})
    with progress_bar(phrase("Exporting")) as progress:
        digest = exporting.export(made, out, chosen, ledger, progress)
    documents = ", ".join(name for name in (REPORT, WORD_DRAFT, WORKBOOK) if (out / name).exists())
    say(phrase("Wrote {folder}: open {documents}.", folder=out, documents=documents))
    say(f"Digest: {digest}")
    say(phrase("The digest is no signature. Pass it on separately from the package, so that the two can be compared."))
    _before_it_is_sent(made, out)


def _before_it_is_sent(build: "Build", package: Path) -> None:
    from tver_pipeline.export.package.personal_data import personal_data
    from tver_pipeline.ingest.input_files import ProjectFiles

    files, project = ProjectFiles.of(package), build.period.warehouse.workspace.folder(build.period.project)
    found, packed = personal_data(files), {file.name for file in files.inputs}
    left = [Place(name, value=f"sha256:{digest}") for name, digest, _ in build.snapshot.inputs if name not in packed]
    real = ((file.name, (project / file.name).resolve()) for file in files.evidence)
    outside = [Place(name, value=str(path)) for name, path in real if not path.is_relative_to(project.resolve())]
    warnings = [finding("unclaimed-file/not-packed", *left)] * bool(left)
    warnings += [finding("evidence-from-outside", *outside)] * bool(outside)
    tell({build.period.project: [*warnings, *found.warnings]})
    for place in (place for each in found.warnings for place in each.places[PLACES_SHOWN:]):
        say(listed([phrase("Personal data too:"), str(place), place.value], " "), aside=True)
    if found.unsearched:
        say(phrase("Not searched for personal data: {names}", names=_first_few(found.unsearched)))


def _first_few(names: list[str]) -> str:
    return listed([", ".join(names[:PLACES_SHOWN]), and_more(names, PLACES_SHOWN)], "")


def behind(build: "Build", stated: "Line", today: "Line") -> dict[str, Any]:
    return {"period": build.period, "stated": whole(stated.issuable), "now": whole(today.issuable)}


def say_issuable(line: "Line") -> None:
    from tver_pipeline.ledger.rule import why_issuable_differs

    if why := why_issuable_differs(line):
        say(listed([phrase("Issuable: {issuable}.", issuable=whole(line.issuable)), why], " "))


def verify(
    package: Annotated[Path, typer.Argument(metavar="DIR", exists=True, file_okay=False)],
    digest: Annotated[str | None, typer.Option(help="The digest that was passed on separately.")] = None,
    findings: FindingsFile = None,
    lang: InLanguage = None,
) -> None:
    """Check a package's hashes, make all of it again from its original files, and compare."""
    from tver_pipeline.export.verify.package import verify as verified

    with progress_bar(phrase("Verifying")) as progress:
        verdict = verified(package, progress)
    if digest is not None and digest.lower().removeprefix("sha256:") != verdict.digest:
        verdict.differences.insert(0, phrase("the package's digest is not {digest}", digest=digest))
    say(f"Digest: {verdict.digest}")
    differences = [finding("differs", difference=difference) for difference in verdict.differences]
    unproved = [finding("not-compared/library" if verdict.same_code else "not-compared", *verdict.unproved)]
    if tell({"": [*differences, *unproved * bool(verdict.unproved), *verdict.findings]}, findings):
        raise typer.Exit(1)
    _say_corrections(verdict)
    stated = verdict.stated
    say(
        phrase(
            "Verified: {files} files match the manifest, and {period} recomputes to {credits:,} credits, as of {day}.",
            files=verdict.files,
            period=f"{stated['project']}/{stated['period']}",
            credits=stated["credits"],
            day=verdict.built_on,
        )
    )
    if verdict.unproved:
        names = listed(listed([e.file, " (", e.value, ")"], "") if e.value else e.file for e in verdict.unproved)
        say(phrase("Not compared, beyond their hashes and headline figures: {names}.", names=names))
    else:
        say(phrase("Its documents, tables and results were made again, and are the same."))
    if not verdict.same_code:
        say(phrase("Its manifest says that other code than this made it."))
    say_issuable(verdict.ledger[-1])
    for line in (line for line in verdict.ledger if line.kind == "locked"):
        say(f"It rests on {line.name}, locked at {line.credits:,} credits with the digest {line.digest}")
    if not verdict.states_ledger:
        say("It carries no ledger, so any period that was locked before it is not taken into account.")
    if digest is None:
        say(phrase("Compare the digest with the one that you were given separately."))


def _say_corrections(verdict: "Verdict") -> None:
    for each in verdict.result.corrections if verdict.result else ():
        change = f"{each['column']}: {each['was']}" + (f" -> {each['now']}" if each["now"] else "")
        known = each["net"] is not None
        effect = f"{each['net']:+,.3f} tCO2e, {each['credits']:+,} credits" if known else "no figure without it"
        place = Place(f"{each['file']}:{each['row']}", sheet=each["sheet"])
        say(f"Correction: {each['action']} {place} {change} ({effect}). {each['reason']} ({each['by']})")
    for rule, reason in verdict.result.confirmed if verdict.result else ():
        say(f"Confirmed in project.yaml: {rule}. {reason}")
