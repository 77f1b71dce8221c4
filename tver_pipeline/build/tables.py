"""Validated tables, stored under a version that their files decide, so that each is parsed once."""

from collections.abc import Iterator, Mapping

import pandas as pd

from methodologies.findings import Finding, Findings
from tver_pipeline.build.calculation import Calculation
from tver_pipeline.build.recalculation import Recalculation
from tver_pipeline.ingest.input_files import InputFile
from tver_pipeline.ingest.project_tables import Inputs
from tver_pipeline.ingest.rows.table_reader import LoadedTable
from tver_pipeline.warehouse.parquet import arrow_table, read_frame, same_text, write_parquet
from tver_pipeline.warehouse.snapshots import Snapshot, code_version, digest_of
from tver_pipeline.warehouse.store import Warehouse, read_json, write_json
from tver_pipeline.workspace.component import Component
from tver_pipeline.workspace.project import Project


class StoredInputs(Inputs):
    """Takes a table from the warehouse where that version of it is there."""

    def __init__(self, project: Project, component: Component, files: list[InputFile], warehouse: Warehouse) -> None:
        super().__init__(project, component, files)
        self.warehouse = warehouse
        self._versions: dict[str, str] = {}

    def version(self, table: str) -> str:
        if table not in self._versions:
            self._versions[table] = self._digest(table)
        return self._versions[table]

    def _digest(self, table: str) -> str:
        files = [
            (
                each.file.name,
                each.file.sha256,
                each.sheet,
                each.entry and each.entry.model_dump(exclude_unset=True),
                each.edits,
            )
            for each in self.files_of(table)
        ]
        parents = [each.parent.sha256 for each in self.matched.by_table[table] if each.parent]
        meters = None if (listed := self.meters_for(table)) is None else listed.to_numpy().tolist()
        return digest_of(code_version(), self.root, files, parents, meters, vars(self.reading(table)))[:20]

    def start(self, table: str) -> None:
        if not self._is_stored(table):
            super().start(table)

    def read(self, table: str) -> LoadedTable:
        if table in self._readers or not self._is_stored(table):
            super().start(table)
            return super().read(table)
        path = self.warehouse.table(self.project.id, table, self.version(table))
        return LoadedTable(read_frame(path), Findings(map(Finding.from_data, read_json(path.with_suffix(".json")))))

    def store(self, table: str) -> None:
        """Only a table without errors is stored. One with no file has nothing to store."""
        loaded, version = self.loaded(table), self.version(table)
        if self.matched.by_table[table] and not loaded.findings.errors and not self._is_stored(table):
            path, rows = self.warehouse.table(self.project.id, table, version), arrow_table(loaded.rows)
            for name, text in (("project", self.project.id), ("version", version)):
                rows = rows.append_column(f"_stored_{name}", same_text(text, len(rows)))
            write_json(path.with_suffix(".json"), [finding.as_data() for finding in loaded.findings])
            write_parquet(path, rows)

    def _is_stored(self, table: str) -> bool:
        return self.warehouse.table(self.project.id, table, self.version(table)).exists()


class StoredCalculation(Calculation):
    """Works from the warehouse's copies of the files, which no later edit can reach."""

    def __init__(self, project_id: str, snapshot: Snapshot, warehouse: Warehouse) -> None:
        super().__init__(project_id, snapshot.files(warehouse))
        self.snapshot, self.warehouse = snapshot, warehouse
        self.recalculation = Recalculation(project_id, lambda: self.files, lambda: self)
        self.stored_inputs: dict[str, StoredInputs] = {}  # by component

    def inputs_of(self, component: Component, files: list[InputFile]) -> StoredInputs:
        return self.stored_inputs.setdefault(component.id, StoredInputs(self.project, component, files, self.warehouse))


_latest: dict[tuple[Warehouse, str, str], StoredCalculation] = {}


def calculation_of(project_id: str, snapshot: Snapshot, warehouse: Warehouse) -> StoredCalculation:
    """A project's periods are built one after another, so the last one's work is kept for the next."""
    key = (warehouse, project_id, snapshot.key)
    if (found := _latest.get(key)) is None:
        _latest.clear()
        found = _latest[key] = StoredCalculation(project_id, snapshot, warehouse)
    return found


class BuildTables(Mapping[str, pd.DataFrame]):
    """The validated tables that one build used, read when first needed."""

    def __init__(self, warehouse: Warehouse, project: str, versions: Mapping[str, str]) -> None:
        self.paths = {table: warehouse.table(project, table, version) for table, version in versions.items()}
        self._read: dict[str, pd.DataFrame] = {}

    def __getitem__(self, table: str) -> pd.DataFrame:
        if table not in self._read:
            self._read[table] = read_frame(self.paths[table])
        return self._read[table]

    def __contains__(self, table: object) -> bool:
        return table in self.paths

    def __iter__(self) -> Iterator[str]:
        return iter(self.paths)

    def __len__(self) -> int:
        return len(self.paths)
