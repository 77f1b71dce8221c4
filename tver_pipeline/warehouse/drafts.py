"""A build in the making, a stage at a time. Each stage works from what the one before it stored."""

import math
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

import tver_pipeline
from methodologies.core import Equation
from methodologies.core.expression import walk
from methodologies.findings import DataError, Finding, Findings, folded_together, refusal
from tver_pipeline.calculate.prepare import PreparedPeriod
from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.warehouse import sheets
from tver_pipeline.warehouse.fingerprints import findings_digest, fingerprint
from tver_pipeline.warehouse.periods import RECORD, Build, StoredPeriod, now, periods_of, record_periods
from tver_pipeline.warehouse.snapshots import Snapshot, code_version
from tver_pipeline.warehouse.store import read_json, write_json
from tver_pipeline.warehouse.stored_tree import tree_as_data, tree_from_data
from tver_pipeline.warehouse.tables import BuildTables, StoredCalculation, calculation_of
from tver_pipeline.workspace.periods import Period

# Each stage stores the terms under its figures that no earlier one has.
STAGES = {
    "baseline_emissions": ("baseline_emissions", "baseline_removals"),
    "project_emissions": ("project_emissions", "project_removals"),
    "leakage": ("leakage",),
    "net_reductions": ("deduction", "net", "credits"),
}
_aside = ThreadPoolExecutor(1, "fingerprint")


class Draft:
    """Once published, its stages can be run again, but they store nothing more."""

    def __init__(self, stored: StoredPeriod, folder: Path) -> None:
        self.stored, self.folder = stored, folder
        self.snapshot = Snapshot(**read_json(folder / "snapshot.json"))
        self._stages_done: set[str] = set()
        self._fingerprint: Future[str] | None = None

    @classmethod
    def begin(cls, stored: StoredPeriod) -> "Draft":
        """Takes the snapshot that the whole build then works from."""
        stored.refuse_if_locked()
        warehouse, folder = stored.warehouse, stored.new_draft()
        try:
            snapshot = Snapshot.kept(ProjectFiles.of(warehouse.workspace.folder(stored.project)), warehouse)
        except DataError as error:
            stored.record_failure("", Findings(error.findings))
            raise
        write_json(folder / "snapshot.json", vars(snapshot))
        draft = cls(stored, folder)
        with draft._failure_recorded():
            project = draft.calculation.project
            record_periods(warehouse, project.id, project.periods)
            draft._refuse_locked_days()
        return draft

    @classmethod
    def latest(cls, stored: StoredPeriod) -> "Draft":
        """For a run that leaves out the first stages."""
        if not (begun := sorted(stored.folder.glob("builds/*/snapshot.json"))):
            raise _not_stored("source_files", stored)
        return cls(stored, begun[-1].parent)

    @cached_property
    def calculation(self) -> StoredCalculation:
        return calculation_of(self.stored.project, self.snapshot, self.stored.warehouse)

    @property
    def period(self) -> Period:
        return self.calculation.project.period(self.stored.id)

    def validate(self, table: str) -> Findings:
        """Stores the table if it is sound, and returns what was found in it."""
        inputs = self.calculation.inputs
        for name in inputs.tables:
            inputs.start(name)
        findings = inputs.findings_of(table)
        if findings.errors:
            self.stored.record_failure(self.snapshot.key, inputs.findings)
        else:
            inputs.store(table)
        return findings

    def prepare(self) -> PreparedPeriod:
        calculation = self.calculation
        with self._failure_recorded():
            self.prepared = calculation.prepared(self.period)
            self.prepared.findings.raise_errors()
        if not self._is_published:
            calculation.effects(self.period)  # here, since the fingerprint's thread would find them too
            self._fingerprint = _aside.submit(fingerprint, calculation, self.period)  # while the figures are found
            sheets.store_prepared(self.folder, self.stored.project, calculation.project.model.tree, self.prepared)
        return self.prepared

    @cached_property
    def prepared(self) -> PreparedPeriod:
        if not (self.folder / sheets.PREPARED).exists():
            raise _not_stored("prepared_tables", self.stored)
        return sheets.load_prepared(self.folder, self.period)

    def calculate(self, stage: str) -> dict[str, float]:
        """The stage's figures for the whole period."""
        tree, vintages = self.calculation.project.model.tree, self.prepared.vintages
        figures = {f: float(sum(v.evaluation.value(tree.figures[f]) for v in vintages)) for f in STAGES[stage]}
        if not all(map(math.isfinite, figures.values())):
            with self._failure_recorded():
                self.calculation.result(self.period, self.prepared)
        if not self._is_published:
            sheets.store_terms(self._terms_of(stage), self.stored.project, self.prepared, self._terms_owned(stage))
        self._stages_done.add(stage)
        return figures

    def publish(self) -> Build:
        *earlier, last = STAGES
        for stage in (stage for stage in earlier if stage not in self._stages_done):
            if not self._terms_of(stage).exists():
                raise _not_stored(stage, self.stored)
            sheets.load_terms(self._terms_of(stage), self.prepared)
        self.calculate(last)
        with self._failure_recorded():
            result = self.calculation.result(self.period, self.prepared)
        if not self._is_published:
            self.stored.publish(self.folder, self._record(result))
        return Build(self.stored, self.folder.name)

    def _record(self, result: PeriodResult) -> dict[str, Any]:
        inputs = self.calculation.inputs
        provided = sorted(inputs.records().provided)
        for table in provided:
            inputs.store(table)
        used = sheets.store_lineage(self.folder / "lineage.parquet", result)
        write_json(self.folder / "tree.json", tree_as_data(result.tree))
        return {
            "built_at": now(),
            "release": tver_pipeline.__version__,
            "code": code_version(),
            "key": self.snapshot.key,
            "fingerprint": (self._fingerprint or _aside.submit(fingerprint, self.calculation, self.period)).result(),
            "findings": findings_digest(result),
            "about": result.about,
            "summary": result.summary(),
            "warnings": [finding.as_data() for finding in result.warnings],
            "project_warnings": len(self.calculation.warnings),  # the first so many are the whole project's
            "notes": [finding.as_data() for finding in result.notes],
            "tables": {table: inputs.version(table) for table in provided},
            "parameters": [
                [vintage.year, name, result.tree.parameters[name].unit, *vintage.parameters[name]]
                for vintage in result.vintages
                for name in used[vintage.year]
            ],
            "equations": {symbol: [term.unit, term.meaning] for symbol, term in result.tree.equations.items()},
        }

    @property
    def _is_published(self) -> bool:
        return (self.folder / RECORD).exists()

    def _terms_of(self, stage: str) -> Path:
        return self.folder / "terms" / f"{stage}.parquet"

    def _terms_owned(self, stage: str) -> list[Equation]:
        tree, stages = self.calculation.project.model.tree, list(STAGES)
        before = set(walk(tree.figures[f] for other in stages[: stages.index(stage)] for f in STAGES[other]))
        own = tree.nodes if stage == stages[-1] else walk(tree.figures[figure] for figure in STAGES[stage])
        return [node for node in own if isinstance(node, Equation) and node not in before]

    def _refuse_locked_days(self) -> None:
        """Under a new name, a verified period's days would earn twice."""
        window = self.period.window
        for other in periods_of(self.stored.warehouse, self.stored.project):
            if other.lock() and window.overlap(other.require().window):
                raise refusal("locked-days", period=self.stored.id, other=other.id)

    @contextmanager
    def _failure_recorded(self) -> Iterator[None]:
        try:
            yield
        except DataError as error:
            # A lock can be lifted without any file changing, so that failure must not stop a retry.
            key = "" if any(finding.rule == "locked-days" for finding in error.findings) else self.snapshot.key
            self.stored.record_failure(key, folded_together(error.findings))
            raise


def _not_stored(what: str, stored: StoredPeriod) -> DataError:
    return refusal("upstream-missing", what=what, period=stored)


def result_of(build: Build) -> PeriodResult:
    """A stored build, with the equations, rows and parameters that made it."""
    stored, record = build.period, build.record
    period = Period(stored.id, build.window)
    return PeriodResult(
        stored.project,
        period,
        record["about"],
        tree_from_data(read_json(build.folder / "tree.json")),
        sheets.load_prepared(build.folder, period).vintages,
        BuildTables(stored.warehouse, stored.project, record["tables"]),
        build.warnings,
        [Finding.from_data(note) for note in record.get("notes", [])],
    )
