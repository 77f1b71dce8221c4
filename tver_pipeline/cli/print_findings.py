"""Tells findings on stderr and in findings.xlsx, each with the way to correct or confirm its rows."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from methodologies.messages.findings import PLACES_SHOWN, Finding, Place, folded_together
from methodologies.messages.language import and_more, listed, phrase, translated
from methodologies.messages.rules import confirmable
from tver_pipeline.cli.output import language, say
from tver_pipeline.workspace.folders import Workspace

FINDINGS_FILE = "findings.xlsx"
MOST_CHARACTERS = 8_000  # on the screen
_SEVERITIES = {"error": phrase("error"), "warning": phrase("warning"), "note": phrase("note")}
Proposals = Mapping[tuple[str, Place], Mapping[str, object]]


def tell(
    by_project: Mapping[str, Iterable[Finding]], save_to: Path | None = None, workspace: Workspace | None = None
) -> bool:
    """Prints the findings, errors first, and says whether there are errors.

    The whole list goes to `save_to`; or, if errors had to be cut short, to the workspace's exports.
    """
    found = {project: list(findings) for project, findings in by_project.items()}
    projects: dict[Finding, dict[str, None]] = {}
    for project, each in ((project, each) for project, own in found.items() for each in own):
        projects.setdefault(each.at(()), {})[project] = None
    findings = folded_together(
        each.at((_in_workspace(project, place) for place in each.places), each.unlisted)
        for project, own in found.items()
        for each in own
    )
    findings = findings.without_echoes()
    named = [replace(f, message=listed([_of_projects(list(projects[f.at(())])), f.message], "")) for f in findings]
    to_answer = {
        project: [f.at(f.places[:PLACES_SHOWN]) for f in own if f.severity == "error" and f.rule in confirmable()]
        for project, own in found.items()
    }
    shown = _print(named, _proposals(workspace, to_answer))
    if save_to:
        _save(named, save_to, _proposals(workspace, found))
    elif workspace and (len(findings.errors) > shown or any(error.count > PLACES_SHOWN for error in findings.errors)):
        with suppress(OSError):  # a workspace that cannot be written can still be checked
            _save(named, workspace.exports / FINDINGS_FILE, _proposals(workspace, found))
    return bool(findings.errors)


def _in_workspace(project: str, place: Place) -> Place:
    return place._replace(file=f"projects/{project}/{place.file}") if project else place


def _of_projects(projects: list[str]) -> str:
    more = and_more(projects, 3)
    return listed([", ".join(projects[:3]), more, ": "], "") if any(projects) else ""


def _proposals(workspace: Workspace | None, found: Mapping[str, list[Finding]]) -> Proposals:
    if not workspace or not (projects := [project for project, own in found.items() if project and own]):
        return {}
    from tver_pipeline.ingest.correction_proposals import proposals

    return {
        (rule, _in_workspace(project, place)): proposal._asdict()
        for project in projects
        for (rule, place), proposal in proposals(workspace.folder(project), found[project]).items()
    }


def _print(findings: list[Finding], proposals: Proposals) -> int:
    """Returns how many there was room for."""
    room, code = MOST_CHARACTERS, language.get()
    for shown, each in enumerate(findings):
        answer = (f"     {translated(line, code)}" for line in _how_to_answer(each, proposals))
        text = "\n".join([f"{translated(_SEVERITIES[each.severity], code)}: {each.text(code)}", *answer])
        if (room := room - len(text)) < 0 and shown:
            rest = len(findings) - shown
            say(
                phrase("and {count} more kinds of finding; --findings FILE.xlsx saves them all", count=rest), aside=True
            )
            return shown
        say(text[:MOST_CHARACTERS], aside=True)
    return len(findings)


def _how_to_answer(error: Finding, proposals: Proposals) -> Iterator[str]:
    if error.severity != "error" or error.rule not in confirmable():
        return
    if all(place.file.endswith("/") for place in error.places):  # none, or a component's folder
        yield phrase("If it is true, say why in project.yaml: confirmed: {{{rule}: the reason}}", rule=error.rule)
    elif rows := [row for place in error.places[:PLACES_SHOWN] if (row := proposals.get((error.rule, place)))]:
        yield phrase("Paste into inputs/corrections.csv; the action may be exclude, replace, or confirm if it is true:")
        text = io.StringIO()
        writer = csv.DictWriter(text, [*rows[0], "now", "reason", "by"])
        writer.writeheader()
        reason, by = (translated(each, language.get()) for each in (phrase("your reason"), phrase("your name")))
        writer.writerows({**row, "reason": reason, "by": by} for row in rows)
        yield from text.getvalue().splitlines()


def _save(findings: list[Finding], path: Path, proposals: Proposals) -> None:
    from tver_pipeline.export.office.book import Book
    from tver_pipeline.export.workbook.findings_sheets import findings_to_correct
    from tver_pipeline.warehouse.store import atomic_write

    with atomic_write(path) as beside, Book(beside, streamed=True) as book:
        findings_to_correct(book, findings, language.get(), proposals)
    say(phrase("The full list is in {path}", path=path), aside=True)
