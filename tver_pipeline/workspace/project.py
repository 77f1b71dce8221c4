"""A project: its periods and components, as project.yaml gives them."""

from collections.abc import Collection
from dataclasses import dataclass

from methodologies.core import Window
from methodologies.messages.findings import Finding, folded_together
from methodologies.tables import tables_of
from tver_pipeline.workspace.component import Component
from tver_pipeline.workspace.component_settings import read_components
from tver_pipeline.workspace.document import read_document
from tver_pipeline.workspace.periods import Period, Selection, read_periods
from tver_pipeline.workspace.schema import ProjectFile, project_file


@dataclass(frozen=True, eq=False)
class Project:
    id: str
    file: ProjectFile
    components: tuple[Component, ...]
    periods: tuple[Period, ...]
    warnings: tuple[Finding, ...]

    @property
    def name(self) -> str:
        return self.file.name or self.id

    @property
    def crediting(self) -> Window:
        return self.file.crediting_period.window

    @property
    def tables(self) -> tuple[str, ...]:
        """Those that any component reads."""
        return tuple({name: None for each in self.components for name in tables_of(each.model)})

    def period(self, period_id: str) -> Period:
        Selection((period_id,)).require_named([period.id for period in self.periods])
        return next(period for period in self.periods if period.id == period_id)

    def estimate(self, vintage: Window) -> float | None:
        """The vintage's share, by days, of the net that the PDD expects in its year."""
        yearly = self.file.estimate.in_year(vintage.start.year) if self.file.estimate else None
        return None if yearly is None else yearly * vintage.years


def read_project(project_id: str, content: bytes, tolerated: Collection[str] = ()) -> Project:
    document = read_document(content)
    file = project_file(document)
    periods = read_periods(file, document)
    components = read_components(file, document)
    findings = folded_together(document.findings.tolerating(tolerated))
    findings.raise_errors()
    return Project(project_id, file, components, periods, tuple(findings))
