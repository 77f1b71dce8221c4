"""One project from its files to its results: each component is calculated alone, and they are judged together."""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from itertools import chain

from methodologies.core import Outcome, Window
from methodologies.core.window import today
from methodologies.findings import Finding, Findings, folded_together
from tver_pipeline.build.component_calculation import ComponentCalculation
from tver_pipeline.calculate.figures import above_estimate, by_year, judged, outcomes_of
from tver_pipeline.calculate.prepare import PreparedPeriod
from tver_pipeline.calculate.results import ComponentResult, PeriodResult, describe, describe_component
from tver_pipeline.ingest.component_files import files_by_component
from tver_pipeline.ingest.corrections.confirmations import Confirmations
from tver_pipeline.ingest.evidence import Evidence
from tver_pipeline.ingest.input_files import InputFile, ProjectFiles
from tver_pipeline.ingest.project_tables import Inputs
from tver_pipeline.ledger import double_counting, earning_rows
from tver_pipeline.review.correction_effects import raised_credits
from tver_pipeline.review.outliers import outliers
from tver_pipeline.workspace.component import Component
from tver_pipeline.workspace.periods import Period
from tver_pipeline.workspace.project import read_project


class Calculation:
    """Any step raises DataError for a fault that it meets. An error of a `tolerated` rule is only a warning."""

    def __init__(
        self, project_id: str, files: ProjectFiles, tolerated: Collection[str] = (), *, as_first_released: bool = False
    ) -> None:
        self.files, self.tolerated, self.as_first_released = files, tolerated, as_first_released
        self.project = read_project(project_id, files.settings, tolerated)
        self._own_files = files_by_component(files.inputs, [each.id for each in self.project.components])
        self._findings: dict[tuple[str, ...], Findings] = {}

    def inputs_of(self, component: Component, files: list[InputFile]) -> Inputs:
        return Inputs(self.project, component, files, self.tolerated, self.as_first_released)

    @cached_property
    def components(self) -> list[ComponentCalculation]:
        evidence, files = Evidence(file.name for file in self.files.evidence), self._own_files.by_id
        return [
            ComponentCalculation(self.inputs_of(each, files[each.id]), evidence) for each in self.project.components
        ]

    def components_in(self, window: Window) -> list[ComponentCalculation]:
        """Those that have begun by its end. The others need no records yet."""
        return [each for each in self.components if each.component.days_of(window)]

    @property
    def begun(self) -> list[ComponentCalculation]:
        return self.components_in(Window(today(), today()))

    def findings(self, components: Sequence[ComponentCalculation]) -> Findings:
        """The errors and warnings of the settings and of those components' tables, whatever the period."""
        if (key := tuple(each.id for each in components)) not in self._findings:
            found = [*self.project.warnings, *self._own_files.findings]
            found += (finding for each in components for finding in each.findings)
            found += _counted_twice([each for each in components if not each.findings.errors])
            self._findings[key] = folded_together(found)
        return self._findings[key]

    def warnings(self, period: Period) -> Findings:
        """Those of the tables that the period reads, which must be sound."""
        (found := self.findings(self.components_in(period.window))).raise_errors()
        return Findings(each for each in found if each.severity != "note")

    def prepared(self, period: Period) -> dict[str, PreparedPeriod]:
        """By component. Raises DataError unless all are sound."""
        self.warnings(period)
        prepared = {each.id: each.prepared(period) for each in self.components_in(period.window)}
        folded_together(chain(*(each.findings for each in prepared.values()))).raise_errors()
        return prepared

    def result(self, period: Period, prepared: Mapping[str, PreparedPeriod] | None = None) -> PeriodResult:
        project, components = self.project, self.components_in(period.window)
        warnings, prepared = self.warnings(period), prepared or self.prepared(period)
        outcomes = {
            each.id: outcomes_of(each.component, each.inputs.records(), prepared[each.id]) for each in components
        }
        years = by_year(chain(*outcomes.values()))
        nets = {year: float(sum(each.net for each in together)) for year, together in years.items()}
        estimate = {vintage.start.year: project.estimate(vintage) for vintage in period.window.by_year()}
        found = [f for each in components for f in _judged(each, period, prepared[each.id], outcomes[each.id])]
        of_the_sum = (f for year, net in nets.items() for f in above_estimate(year, net, estimate[year]))
        own = folded_together([*found, *Confirmations({}, project.file.confirmed, self.tolerated).applied(of_the_sum)])
        own.raise_errors()
        about = describe(project) | {
            "registration": project.file.registration,
            "estimate": {str(year): expected for year, expected in estimate.items()},
            "estimate_source": project.file.estimate and project.file.estimate.source,
            "evidence": [file.name for file in self.files.evidence],
            "listed": [each.id for each in project.components],
        }
        results = [_result(each, period, prepared[each.id], nets) for each in components]
        warnings += (each for each in own if each.severity != "note")
        notes = [note for each in components for note in each.placed(each.inputs.notes)]
        notes = [*folded_together([*notes, *self.findings(components).notes]), *own.notes]
        return PeriodResult(project.id, period, about, results, warnings, notes)


def _judged(each: ComponentCalculation, period: Period, prepared: PreparedPeriod, outcomes: list[Outcome]) -> Findings:
    found = [*judged(each.component, outcomes), *outliers(each.component, each.inputs.records(), prepared)]
    found += raised_credits(each.effects(period), period.id)
    return Findings([*prepared.findings, *each.answered(found)])


def _result(
    each: ComponentCalculation, period: Period, prepared: PreparedPeriod, nets: Mapping[int, float]
) -> ComponentResult:
    about = describe_component(each.component) | {
        "confirmed": each.component.keys.confirmed,
        "corrections": [effect.as_data(nets) for effect in each.effects(period)],
    }
    tables = each.inputs.records().tables
    return ComponentResult(each.id, about, each.component.model.tree, prepared.vintages, tables)


def _counted_twice(components: Sequence[ComponentCalculation]) -> list[Finding]:
    if len(components) < 2:
        return []
    found = double_counting.between_components({each.id: each.marks for each in components})
    copies = earning_rows.copies_among([months for each in components for months in each.earning])
    return [*found, *(f for each in components if each.id in copies for f in each.answered(copies[each.id]))]
