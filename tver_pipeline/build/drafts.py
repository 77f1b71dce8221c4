"""A build in the making, a stage at a time. Each stage works from what the one before it stored."""

import math
from collections.abc import Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import Any

import tver_pipeline
from methodologies.core import Equation
from methodologies.core.expression import walk
from methodologies.core.tree import Tree
from methodologies.findings import DataError, Findings, folded_together, refusal
from tver_pipeline.build.component_calculation import ComponentCalculation
from tver_pipeline.build.fingerprints import findings_digest, fingerprint
from tver_pipeline.build.locks import locks_on, record_project
from tver_pipeline.build.recalculation import as_known
from tver_pipeline.build.tables import StoredCalculation, StoredInputs, calculation_of
from tver_pipeline.calculate.prepare import PreparedPeriod
from tver_pipeline.calculate.results import ComponentResult, PeriodResult
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.ledger.account import Books
from tver_pipeline.warehouse import sheets
from tver_pipeline.warehouse.periods import RECORD, Build, StoredPeriod, component_folder, locked_periods, now
from tver_pipeline.warehouse.snapshots import Snapshot, code_version
from tver_pipeline.warehouse.store import read_json, write_json
from tver_pipeline.warehouse.stored_tree import tree_as_data
from tver_pipeline.workspace.periods import Period

# Each stage stores the terms under its figures that no earlier one has.
STAGES = {
    "baseline_emissions": ("baseline_emissions", "baseline_removals"),
    "project_emissions": ("project_emissions", "project_removals"),
    "leakage": ("leakage",),
    "net_reductions": ("deduction", "net"),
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
            record_project(warehouse, draft.calculation.project, lambda: snapshot.key, lambda: draft.calculation)
            draft._refuse_locked_days()
        return draft

    @classmethod
    def latest(cls, stored: StoredPeriod) -> "Draft":
        """For a run that leaves out the first stages. If the files have changed since, it is a new one."""
        begun = sorted(stored.folder.glob("builds/*/snapshot.json"))
        draft = cls(stored, begun[-1].parent) if begun else None
        with suppress(DataError):  # a new one records it
            if (
                draft
                and draft.snapshot.key
                == Snapshot.of(ProjectFiles.of(stored.warehouse.workspace.folder(stored.project))).key
            ):
                return draft
        return cls.begin(stored)

    @cached_property
    def calculation(self) -> StoredCalculation:
        return calculation_of(self.stored.project, self.snapshot, self.stored.warehouse)

    @property
    def period(self) -> Period:
        return self.calculation.project.period(self.stored.id)

    @cached_property
    def components(self) -> dict[Path, ComponentCalculation]:
        """Those that have begun by the period's end, by the folder of their sheets."""
        begun = self.calculation.components_in(self.period.window)
        return {component_folder(self.folder, position, each.id): each for position, each in enumerate(begun)}

    def readers(self, table: str) -> list[StoredInputs]:
        """The inputs of each component that reads the table."""
        own = (self.calculation.stored_inputs[each.id] for each in self.components.values())
        return [inputs for inputs in own if table in inputs.tables]

    def validate(self, table: str) -> Findings:
        """Stores the table of each component in which it is sound, and returns what was found in them all."""
        findings = Findings()
        for inputs in self.readers(table):
            for name in inputs.tables:
                inputs.start(name)
            findings += (own := inputs.findings_of(table))
            if not own.errors:
                inputs.store(table)
        if findings.errors:
            self.stored.record_failure(self.snapshot.key, self.calculation.findings([*self.components.values()]))
        return folded_together(findings)

    def prepare(self) -> dict[str, PreparedPeriod]:
        """By component."""
        with self._failure_recorded():
            self.prepared = self.calculation.prepared(self.period)
        if not self._is_published:
            for each in self.components.values():
                each.effects(self.period)  # here, since the fingerprint's thread would find them too
            self._fingerprint = _aside.submit(fingerprint, self.calculation, self.period)  # while the figures are found
            for folder, each in self.components.items():
                tree = each.component.model.tree
                sheets.store_prepared(folder, self.stored.project, each.id, tree, self.prepared[each.id])
        return self.prepared

    @cached_property
    def prepared(self) -> dict[str, PreparedPeriod]:
        if not all((folder / sheets.PREPARED).exists() for folder in self.components):
            raise _not_stored("prepared_tables", self.stored)
        return {
            each.id: sheets.load_prepared(folder, each.own_days(self.period))
            for folder, each in self.components.items()
        }

    def calculate(self, stage: str) -> dict[str, float]:
        """The stage's figures for the whole period."""
        own = [(e.id, e.component.model.tree, self.prepared[e.id].vintages) for e in self.components.values()]
        figures = {
            name: float(sum(v.evaluation.value(tree.figures[name]) for _, tree, vintages in own for v in vintages))
            for name in STAGES[stage]
        }
        if not all(map(math.isfinite, figures.values())):
            with self._failure_recorded():
                self.calculation.result(self.period, self.prepared)
        if not self._is_published:
            terms = (
                (component, vintage, term)
                for component, tree, vintages in own
                for term in _terms_owned(tree, stage)
                if not (component and term.symbol == "credits")  # they are rounded once, from the sum
                for vintage in vintages
            )
            sheets.store_terms(self._terms_of(stage), (self.stored.project, self.stored.id), terms)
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
        calculation, summary = self.calculation, result.summary()
        used = sheets.store_lineage(self.folder / "lineage.parquet", result)
        parts = [self._part(*pair, used) for pair in zip(self.components, result.components, strict=True)]
        calculation.recalculation.known.update(as_known(self.period, summary))
        books = Books.of(
            calculation.project, locks_on(self.stored.warehouse, result.project), calculation.recalculation
        )
        record = {
            "built_at": now(),
            "release": tver_pipeline.__version__,
            "code": code_version(),
            "key": self.snapshot.key,
            "fingerprint": (self._fingerprint or _aside.submit(fingerprint, calculation, self.period)).result(),
            "findings": findings_digest(result, self.snapshot),
            "ledger": books.up_to(summary).line(self.stored.id).outcome,
            "about": result.about,
            "summary": summary,
            "warnings": [finding.as_data() for finding in result.warnings],
            "project_warnings": len(calculation.warnings(self.period)),  # the first so many are of the tables
            "notes": [finding.as_data() for finding in result.notes],
        }
        if result.sole:
            return record | parts[0] | {"about": {**result.about, **result.sole.about}}
        return record | {"components": parts}

    def _part(self, folder: Path, result: ComponentResult, used: Mapping[tuple[str, int], list[str]]) -> dict[str, Any]:
        inputs = self.calculation.stored_inputs[result.id]
        provided = sorted(inputs.records().provided)
        for table in provided:
            inputs.store(table)
        write_json(folder / "tree.json", tree_as_data(result.tree))
        return {
            "id": result.id,
            "about": result.about,
            "tables": {table: inputs.version(table) for table in provided},
            "parameters": [
                [vintage.year, name, result.tree.parameters[name].unit, *vintage.parameters[name]]
                for vintage in result.vintages
                for name in used[result.id, vintage.year]
            ],
            "equations": {symbol: [term.unit, term.meaning] for symbol, term in result.equations.items()},
        }

    @property
    def _is_published(self) -> bool:
        return (self.folder / RECORD).exists()

    def _terms_of(self, stage: str) -> Path:
        return self.folder / "terms" / f"{stage}.parquet"

    def _refuse_locked_days(self) -> None:
        """Under a new name, a verified period's days would earn twice."""
        window = self.period.window
        for other in locked_periods(self.stored.warehouse, self.stored.project):
            if window.overlap(other.require().window):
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


def _terms_owned(tree: Tree, stage: str) -> list[Equation]:
    stages = list(STAGES)
    before = set(walk(tree.figures[f] for other in stages[: stages.index(stage)] for f in STAGES[other]))
    own = tree.nodes if stage == stages[-1] else walk(tree.figures[figure] for figure in STAGES[stage])
    return [node for node in own if isinstance(node, Equation) and node not in before]


def _not_stored(what: str, stored: StoredPeriod) -> DataError:
    return refusal("upstream-missing", what=what, period=stored)
