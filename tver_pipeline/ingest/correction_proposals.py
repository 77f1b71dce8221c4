"""For each row that a finding names, a row of `corrections` that is ready to be pasted."""

from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from methodologies.messages.findings import DataError, Finding, Place
from methodologies.messages.rules import confirmable, rules
from tver_pipeline.ingest.component_files import files_by_component
from tver_pipeline.ingest.component_inputs import ComponentInputs
from tver_pipeline.ingest.corrections.written_cells import WrittenCells
from tver_pipeline.ingest.input_files import INPUTS, ProjectFiles
from tver_pipeline.ingest.rows.file_parser import FileParser
from tver_pipeline.workspace.project import read_project


class Proposal(NamedTuple):
    file: str
    sheet: str
    row: int
    action: str
    column: str
    was: str


def proposals(folder: Path, findings: Collection[Finding]) -> dict[tuple[str, Place], Proposal]:
    """By rule and place. `was` is read from the file again, since a finding shows its value in our units."""
    found = {}
    with suppress(DataError):
        listed = ProjectFiles.of(folder)
        project = read_project(folder.name, listed.settings)
        own = files_by_component(listed.inputs, [each.id for each in project.components]).by_id
        named = {place.file for each in findings for place in each.places if place.row}
        for component in (each for each in project.components if any(file.name in named for file in own[each.id])):
            files = ComponentInputs(project, component, own[component.id], FileParser()).corrected_files()
            for each in findings:
                places = [place for place in each.places if place.row]
                opened = {key: files.opened(files.at(*key)) for key in {(p.file, p.sheet) for p in places}}
                for place in places:
                    for cells in opened[place.file, place.sheet][:1]:
                        if proposal := _proposal(each, place, cells):
                            found[each.rule, place] = proposal
    return found


def _proposal(found: Finding, place: Place, cells: WrittenCells) -> Proposal | None:
    table, row = cells.mapped.table, place.row or 0
    logged = [column.name for column in table.columns if column.logged]
    names = [found.column, *logged, *(c.name for c in table.columns if c.is_amount), *table.headers]
    name = next((name for name in names if name and cells.places(name)), "")
    places = cells.places(name)
    if not places or (was := cells.text(places[0], row)) is None:
        return None
    stands_for_more = any(rule.row_stands_for_more for rule in rules().values() if rule.name == found.rule)
    if found.rule in confirmable() and (found.severity != "error" or name == "meter_id" or stands_for_more):
        action = "confirm"
    else:
        action = "replace" if name == found.column and not logged else "exclude"
    column = cells.header.name(places[0]) if places[1:] else name
    return Proposal(place.file.removeprefix(f"{INPUTS}/"), place.sheet, row, action, column, was)
