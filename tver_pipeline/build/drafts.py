"""A build in the making, a stage at a time. Each stage works from what the one before it stored."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property, lru_cache
from pathlib import Path

from methodologies.core import Equation
from methodologies.core.expression import walk
from methodologies.core.tree import Tree
from methodologies.messages.findings import DataError, Findings, folded_together, refusal
from tver_pipeline.build.component_period import ComponentPeriod, with_folder
from tver_pipeline.build.earnings import EngineEarnings
from tver_pipeline.build.engine import Engine
from tver_pipeline.build.engines import engine_to_build, keep_files
from tver_pipeline.build.locks import locks_on, record_project
from tver_pipeline.calculate.results import ComponentResult, PeriodResult
from tver_pipeline.ingest.input_files import sha256_of
from tver_pipeline.ledger.account import Calendar, draw_up
from tver_pipeline.release import VERSION, libraries
from tver_pipeline.warehouse import sheets, terms
from tver_pipeline.warehouse.build_record import BuildRecord, ComponentRecord, components_as_data
from tver_pipeline.warehouse.periods import COMPONENTS, PARSED_FILES, RECORD, Build, StoredPeriod, locked_periods, now
from tver_pipeline.warehouse.sheets import PreparedComponent
from tver_pipeline.warehouse.snapshots import Snapshot
from tver_pipeline.warehouse.store import FORMAT, UNFINISHED, read_json, sync_folder, write_json
from tver_pipeline.workspace.periods import Period

# Each stage stores the terms under its figures that no earlier one has.
STAGES = {
    "baseline_emissions": ("baseline_emissions", "baseline_removals"),
    "project_emissions": ("project_emissions", "project_removals"),
    "leakage": ("leakage",),
    "net_reductions": ("deduction", "net"),
}


class Draft:
    """Once it is published, its stages can be run again, but they store nothing more."""

    def __init__(self, stored: StoredPeriod, folder: Path, snapshot: Snapshot) -> None:
        self.stored, self.folder, self.snapshot = stored, folder, snapshot

    @classmethod
    def begin(cls, stored: StoredPeriod) -> "Draft":
        """Take the snapshot that the whole build then works from."""
        stored.refuse_if_locked()
        folder = stored.new_draft()
        with _failure_recorded(stored):
            draft = cls(stored, folder, keep_files(stored.warehouse, stored.project))
            write_json(folder / "snapshot.json", draft.snapshot.as_data(), sync_now=False)
            record_project(stored.warehouse, draft.engine.project, lambda: draft.engine)
            draft._refuse_locked_days()
        return draft

    @classmethod
    def latest(cls, stored: StoredPeriod) -> "Draft":
        """Go on with the last draft, for a run without the first stages. If the files have changed, begin anew."""
        for path in sorted(stored.folder.glob("builds/*/snapshot.json"))[-1:]:
            snapshot = Snapshot(**read_json(path))
            is_of_old_format = (path.parent / RECORD).exists() and Build(stored, path.parent.name).is_of_old_format
            with suppress(DataError):  # a new draft records it
                if not is_of_old_format and snapshot.key == keep_files(stored.warehouse, stored.project).key:
                    return cls(stored, path.parent, snapshot)
        return cls.begin(stored)

    @cached_property
    def engine(self) -> Engine:
        return engine_to_build(self.stored.warehouse, self.stored.project, self.snapshot)

    @cached_property
    def period(self) -> Period:
        return self.engine.project.period(self.stored.id)

    @cached_property
    def work(self) -> list[ComponentPeriod]:
        """Return the work on each component that has begun by the period's end."""
        return self.engine.work_on(self.period)

    def readers(self, table: str) -> list[ComponentPeriod]:
        return [work for work in self.work if table in work.inputs.tables]

    def validate(self, table: str) -> Findings:
        """Parse and check a table's files, and return what was found in the rows that this period could use."""
        findings = Findings()
        for work in self.readers(table):
            records = work.records
            findings += with_folder(
                work.inputs, [*records.history.general_findings[table], *records.findings.get(table, [])]
            )
        if findings.errors:
            with suppress(DataError):
                self._stop_at_errors()
        return folded_together(findings)

    def prepare(self) -> list[PreparedComponent]:
        if any(work.records.has_errors or work.prepared.findings.errors for work in self.work):
            self._stop_at_errors()
        self.prepared = [work.own_part for work in self.work]
        if not self._is_published:
            sheets.store_prepared(self.folder, self.stored.project, self.stored.id, self.prepared)
        return self.prepared

    @cached_property
    def prepared(self) -> list[PreparedComponent]:
        if not (self.folder / sheets.PREPARED).exists():
            raise _not_stored("prepared_tables", self.stored)
        return sheets.load_prepared(self.folder)

    def calculate(self, stage: str) -> dict[str, float]:
        """Store the stage's terms, and return its figures for the whole period."""
        vintages = [(own, vintage) for own in self.prepared for vintage in own.vintages]
        figures = {
            name: float(sum(vintage.evaluation.value(own.tree.figures[name]) for own, vintage in vintages))
            for name in STAGES[stage]
        }
        if not all(map(math.isfinite, figures.values())):
            self._stop_at_errors()
        if not self._is_published:
            own_terms = (
                (own.id, vintage, term)
                for own, vintage in vintages
                for term in _terms_owned(own.tree, stage)
                if not (own.id and term.symbol == "credits")  # they are rounded once, from the sum
            )
            terms.store_terms(self._terms_of(stage), self.stored.project, self.stored.id, own_terms)
        return figures

    def publish(self) -> Build:
        *earlier, last = STAGES
        for stage in earlier:
            if not self._terms_of(stage).exists():
                raise _not_stored(stage, self.stored)
        self.calculate(last)
        result = self._stop_at_errors()
        if not self._is_published:
            record = self._record(result)
            self.engine.errors_outside_ended_periods()  # `build` reports them, and the rows are in memory now
            self.engine.save()
            self.stored.publish(self.folder, record)
        return Build(self.stored, self.folder.name)

    def _stop_at_errors(self) -> PeriodResult:
        """Return the period's result, or record its errors and raise DataError."""
        try:
            with _failure_recorded(self.stored):
                return self.engine.result(self.period, self.work)
        except DataError:
            self.engine.save()
            raise

    def _record(self, result: PeriodResult) -> BuildRecord:
        """Write the last files, and return the record that names them all."""
        engine, folder, summary = self.engine, self.folder, result.summary()
        used = terms.store_lineage(folder / "lineage.parquet", result)
        components = [_component_record(one, folder.name, n, used) for n, one in enumerate(result.components)]
        write_json(folder / COMPONENTS, components_as_data(components), sync_now=False)
        write_json(folder / PARSED_FILES, _parsed_files(self.work), sync_now=False)
        for written in (folder / "terms", folder):
            sync_folder(written)

        earnings, locks = EngineEarnings.of(engine), locks_on(self.stored.warehouse, result.project)
        account = draw_up(Calendar.of(engine.project), locks, earnings, ending_with=summary)
        outcome = engine.outcome(self.period)
        files = sorted(path for path in folder.rglob("*.*") if not path.name.startswith(UNFINISHED))
        return BuildRecord(
            format=FORMAT,
            built_at=now(),
            release=VERSION,
            revision=engine.rules.revision,
            libraries=libraries(),
            key=self.snapshot.key,
            fingerprint=outcome.fingerprint,
            findings=outcome.findings_digest,
            ledger=account.line(self.stored.id).outcome,
            about=dict(result.about),
            summary=summary,
            stored_warnings=[found.as_data() for found in result.warnings],
            stored_notes=[found.as_data() for found in result.notes],
            has_marks=any(work.marks is not None for work in engine.begun),
            earned=earnings.answers,
            files={path.relative_to(folder).as_posix(): sha256_of(path) for path in files},
        )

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
def _failure_recorded(stored: StoredPeriod) -> Iterator[None]:
    try:
        yield
    except DataError as error:
        stored.record_failure(folded_together(error.findings))
        raise


def _component_record(
    result: ComponentResult, build: str, position: int, used: Mapping[tuple[str, int], list[str]]
) -> ComponentRecord:
    parameters = [
        [vintage.year, name, result.tree.parameters[name].unit, *vintage.parameters[name]]
        for vintage in result.vintages
        for name in used[result.id, vintage.year]
    ]
    equations = {symbol: [term.unit, term.meaning] for symbol, term in result.equations.items()}
    tables = dict.fromkeys(result.tables, sheets.table_version(build, position))
    return ComponentRecord(result.id, dict(result.about), parameters, equations, tables)


def _parsed_files(components: Sequence[ComponentPeriod]) -> dict[str, dict[str, list[tuple[str, int]]]]:
    return {
        work.component.id: {
            name: [
                (part.parsed.batch, part.parsed.start)
                for part in work.records.history.files_of(name).parts
                if part.size
            ]
            for name in sorted(work.inputs.provided)
        }
        for work in components
    }


@lru_cache(64)
def _terms_owned(tree: Tree, stage: str) -> list[Equation]:
    stages = list(STAGES)
    before = set(walk(tree.figures[f] for other in stages[: stages.index(stage)] for f in STAGES[other]))
    own = tree.nodes if stage == stages[-1] else walk(tree.figures[figure] for figure in STAGES[stage])
    return [node for node in own if isinstance(node, Equation) and node not in before]


def _not_stored(what: str, stored: StoredPeriod) -> DataError:
    return refusal("upstream-missing", what=what, period=stored)
