"""The engine. Every command calculates through it, and they differ only in the store that they give it.

file    its content and its entry                  -> typed rows          (ingest/rows/parsed_files.py)
period  a component's rows in sight, its settings  -> figures, findings   (component_period.py)
project its periods' results and its locks         -> the ledger          (ledger/account.py)
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from methodologies.core import Window
from methodologies.core.component_year import ComponentYear, Generator
from methodologies.core.window import today
from methodologies.messages.findings import Finding, Findings, folded_together
from methodologies.messages.rules import confirmable
from methodologies.revisions import TODAYS_RULES, Rules
from tver_pipeline.build.component_period import ComponentOutcome, ComponentPeriod, UnlistedNet, with_folder
from tver_pipeline.build.component_work import ComponentWork, ProjectContext
from tver_pipeline.build.fingerprints import findings_digest
from tver_pipeline.build.read_together import read_together
from tver_pipeline.build.recent_periods import RecentPeriods
from tver_pipeline.build.results import ResultCache
from tver_pipeline.build.stored_parser import StoredFile, StoredParser
from tver_pipeline.calculate.figures import above_estimate
from tver_pipeline.calculate.results import ComponentResult, PeriodResult, describe, describe_component
from tver_pipeline.calculate.summary import ComponentTotals, summary_of
from tver_pipeline.digests import digest_of
from tver_pipeline.figures import Summary
from tver_pipeline.ingest.component_files import ComponentFiles, files_by_component
from tver_pipeline.ingest.corrections.confirmations import Confirmations
from tver_pipeline.ingest.corrections.matching import QuotedCell
from tver_pipeline.ingest.evidence import Evidence
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.ingest.rows.file_parser import FileParser
from tver_pipeline.ingest.rows.parsed_files import ParsedFile
from tver_pipeline.ledger import double_counting, earning_rows
from tver_pipeline.warehouse.snapshots import Snapshot
from tver_pipeline.workspace.periods import Period
from tver_pipeline.workspace.project import read_project

Answer = TypeVar("Answer")


@dataclass
class PeriodOutcome:
    """A period's result for the whole project, as plain data. It has no `summary` if it has errors."""

    findings: list[Finding]  # errors, warnings and notes
    summary: Summary | None = None
    fingerprint: str = ""
    findings_digest: str = ""

    @property
    def errors(self) -> list[Finding]:
        return Findings(self.findings).errors

    @property
    def warnings(self) -> Findings:
        return Findings(self.findings).warnings


# The records that a stored result may hold.
STORED_TYPES = (
    ParsedFile, StoredFile, QuotedCell, ComponentOutcome, ComponentYear, Generator, UnlistedNet, PeriodOutcome,
)  # fmt: skip


class Engine:
    """One project's files at one moment. Raises DataError if project.yaml has a fault."""

    def __init__(
        self,
        project_id: str,
        files: ProjectFiles,
        rules: Rules = TODAYS_RULES,
        parser: StoredParser | None = None,
        snapshot: Snapshot | None = None,
    ) -> None:
        self.files, self.rules, self.stored_parser, self._snapshot = files, rules, parser, snapshot
        self.project = read_project(project_id, files.settings, rules.tolerated)
        self.results = ResultCache(rules, parser.store if parser else None)
        evidence = Evidence(file.name for file in files.evidence)
        self.shared = ProjectContext(self.project, evidence, parser or FileParser(), self.results, RecentPeriods())

    @cached_property
    def snapshot(self) -> Snapshot:
        return self._snapshot or Snapshot.of(self.files)

    @cached_property
    def _files(self) -> ComponentFiles:
        if self.stored_parser:
            self.stored_parser.recall_facts(self.files.inputs)
        return files_by_component(self.files.inputs, [component.id for component in self.project.components])

    @cached_property
    def components(self) -> list[ComponentWork]:
        return [ComponentWork(self.shared, one, self._files.by_id[one.id]) for one in self.project.components]

    def components_in(self, window: Window) -> list[ComponentWork]:
        """Return those that have begun by its end, with their files parsed. The others need no records yet."""
        components = [work for work in self.components if work.component.days_of(window)]
        read_together([work for work in components if not work.is_checked])
        return components

    @property
    def begun(self) -> list[ComponentWork]:
        return self.components_in(Window(today(), today()))

    def save(self) -> None:
        """Write the new results to the warehouse, if it has one that it may write to."""
        if self.stored_parser and "_files" in vars(self):
            self.stored_parser.keep_facts(self.files.inputs)
        self.results.save()

    def answer(self, question: str, find: Callable[[], Answer]) -> Answer:
        """Answer a question about the whole project. Some rules depend on the date, so an answer lasts one day."""
        return self.results.get(question, find, lambda: [self.snapshot.key, today()])

    def general_findings(self, components: Sequence[ComponentWork]) -> Findings:
        """Return the findings that concern every period of those components."""

        def find() -> Findings:
            marks = {}
            if len(components) > 1:
                marks = {work.id: work.marks for work in components if not work.general_findings.errors}
            own = [found for work in components for found in work.general_findings]
            counted_twice = double_counting.between_components(marks)
            return folded_together([*self.project.warnings, *self._files.findings, *own, *counted_twice])

        return self.results.get(f"general findings {digest_of([work.id for work in components])}", find)

    def findings_outside_periods(self, through: Window) -> Findings:
        """Return the findings that belong to no one period, for the components that have begun by then."""

        def find() -> Findings:
            components = self.components_in(through)
            for period in (period for period in self.project.periods if period.begun):
                for work in components:  # period by period, so that each batch of rows is loaded once
                    if work.component.days_of(period.window) and not work.general_findings.errors:
                        work.outcome(period)
            strays = [found for work in components for found in work.stray_findings]
            return folded_together([*self.general_findings(components), *strays])

        begun = [component.id for component in self.project.components if component.days_of(through)]
        return Findings(self.answer(f"outside periods {digest_of(begun)}", find))

    def table_findings(self, period: Period) -> Findings:
        """Return the findings in the rows that the period could use, even if it is still open."""

        def find() -> Findings:
            components = self.components_in(period.window)
            return folded_together(found for work in components for found in work.outcome(period).table_findings)

        return Findings(self.answer(f"tables {period!r}", find))

    def errors_outside_ended_periods(self) -> Findings:
        """Return the errors in the rows of the open period, and in rows that lie in no period."""

        def find() -> Findings:
            periods = [period for period in self.project.periods if period.begun and not period.ended]
            of_open_periods = [error for period in periods for error in self.table_findings(period).errors]
            strays = [error for work in self.begun for error in work.stray_findings.errors]
            return folded_together([*of_open_periods, *strays])

        return Findings(self.answer("errors outside ended periods", find))

    def outcome(self, period: Period) -> PeriodOutcome:
        return self.answer(f"period {period!r}", lambda: self._outcome(period))

    def totals(self, period: Period) -> list[ComponentTotals]:
        """Return each component's figures. The period must have no errors."""
        outcomes = {work: work.outcome(period) for work in self.components_in(period.window)}
        return [
            ComponentTotals(
                work.id, work.component.methodology.name, {y.year: y.tonnes for y in own.years}, own.buffer_share
            )
            for work, own in outcomes.items()
        ]

    def _outcome(self, period: Period) -> PeriodOutcome:
        project, components = self.project, self.components_in(period.window)
        general = self.general_findings(components)
        outcomes = {work: work.outcome(period) for work in components}
        own = [found for outcome in outcomes.values() for found in (*outcome.table_findings, *outcome.findings)]
        if all(outcome.years for outcome in outcomes.values()):
            own += [*self._same_records(period, outcomes), *self._joint_findings(period, outcomes)]
        findings = folded_together([*general, *own])
        if findings.errors:
            return PeriodOutcome(findings)

        # Another period's error does not stop this one. What lies in no period is shown, but is no reason to rebuild.
        strays = self.findings_outside_periods(period.window).warnings
        shown = folded_together([*findings, *(found for found in strays if found not in general)])
        outcome = PeriodOutcome(shown, summary_of(project.id, period, self.totals(period), len(shown.warnings)))
        if self.results.store:
            fingerprints = {work.id: own_outcome.fingerprint for work, own_outcome in outcomes.items()}
            # The crediting period acts only through the sheets and the warnings, and a renewal changes neither.
            settings = project.name, project.file.gwp, period.window, self._estimate(period)
            outcome.fingerprint = digest_of(settings, fingerprints)
            stated = project.file.estimate and project.file.estimate.source, project.file.registration
            outcome.findings_digest = findings_digest(findings, stated, self.snapshot.evidence)
        return outcome

    def _estimate(self, period: Period) -> dict[str, float | None]:
        return {str(vintage.start.year): self.project.estimate(vintage) for vintage in period.window.by_year()}

    def _joint_findings(self, period: Period, outcomes: dict[ComponentWork, ComponentOutcome]) -> Findings:
        """Run the checks that see all the components of a vintage together."""
        findings = Findings()
        for year, expected in self._estimate(period).items():
            years = {work: own for work, outcome in outcomes.items() for own in outcome.years if own.year == int(year)}
            together = list(years.values())
            for work, own in years.items():
                found = [f for check in work.component.model.joint_checks for f in check.judge(own, together)]
                findings += _answered(work, found)
            too_high = above_estimate(int(year), sum(own.net for own in together), expected)
            findings += Confirmations({}, self.project.file.confirmed, self.rules.tolerated).applied(too_high)
        return findings

    def _same_records(self, period: Period, outcomes: dict[ComponentWork, ComponentOutcome]) -> list[Finding]:
        """Only components that share a month's digest have their rows loaded and compared."""
        counts = Counter(digest for outcome in outcomes.values() for digest in set(outcome.earning_digests))
        suspects = [work for work, own in outcomes.items() if any(counts[digest] > 1 for digest in own.earning_digests)]

        def find() -> list[Finding]:
            months = [
                frame
                for work in suspects
                for frame in earning_rows.months_of(
                    work.in_period(period).provided_tables(), work.component.methodology, work.id
                )
            ]
            copies = earning_rows.copies_among(months)
            return [found for work in suspects for found in _answered(work, copies.get(work.id, []))]

        if not suspects:
            return []
        return self.results.get(
            f"same records {period!r}", find, lambda: [(work.id, work.key(period)) for work in suspects]
        )

    def work_on(self, period: Period) -> list[ComponentPeriod]:
        return [work.in_period(period) for work in self.components_in(period.window)]

    def result(self, period: Period, work: Sequence[ComponentPeriod] | None = None) -> PeriodResult:
        """Return the result with all its rows and sheets. Raises DataError if the period has an error."""
        work = work or self.work_on(period)
        self.shared.recent.put(period, {one.component.id: one for one in work})
        outcome = self.outcome(period)
        Findings(found for found in outcome.findings if found.severity != "note").raise_errors()
        assert outcome.summary
        project = self.project
        about = describe(project) | {
            "registration": project.file.registration,
            "estimate": self._estimate(period),
            "estimate_source": project.file.estimate and project.file.estimate.source,
            "evidence": [file.name for file in self.files.evidence],
            "listed": [component.id for component in project.components],
        }
        nets = {vintage["year"]: vintage["net"] for vintage in outcome.summary["vintages"]}
        components = [_component_result(one, nets) for one in work]
        return PeriodResult(project.id, period, about, components, outcome.warnings, Findings(outcome.findings).notes)


def _answered(work: ComponentWork, findings: Sequence[Finding]) -> Findings:
    if not any(found.rule in confirmable() or not found.places for found in findings):
        return Findings(findings)
    return with_folder(work.inputs, work.history.confirmations.applied(findings))


def _component_result(work: ComponentPeriod, nets: dict[int, float]) -> ComponentResult:
    corrections = [effect.as_data(position, nets) for position, effect in enumerate(work.effects)]
    about = describe_component(work.component) | {
        "confirmed": work.component.keys.confirmed,
        "corrections": corrections,
    }
    own = work.own_part
    return ComponentResult(own.id, about, own.tree, own.vintages, own.tables)
