"""One file read by itself, for `tver read`, `flux` and `biomass`: by its project's entries, or by one that is given."""

import os
from dataclasses import replace
from pathlib import Path

import pandas as pd

from methodologies.checks.ranges import judge_ranges
from methodologies.core.table import Table
from methodologies.core.window import today
from methodologies.messages.findings import DataError, Finding, Findings, folded_together
from tver_pipeline import limits
from tver_pipeline.ingest.component_files import files_by_component
from tver_pipeline.ingest.component_inputs import ComponentInputs, reading_of
from tver_pipeline.ingest.formats.detection import grids_of
from tver_pipeline.ingest.input_files import INPUTS, InputFile, ProjectFiles
from tver_pipeline.ingest.layout.choice import Reading
from tver_pipeline.ingest.layout.table_files import TableFile, match_files, owner_of, sheets_for, stem_of, table_of
from tver_pipeline.ingest.rows.file_parser import FileParser
from tver_pipeline.ingest.rows.log_months import LOG
from tver_pipeline.ingest.rows.requests import FileRequest, MeterUnits
from tver_pipeline.ingest.rows.row_rules import broken_rules
from tver_pipeline.ingest.rows.table_reader import read_table
from tver_pipeline.ingest.suggest.proposed_entry import proposed_entry
from tver_pipeline.notation.globs import path_matches
from tver_pipeline.workspace.entries import Entry, read_entry_file
from tver_pipeline.workspace.folders import SETTINGS_FILE
from tver_pipeline.workspace.project import read_project


class OneFile:
    """If it lies in a project's inputs, that project's settings, corrections, meters and equations apply."""

    def __init__(self, path: Path, entry_file: Path | None = None) -> None:
        self.path, self.file = path, InputFile(path.as_posix(), path, path.stat().st_size)
        self.given = None
        if entry_file:
            with entry_file.open("rb") as stream:
                self.given = read_entry_file(stream.read(limits.YAML_BYTES + 1), str(entry_file))
        self.inputs: ComponentInputs | None = None  # of its component
        self.siblings: list[InputFile] = []
        self.faults: tuple[Finding, ...] = ()  # of its project.yaml
        self.in_project: InputFile | None = None
        whole = Path(os.path.abspath(path))  # noqa: PTH100 (a link in inputs/ is still in its project)
        folders = (inputs.parent for inputs in whole.parents if inputs.name == INPUTS)
        if folder := next((folder for folder in folders if (folder / SETTINGS_FILE).exists()), None):
            self.in_project = replace(self.file, name=whole.relative_to(folder).as_posix())
            try:
                self._find_component(folder, self.in_project.name)
            except DataError as error:
                self.faults = error.findings

    def _find_component(self, folder: Path, name: str) -> None:
        files = ProjectFiles.of(folder)
        project = read_project(folder.name, files.settings)
        by_id = files_by_component(files.inputs, [each.id for each in project.components]).by_id
        for component in project.components:
            if own := next((file for file in by_id[component.id] if file.name == name), None):
                self.in_project, self.siblings = own, by_id[component.id]
                self.inputs = ComponentInputs(project, component, self.siblings, FileParser())
                return

    @property
    def name(self) -> str:
        """From its project's folder."""
        return self.in_project.name if self.in_project else ""

    def rows(self, table: Table, findings: Findings) -> pd.DataFrame:
        """The validated rows; raises DataError if any has a fault."""
        if self.faults and not self.given:
            if any(
                place.value.removeprefix("components.").startswith(("files", "species"))
                for fault in self.faults
                for place in fault.places
            ):
                raise DataError(*self.faults)
            findings.add("settings-unused", file=SETTINGS_FILE)
        files = [replace(each, file=self.file) for each in self._corrected(self._table_files(table), table)]
        if not files:
            raise self.file.refusal("unreadable-file/no-sheet", table=table.name)
        parser, reading, meters = FileParser(), self._reading(table), self._meters(table)
        read = read_table(table, [FileRequest(table, file, reading, meters) for file in files], parser)
        rows = parser.rows(table, read.parts)
        findings += folded_together([*read.all_findings, *broken_rules(table, rows.frame, rows.faulty)])
        findings.raise_errors()
        findings += (replace(odd, severity="warning") for odd in judge_ranges(table, rows.frame))
        return rows.frame

    def _corrected(self, files: list[TableFile], table: Table) -> list[TableFile]:
        if not self.inputs or self.given:
            return files
        corrected = (
            [request.file for request in self.inputs.requests(table.name)] if table.name in self.inputs.tables else []
        )
        edits = {each.sheet: each.edits for each in corrected if each.file.name == self.name}
        return [replace(each, edits=edits.get(each.sheet, ())) for each in files]

    def proposed_entry(self, table: Table) -> str:
        """For the fullest of its sheets."""
        sheets = self._sheets(table, None)
        if not sheets:
            raise self.file.refusal("unreadable-file/no-sheet", table=table.name)
        if sheets[1:]:
            grids = {each.sheet: grids_of(self.file, each.sheet)[0] for each in sheets}
            sheets.sort(key=lambda each: (each.beside_named, grids[each.sheet].hidden, -len(grids[each.sheet].head)))
        return proposed_entry(replace(sheets[0], file=self.in_project or self.file), table, self._reading(table))

    def _reading(self, table: Table) -> Reading:
        recent = Reading(range(today().year - 10, today().year + 1))
        reading = reading_of(self.inputs.component, table.name) if self.inputs else recent
        species = self.given.species if self.given and table.name == "trees" else None
        return replace(reading, species=species) if species else reading

    def _meters(self, table: Table) -> MeterUnits | None:
        inputs = self.inputs
        if not inputs or table.name != LOG or LOG not in inputs.tables:
            return None
        files = read_table(inputs.tables["meters"], inputs.requests("meters"), inputs.parser)
        meters = inputs.parser.rows(files.table, files.parts)
        return MeterUnits(meters.frame) if len(meters) else None

    def _table_files(self, table: Table) -> list[TableFile]:
        if self.given:
            if (named := table_of(entry := self.given.files[0], table.name)) != table.name:
                raise DataError(entry.fault(("table",), "invalid-setting/entry-table", named=named, table=table.name))
            return [replace(each, parent=self._parent(entry)) for each in self._sheets(table, entry)]
        listed = self.inputs.component.keys.files if self.inputs else []
        entries = [e for e in listed if self.in_project and path_matches(self.in_project.within_root, e.path or "")]
        matched = match_files(self.siblings if entries else [], [table.name], entries)
        matched.findings.raise_errors()
        by_entries = [each for each in matched.by_table[table.name] if each.file.name == self.name and each.entry]
        return by_entries or self._sheets(table, None)

    def _sheets(self, table: Table, entry: Entry | None) -> list[TableFile]:
        owner = owner_of(self.in_project.within_root) if self.in_project else ""
        return sheets_for(self.file, table.name, owner or stem_of(self.path.name) or self.path.stem, entry)

    def _parent(self, entry: Entry) -> InputFile | None:
        """Beside the file, or as in its project."""
        if not entry.parent:
            return None
        listed = (file for file in self.siblings if path_matches(file.within_root, entry.parent.path))
        if found := next(listed, None):
            return found
        if not (path := self.path.parent / entry.parent.path).is_file():
            raise DataError(
                entry.fault(
                    ("parent", "path"), "entry-matches-nothing/parent", path=entry.parent.path, beside=self.path.name
                )
            )
        return InputFile(path.as_posix(), path, path.stat().st_size)
