"""Which of a component's files feed which table, and how each is to be read after its corrections."""

from dataclasses import replace
from functools import cached_property

from methodologies import revisions
from methodologies.messages.findings import Findings
from methodologies.revisions import TODAYS_RULES, Rules
from methodologies.tables import tables_of
from tver_pipeline.ingest.component_files import root_of
from tver_pipeline.ingest.corrections.matching import CorrectedFiles, Correction
from tver_pipeline.ingest.corrections.undoing import edits_by_sheet
from tver_pipeline.ingest.input_files import InputFile
from tver_pipeline.ingest.layout.choice import Reading
from tver_pipeline.ingest.layout.table_files import MatchedFiles, match_files
from tver_pipeline.ingest.rows.file_parser import FileParser
from tver_pipeline.ingest.rows.requests import FileRequest, MeterUnits
from tver_pipeline.ingest.rows.row_rules import broken_rules
from tver_pipeline.ingest.rows.table_reader import read_table
from tver_pipeline.notation.text import caseless
from tver_pipeline.workspace.component import Component
from tver_pipeline.workspace.project import Project

CORRECTIONS = "corrections"


def reading_of(component: Component, table: str, rules: Rules = TODAYS_RULES) -> Reading:
    crediting, keys = component.project_crediting, component.keys
    years = range(crediting.start.year, crediting.end.year + 1)
    unread = () if rules.follows(revisions.MORE_COLUMNS) else revisions.LATER_COLUMNS.get(table, ())
    return Reading(years, keys.columns.get(table, {}), keys.species if table == "trees" else {}, unread)


class ComponentInputs:
    def __init__(
        self,
        project: Project,
        component: Component,
        files: list[InputFile],
        parser: FileParser,
        rules: Rules = TODAYS_RULES,
    ) -> None:
        self.project, self.component, self.parser, self.rules = project, component, parser, rules
        self.root, self.tables = root_of(component.id), tables_of(component.model)
        self.matched: MatchedFiles = match_files(files, self.tables, component.keys.files)
        if not rules.follows(revisions.MORE_COLUMNS):
            for name in revisions.LATER_TABLES:
                self.matched.by_table[name] = []
        self.misfits = Findings()  # corrections that do not fit their files; filled in with `corrections`

    @cached_property
    def provided(self) -> frozenset[str]:
        """Name the tables that have a file."""
        absent = self.component.settings.absent
        return frozenset(name for name in self.tables if self.matched.by_table[name] and name not in absent)

    def uncorrected_requests(self, name: str, meters: MeterUnits | None = None, variant: str = "") -> list[FileRequest]:
        table, files = self.tables[name], self.matched.by_table[name]
        reading = reading_of(self.component, name, self.rules)
        if table.is_map and files:
            return [FileRequest(table, files[0], reading, map_files=tuple(file.file for file in files))]
        return [FileRequest(table, file, reading, meters, variant=variant) for file in files]

    def requests(self, name: str, meters: MeterUnits | None = None, variant: str = "") -> list[FileRequest]:
        requests = self.uncorrected_requests(name, meters, variant)
        by_sheet = {} if name == CORRECTIONS else edits_by_sheet(self.corrections)
        if not by_sheet:
            return requests
        for number, request in enumerate(requests):
            corrections = by_sheet.get(request.file.sheet_key)
            if corrections:
                edits = tuple(correction.edit for correction in corrections)
                requests[number] = replace(request, file=replace(request.file, edits=edits))
        return requests

    def corrected_files(self) -> CorrectedFiles:
        names = [name for name, table in self.tables.items() if name != CORRECTIONS and not table.is_map]
        return CorrectedFiles([request for name in names for request in self.uncorrected_requests(name)], self.parser)

    @cached_property
    def corrections(self) -> list[Correction]:
        """List those that fit their files. There are none while the table of corrections has an error."""
        table = self.tables[CORRECTIONS]
        files = read_table(table, self.requests(CORRECTIONS), self.parser)
        rows = self.parser.rows(table, files.parts)
        if not len(rows) or files.all_findings.errors or broken_rules(table, rows.frame, rows.faulty).errors:
            return []
        others = {caseless(other.id) for other in self.project.components if other is not self.component}
        return self.corrected_files().corrections(rows.frame, self.root, others, self.misfits)
